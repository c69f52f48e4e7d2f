package dev.wold.estimate.internal.conditional;

import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.model.Model;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.family.Term.Domain;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a loss over some parameters. One that cannot be negative is searched as a square, which turns its bound
 * into an ordinary minimum, and is set to exactly 0 if it ends there. Variances that have covariances are held inside by a
 * {@link CovarianceBarrier} instead.
 */
final class LossMinimiser implements Minimiser.Objective {
    /** The information of least squares costs several evaluations, and the search learns what changes in between. */
    private static final int ITERATIONS_PER_INFORMATION = 4;

    /** Flat patches can make the likelihood grow without bound as a variance falls; it stops at this share. */
    private static final double LEAST_VARIANCE = 1e-14;

    private final Sample sample;
    private final Loss.Kind kind;
    private final ParameterSpace space;
    private final List<String> names;
    private final double leastLogVariance;
    private final @Nullable CovarianceBarrier barrier;
    private double[][] information = new double[0][];
    private double[] byName = new double[0];
    private int iterations;
    private double[] lastPoint = new double[0];
    private @Nullable Loss lastLoss;

    /**
     * Where a search ended.
     *
     * @param model the model there
     * @param converged the optimiser's verdict
     */
    record Minimum(Model model, boolean converged) {}

    private LossMinimiser(Sample sample, Loss.Kind kind, ParameterSpace space, @Nullable CovarianceBarrier barrier) {
        this.barrier = barrier;
        this.sample = sample;
        this.kind = kind;
        this.space = space;
        this.names = space.names();
        this.leastLogVariance = Math.log(LEAST_VARIANCE * sample.data.variance());
    }

    /** Searches from the start of a space, whose non-negative parameters must start above 0. */
    static Minimum minimise(Sample sample, Loss.Kind kind, ParameterSpace space, double tolerance) {
        if (space.size() == 0) {
            return new Minimum(space.template(), true);
        }
        if (!CovarianceBarrier.suits(space)) {
            return new LossMinimiser(sample, kind, space, null).search(tolerance);
        }
        Minimum best = new Minimum(space.template(), true);
        for (double weight : CovarianceBarrier.WEIGHTS) {
            ParameterSpace started = space.around(best.model());
            best = new LossMinimiser(sample, kind, started, new CovarianceBarrier(started, weight))
                    .search(Math.max(tolerance, weight / 10));
        }
        return best;
    }

    private Minimum search(double tolerance) {
        double[] start = space.start();
        for (int i = 0; i < start.length; i++) {
            start[i] = squared(i) ? Math.sqrt(start[i]) : start[i];
        }
        Minimiser.Result result = Minimiser.minimise(this, start, tolerance, iteration -> {});
        if (!Double.isFinite(result.value)) {
            throw new ComputationException("The " + space.template().family() + " recursion cannot be followed from"
                    + " its start: the cells follow exactly from earlier ones, or fixed ma terms are not invertible.");
        }
        return new Minimum(snapped(result.point), result.converged);
    }

    private boolean squared(int coordinate) {
        return barrier == null && space.coordinates().get(coordinate).domain() == Domain.NON_NEGATIVE;
    }

    private Model model(double[] point) {
        double[] plain = point.clone();
        for (int i = 0; i < plain.length; i++) {
            plain[i] *= squared(i) ? plain[i] : 1;
        }
        return space.model(plain);
    }

    private double[][] jacobian(double[] point) {
        double[][] jacobian = space.jacobian(point);
        for (int i = 0; i < point.length; i++) {
            jacobian[i][i] *= squared(i) ? 2 * point[i] : 1;
        }
        return jacobian;
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        Model model;
        try {
            model = model(point);
        } catch (InputException outOfRange) {
            return Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i < point.length; i++) {
            if (space.coordinates().get(i).domain().logarithmic() && point[i] < leastLogVariance) {
                return Double.POSITIVE_INFINITY;
            }
        }
        if (!ArmaFamily.movingAverage(model).isStable()) {
            return Double.POSITIVE_INFINITY;
        }
        Loss loss = new Loss(kind, model, sample);
        lastPoint = point.clone();
        lastLoss = loss;
        byName = loss.gradient(names);
        System.arraycopy(Matrices.multiply(jacobian(point), byName), 0, gradient, 0, gradient.length);
        double value = loss.value + (barrier == null ? 0 : barrier.add(model, gradient));
        return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
    }

    private void returnTo(double[] point) {
        if (!Arrays.equals(point, lastPoint)) {
            evaluate(point, new double[point.length]);
        }
    }

    @Override
    public double[][] curvature(double[] point) {
        returnTo(point);
        if (iterations++ % ITERATIONS_PER_INFORMATION == 0 || kind == Loss.Kind.GAUSSIAN) {
            information = Objects.requireNonNull(lastLoss).information(names);
        }
        double[][] curvature = Matrices.sandwich(jacobian(point), information);
        for (int i = 0; i < point.length; i++) {
            for (int j = 0; barrier != null && j < point.length; j++) {
                curvature[i][j] += barrier.curvature(i, j);
            }
            curvature[i][i] += squared(i) ? 2 * Math.abs(byName[i]) : 0;
        }
        return curvature;
    }

    /** Sets to 0 what a Newton step would take below it. */
    private Model snapped(double[] point) {
        returnTo(point);
        Model model = model(point);
        Map<String, Double> zeros = new LinkedHashMap<>();
        for (int i = 0; i < point.length; i++) {
            if (squared(i) && model.parameter(names.get(i)) * information[i][i] < byName[i]) {
                zeros.put(names.get(i), 0.0);
            }
        }
        return model.with(zeros);
    }
}
