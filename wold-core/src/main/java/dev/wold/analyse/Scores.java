package dev.wold.analyse;

import dev.wold.grid.Grid;
import dev.wold.predict.Prediction;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * How near predictions came to the truth, as means over the scored cells: those that have both a prediction and a true
 * value, less the observed cells that came back unchanged. Angles are compared the short way round. Over no cells the means are NaN. Immutable.
 */
public final class Scores {
    /** The level of the intervals unless another is given. */
    static final double USUAL_LEVEL = 0.95;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final double level;
    private final Sums sums;

    /** Changed only while scores are made. */
    private static final class Sums {
        long cells;
        /** What the sums are divided by: the number of cells, unless they are weighted. */
        double weight;

        double absolute;
        double squared;
        double ranked;
        double interval;
        double covered;
    }

    private Scores(double level, Sums sums) {
        this.level = level;
        this.sums = sums;
    }

    /** Scores a prediction and its 95% intervals against a grid of the same shape. */
    public static Scores of(Prediction prediction, Grid truth) {
        return of(prediction, truth, USUAL_LEVEL);
    }

    /** The same with intervals at another level. */
    public static Scores of(Prediction prediction, Grid truth, double level) {
        requireShape(truth, prediction.values(), "truth");
        double[] means = prediction.values().toArray();
        Function<Grid, double[]> unwrapped = grid -> {
            double[] values = grid.toArray();
            Arrays.setAll(values, cell -> prediction.law().near(values[cell], means[cell]));
            return values;
        };
        return of(
                prediction.input().toArray(),
                means,
                prediction.standardErrors().toArray(),
                new double[][] {unwrapped.apply(prediction.lower(level)), unwrapped.apply(prediction.upper(level))},
                unwrapped.apply(truth),
                level);
    }

    /** Scores what any program made of an input, with the 95% intervals of a normal law. */
    public static Scores of(Grid input, Grid values, Grid standardErrors, Grid truth) {
        requireShape(input, values, "input");
        requireShape(standardErrors, values, "grid of standard errors");
        requireShape(truth, values, "truth");
        double[] means = values.toArray();
        double[] errors = standardErrors.toArray();
        double reach = NORMAL.inverseSurvivalProbability((1 - USUAL_LEVEL) / 2);
        double[][] bounds = new double[2][means.length];
        for (int cell = 0; cell < means.length; cell++) {
            bounds[0][cell] = means[cell] - reach * errors[cell];
            bounds[1][cell] = means[cell] + reach * errors[cell];
        }
        return of(input.toArray(), means, errors, bounds, truth.toArray(), USUAL_LEVEL);
    }

    static Scores of(double[] input, double[] means, double[] errors, double[][] bounds, double[] truth, double level) {
        Sums sums = new Sums();
        for (int cell = 0; cell < truth.length; cell++) {
            double miss = truth[cell] - means[cell];
            if (Double.isNaN(miss) || !(Double.isNaN(input[cell]) || errors[cell] > 0)) {
                continue;
            }
            if (!(errors[cell] >= 0)) {
                throw new InputException("Every prediction that is scored needs a standard error of at least 0.");
            }
            double outside = Math.max(0, Math.max(bounds[0][cell] - truth[cell], truth[cell] - bounds[1][cell]));
            sums.cells++;
            sums.weight++;
            sums.absolute += Math.abs(miss);
            sums.squared += miss * miss;
            sums.ranked += rankedProbability(miss, errors[cell]);
            sums.interval += bounds[1][cell] - bounds[0][cell] + 2 * outside / (1 - level);
            sums.covered += outside == 0 ? 1 : 0;
        }
        return new Scores(level, sums);
    }

    private static double rankedProbability(double miss, double error) {
        double z = miss / error;
        return Double.isFinite(z)
                ? miss * (2 * NORMAL.cumulativeProbability(z) - 1)
                        + error * (2 * NORMAL.density(z) - 1 / Math.sqrt(Math.PI))
                : Math.abs(miss);
    }

    private static void requireShape(Grid grid, Grid values, String name) {
        if (grid.rows() != values.rows() || grid.cols() != values.cols()) {
            throw new InputException("The " + name + " has " + grid.rows() + " × " + grid.cols()
                    + " cells, but the prediction has " + values.rows() + " × " + values.cols()
                    + ". They must match cell for cell.");
        }
    }

    /** The scores over the cells of both, such as two bands or tiles. Their levels must agree. */
    public Scores plus(Scores other) {
        if (level != other.level) {
            throw new InputException("Scores at the levels " + level + " and " + other.level + " cannot be pooled.");
        }
        Sums both = new Sums();
        both.cells = sums.cells + other.sums.cells;
        both.weight = sums.weight + other.sums.weight;
        both.absolute = sums.absolute + other.sums.absolute;
        both.squared = sums.squared + other.sums.squared;
        both.ranked = sums.ranked + other.sums.ranked;
        both.interval = sums.interval + other.sums.interval;
        both.covered = sums.covered + other.sums.covered;
        return new Scores(level, both);
    }

    /** The same cells, counting for so many when pooled, with their errors and intervals scaled. */
    Scores weighted(double weight, double scale) {
        double factor = weight / sums.weight;
        Sums scaled = new Sums();
        scaled.cells = sums.cells;
        scaled.weight = weight;
        scaled.absolute = factor * scale * sums.absolute;
        scaled.squared = factor * scale * scale * sums.squared;
        scaled.ranked = factor * scale * sums.ranked;
        scaled.interval = factor * scale * sums.interval;
        scaled.covered = factor * sums.covered;
        return new Scores(level, scaled);
    }

    /** The number of cells scored. */
    public long cells() {
        return sums.cells;
    }

    /** The level of the intervals. */
    public double level() {
        return level;
    }

    /** The mean absolute error. */
    public double mae() {
        return sums.absolute / sums.weight;
    }

    /** The root mean squared error. */
    public double rmse() {
        return Math.sqrt(sums.squared / sums.weight);
    }

    /**
     * The continuous ranked probability score of a normal law with the standard error {@code s}: {@code s·(z·(2Φ(z) − 1)
     * + 2φ(z) − 1/√π)}, where {@code z} is the error over {@code s}. Lower is better.
     */
    public double crps() {
        return sums.ranked / sums.weight;
    }

    /** The interval's width, plus {@code 2/(1 − level)} times the truth's distance outside it. Lower is better. */
    public double intervalScore() {
        return sums.interval / sums.weight;
    }

    /** The share of the true values that lie within their intervals. It should be near the level. */
    public double coverage() {
        return sums.covered / sums.weight;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "RMSE %.4g, CRPS %.4g and coverage %.3f over %d cells",
                rmse(),
                crps(),
                coverage(),
                cells());
    }
}
