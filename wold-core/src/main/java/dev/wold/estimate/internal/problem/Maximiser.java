package dev.wold.estimate.internal.problem;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.space.ValidRegion;
import dev.wold.run.ComputationException;
import dev.wold.run.WoldException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

/** Any likelihood over any problem's parameters, with the priors of a shrunk fit: its maximum and its curvature. */
public class Maximiser implements Minimiser.Objective {
    /** A gain in log-likelihood at which estimates are within a thousandth of a standard error of the maximum. */
    public static final double TIGHT = 5e-7;

    private static final int EXPECTED_ITERATIONS = 20;
    /** The step of a numerical derivative, in standard errors with the other coordinates held. */
    private static final double DIFFERENCE_STEP = 0.003;

    private final Problem problem;
    private final ParameterSpace space;
    private final Likelihood likelihood;
    private final List<String> names;
    private final List<Prior> priors;
    private final SpectralInformation information;

    /** Joins a likelihood to a problem. */
    public Maximiser(Problem problem, Likelihood likelihood) {
        this(problem, likelihood, problem.space().priors());
    }

    /** The same under other priors. */
    public Maximiser(Problem problem, Likelihood likelihood, List<Prior> priors) {
        this.problem = problem;
        this.space = problem.space();
        this.likelihood = likelihood;
        this.names = space.names();
        this.priors = priors;
        this.information = new SpectralInformation(problem.data());
    }

    /** Searches from a point until a further step promises less gain than the tolerance. */
    public Minimiser.Result maximise(double[] start, double tolerance) {
        String stage = "Fitting " + problem.family();
        IntConsumer listener = iteration -> problem.options()
                .settings()
                .progress()
                .report(stage, iteration, Math.max(EXPECTED_ITERATIONS, iteration + 3));
        Minimiser.Result result = ValidRegion.of(space)
                .map(region -> region.minimise(this, start, tolerance, listener))
                .orElseGet(() -> Minimiser.minimise(this, start, tolerance, listener));
        if (!Double.isFinite(result.value)) {
            // A model that is invalid in itself says why when it is evaluated unguarded.
            likelihood.evaluate(space.model(start), names, new double[names.size()]);
            throw new ComputationException(
                    "The likelihood of " + problem.family()
                            + " cannot be computed at its starting values. Add {@nugget}, or start from other values with {@model}.");
        }
        return result;
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        double[] byName = new double[names.size()];
        double value;
        try {
            value = likelihood.evaluate(space.model(point), names, byName);
        } catch (WoldException outsideTheFamily) {
            return Double.POSITIVE_INFINITY;
        }
        System.arraycopy(space.chain(point, byName), 0, gradient, 0, gradient.length);
        for (int i = 0; i < point.length; i++) {
            gradient[i] += priors.get(i).precision() * (point[i] - priors.get(i).mean());
        }
        return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value + penalty(point);
    }

    /** What the priors add to the negative log-likelihood at a point. */
    public double penalty(double[] point) {
        double penalty = 0;
        for (int i = 0; i < point.length; i++) {
            penalty += priors.get(i).precision()
                    * Math.pow(point[i] - priors.get(i).mean(), 2)
                    / 2;
        }
        return penalty;
    }

    @Override
    public double[][] curvature(double[] point) {
        double[][] curvature = information(point);
        for (int i = 0; i < point.length; i++) {
            curvature[i][i] += priors.get(i).precision();
        }
        return curvature;
    }

    /** A guess at the Fisher information. Override it where a likelihood knows its own. */
    protected double[][] information(double[] point) {
        return information.at(space, point);
    }

    /** The inverse of the observed information at a maximum, from differences of the gradient; empty if it has none. */
    public Optional<double[][]> covariance(double[] point) {
        Optional<ValidRegion> region = ValidRegion.of(space);
        if (region.isPresent()) {
            return region.get().covariance(this, point);
        }
        double[][] guess = curvature(point);
        double[] centre = new double[point.length];
        evaluate(point, centre);
        double[][] hessian = new double[point.length][];
        for (int i = 0; i < point.length; i++) {
            problem.options().settings().progress().report("Standard errors", i, point.length);
            Optional<double[]> column = difference(point, centre, i, DIFFERENCE_STEP / Math.sqrt(guess[i][i] + 1));
            if (column.isEmpty()) {
                return Optional.empty();
            }
            hessian[i] = column.get();
            for (int j = 0; j < i; j++) {
                hessian[j][i] = (hessian[j][i] + hessian[i][j]) / 2;
            }
        }
        return Cholesky.inPlace(hessian).map(Cholesky::inverse);
    }

    /** Next to the edge of the valid region the step turns round, and then shrinks. */
    private Optional<double[]> difference(double[] point, double[] centre, int coordinate, double firstStep) {
        for (double step = firstStep; Math.abs(step) > 1e-4 * firstStep; step *= step > 0 ? -1 : -0.1) {
            double[] moved = point.clone();
            moved[coordinate] += step;
            double[] gradient = new double[point.length];
            if (Double.isFinite(evaluate(moved, gradient))) {
                return Optional.of(Vectors.scaled(Vectors.plus(gradient, -1, centre), 1 / step));
            }
        }
        return Optional.empty();
    }

    /** The uncertainty of the parameters at a maximum, or none if the curvature there is not positive. */
    public Uncertainty uncertainty(double[] point) {
        return covariance(point)
                .map(matrix -> Uncertainty.of(space, point, matrix))
                .orElse(Uncertainty.NONE);
    }
}
