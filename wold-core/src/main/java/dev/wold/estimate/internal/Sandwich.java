package dev.wold.estimate.internal;

import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.run.WoldException;
import java.util.Arrays;
import java.util.List;

/**
 * The covariance {@code H⁻¹·V·H⁻¹} of a Gaussian likelihood's estimates when the field need not be Gaussian. The
 * gradient is split into a term per cell, that of its density given its neighbours, and {@code V} sums the products of
 * those terms under Bartlett's window. That takes in the fourth cumulants without estimating their spectrum.
 */
final class Sandwich {
    /** The step of the numerical derivatives, in standard errors. */
    private static final double STEP = 0.1;

    private static final int ATTEMPTS = 8;

    private final ParameterSpace space;
    private final double[] point;
    private final Observations data;
    private final long seed;
    private final double[] centre;

    private Sandwich(Problem problem, Model model) {
        this.space = problem.space();
        this.point = space.point(model);
        this.data = Residuals.of(problem.data(), model).excerpt().data;
        this.seed = problem.options().settings().seed();
        this.centre = logDensities(point);
    }

    /** The sandwich form of an estimate's uncertainty. The trend's needs no change. */
    static Uncertainty of(Problem problem, Model model, Uncertainty information) {
        ParameterSpace space = problem.space();
        List<String> others =
                information.names().stream().filter(Mean::isParameter).toList();
        Uncertainty trend = new Uncertainty(others, information.among(others));
        double[] point = space.point(model);
        double[][] inverse = information.ofCoordinates(space, point);
        try {
            return Cholesky.of(inverse)
                    .map(root -> new Sandwich(problem, model)
                            .covariance(root, problem.data().count(), information.inflation()))
                    .map(matrix -> Uncertainty.of(space, point, matrix).and(trend))
                    .orElse(trend);
        } catch (WoldException noDerivatives) {
            return trend;
        }
    }

    /** Derivatives are taken along the columns of a root of {@code H⁻¹}, where they are equally well determined. */
    private double[][] covariance(Cholesky root, int allCells, double inflation) {
        int side = (int) Math.ceil(Math.pow(data.rows * data.cols, 0.25));
        int height = Math.max(1, Math.min(side, data.rows / 3));
        int width = Math.max(1, Math.min(side, data.cols / 3));
        double magnification = (double) allCells / data.count();
        double[][] directions = new double[point.length][];
        double[][] sums = new double[point.length][];
        for (int i = 0; i < point.length; i++) {
            double[] unit = new double[point.length];
            unit[i] = 1;
            directions[i] = root.colour(unit);
            sums[i] = boxSums(scores(directions[i], STEP * Math.sqrt(magnification / inflation)), height, width);
        }
        double boxes = height * width * (1 - (double) height * width / data.rows / data.cols);
        double[][] variance = Matrices.gram(sums);
        double[][] priors = Matrices.multiply(
                Arrays.stream(directions).map(this::timesPriors).toArray(double[][]::new),
                Matrices.transpose(directions));
        Arrays.setAll(variance, i -> Vectors.plus(priors[i], magnification / boxes / inflation, variance[i]));
        return Matrices.multiply(Matrices.transpose(directions), Matrices.multiply(variance, directions));
    }

    private double[] timesPriors(double[] direction) {
        return Vectors.product(
                direction, space.priors().stream().mapToDouble(Prior::precision).toArray());
    }

    private double[] scores(double[] direction, double firstStep) {
        double step = firstStep;
        for (int attempt = 1; ; attempt++) {
            try {
                double[] change = Vectors.plus(logDensities(Vectors.plus(point, step, direction)), -1, centre);
                double mean = Vectors.sum(change) / change.length;
                Arrays.setAll(change, i -> change[i] - mean);
                return Vectors.scaled(change, 1 / step);
            } catch (WoldException beyondTheEdge) {
                if (attempt == ATTEMPTS) {
                    throw beyondTheEdge;
                }
                step *= step > 0 ? -1 : -0.3;
            }
        }
    }

    private double[] logDensities(double[] at) {
        VecchiaChain factor = Whitening.of(data, Families.spectrum(space.model(at)), seed).factor;
        double[] white = factor.whiten(data.values);
        double[] minusOnes = new double[white.length];
        Arrays.fill(minusOnes, -1);
        double[] errors = factor.predictions(new double[white.length], minusOnes);
        Arrays.setAll(white, i -> -Math.log(errors[i]) - white[i] * white[i] / 2);
        return white;
    }

    /** The sum over every box that meets the grid. The sum of their products is Bartlett's estimate. */
    private double[] boxSums(double[] perCell, int height, int width) {
        int cols = data.cols + width - 1;
        double[] sums = new double[(data.rows + height - 1) * cols];
        for (int i = 0; i < perCell.length; i++) {
            int corner = data.cells[i] / data.cols * cols + data.cells[i] % data.cols;
            for (int at = 0; at < height * width; at++) {
                sums[corner + at / width * cols + at % width] += perCell[i];
            }
        }
        return sums;
    }
}
