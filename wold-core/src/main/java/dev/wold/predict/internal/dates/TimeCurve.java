package dev.wold.predict.internal.dates;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * One guess at how layers differ with the time between them: a variogram whose rise over one usual step is 1.
 *
 * @param step the usual time between two layers
 * @param power 1 for a random walk, and near 2 for smooth change
 * @param range the steps after which the rise levels off
 * @param noise what any two layers differ by
 * @param period the length of a cycle, such as the year
 * @param cycle what opposite phases of it differ by, as a multiple of one step's difference
 */
public record TimeCurve(double step, double power, double range, double noise, double period, double cycle) {
    public static final double YEAR = 365.2422;

    private static final double NEVER = 1000;
    /** Each a power and a range. */
    private static final double[][] SHAPES = {
        {1, NEVER}, {1, 4}, {1, 1.5}, {1, 0.7}, {1.5, NEVER}, {1.8, 6}, {1.8, 2.5}, {1.8, 1.3}
    };

    private static final double[] NOISES = {1e-4, 0.15, 0.5, 1.5, 5};
    private static final double[] CYCLES = {1, 5, 100};

    /**
     * Kriging in time.
     *
     * @param weights one for each layer, which sum to 1
     * @param variance that of the error, in the curve's unit
     */
    public record Weights(double[] weights, double variance) {}

    /** A curve that never levels off. With the power 1 and no noise, its kriging is a line in time. */
    public static TimeCurve rising(double step, double power, double noise) {
        return new TimeCurve(step, power, NEVER, Math.max(noise, NOISES[0]), 1, 0);
    }

    /** The guesses for some dates, the line first. A day or year is a cycle only if the dates go through its phases. */
    public static List<TimeCurve> all(double step, double span, boolean calendar) {
        double period = step < 0.4 && span < YEAR ? 1 : YEAR;
        boolean cyclic = calendar && step < 0.4 * period && span > 1.1 * period;
        List<TimeCurve> curves = new ArrayList<>();
        for (double[] shape : SHAPES) {
            for (double noise : NOISES) {
                curves.add(new TimeCurve(step, shape[0], shape[1], noise, 1, 0));
                for (double cycle : cyclic ? CYCLES : new double[0]) {
                    curves.add(new TimeCurve(step, shape[0], shape[1], noise, period, cycle));
                }
            }
        }
        return curves;
    }

    private double at(double lag) {
        double phase = cycle == 0 ? 0 : Math.sin(Math.PI * lag / period);
        return noise
                + Math.expm1(-Math.pow(Math.abs(lag) / step / range, power)) / Math.expm1(-Math.pow(range, -power))
                + cycle * (1 + noise) * phase * phase;
    }

    /** Ordinary kriging from layers at some lags, each with an error variance as a multiple of one step's difference. */
    public Weights krige(double[] lags, double[] errors) {
        return krige(this::at, lags, Vectors.scaled(errors, 1 + noise));
    }

    /** The same under any variogram, in whose unit the errors are. */
    public static Weights krige(DoubleUnaryOperator variogram, double[] lags, double[] errors) {
        double[] apart = Arrays.stream(lags).map(variogram).toArray();
        // The covariance of the layers' differences from the target.
        double[][] covariance = new double[lags.length][lags.length];
        for (int i = 0; i < lags.length; i++) {
            for (int j = 0; j < i; j++) {
                covariance[i][j] = apart[i] + apart[j] - variogram.applyAsDouble(lags[i] - lags[j]);
                covariance[j][i] = covariance[i][j];
            }
            covariance[i][i] = 2 * apart[i] + errors[i];
        }
        double[] ones = new double[lags.length];
        Arrays.fill(ones, 1);
        double[] solved = Cholesky.inPlace(covariance)
                .map(factor -> factor.solve(ones))
                .orElseGet(() -> Arrays.stream(apart)
                        .map(far -> 0.5 / (far + Float.MIN_NORMAL) / lags.length)
                        .toArray());
        double total = Vectors.sum(solved);
        return new Weights(Vectors.scaled(solved, 1 / total), 1 / total);
    }
}
