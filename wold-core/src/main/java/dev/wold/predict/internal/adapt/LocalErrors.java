package dev.wold.predict.internal.adapt;

import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.predict.internal.law.BrokenLine;
import java.util.Arrays;
import java.util.Optional;

/**
 * How much rougher than the model a scene is at each place. The whitened residuals are standard normal if the model
 * holds. Their sizes, to the power 3/2 so that one outlier counts for less than its square, are averaged over space,
 * and also by the value that was predicted.
 */
final class LocalErrors {
    private static final LocalRegression.Shrinkage SHRINKAGE = new LocalRegression.Shrinkage(0, 1, new double[] {8}, 1);
    /** The mean of {@code |z|^(3/2)} for a standard normal {@code z}. */
    private static final double NORMAL_SIZE = 0.86003998732;

    /** The size is an error to the power 3/2, so −2/3 would even out the errors. Half of that predicts best. */
    private static final double WARP_POWER = -1.0 / 3;
    /** No variance is scaled below this share, so that a flat patch cannot claim certainty. */
    private static final double FLOOR = 0.002;

    private final Observations data;

    private final double[] expected;
    private final double[] sizes;
    private final ValueProfile byValue;
    private final LocalRegression byPlace;

    LocalErrors(Whitening whitening, double[] values) {
        this.data = whitening.data;
        double[] residuals = whitening.factor.whiten(values);

        this.expected = whitening.factor.predictions(values, residuals);
        this.sizes = new double[residuals.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(residuals[i]) * Math.sqrt(Math.abs(residuals[i])) / NORMAL_SIZE;
        }
        this.byPlace = localMean(sizes);
        this.byValue = new ValueProfile(expected, sizes);
    }

    private LocalRegression localMean(double[] values) {
        double[] ones = new double[values.length];
        Arrays.fill(ones, 1);
        return new LocalRegression(data.rows, data.cols, data.cells, new double[][] {ones}, values, SHRINKAGE);
    }

    /** The variance factor around each observed cell. */
    double[] atObserved() {
        double[] factors = byPlace.at(0, data.cells);
        for (int i = 0; i < factors.length; i++) {
            factors[i] = varianceFactor(factors[i]);
        }
        return factors;
    }

    /** The variance factor of each gap, given its prediction less the mean. */
    double[] atGaps(int[] cells, double[] predicted, Optional<Liveliness> others) {
        double[] observed = byValue.at(expected);
        double[] own = byValue.at(predicted);
        if (others.isPresent()) {
            double[] level = others.get().level();
            double[] variability = others.get().variability();
            explain(
                    observed,
                    Vectors.plus(expected, 1, Vectors.pick(level, data.cells)),
                    own,
                    Vectors.plus(predicted, 1, Vectors.pick(level, cells)));
            explain(observed, Vectors.pick(variability, data.cells), own, Vectors.pick(variability, cells));
        }
        double[] around = localMean(observed).at(0, cells);
        double[] factors = byPlace.at(0, cells);
        for (int t = 0; t < factors.length; t++) {
            // The average over space already reflects the values around the gap; only the difference is new.
            factors[t] = varianceFactor(factors[t] * own[t] / around[t]);
        }
        return factors;
    }

    /** Multiplies the sizes expected at the observed cells and the gaps by what one more quantity explains of the rest. */
    private void explain(double[] observed, double[] theirQuantity, double[] gaps, double[] quantity) {
        double[] rest = new double[sizes.length];
        Arrays.setAll(rest, i -> sizes[i] / observed[i]);
        ValueProfile profile = new ValueProfile(theirQuantity, rest);
        Vectors.multiply(observed, profile.at(theirQuantity));
        Vectors.multiply(gaps, profile.at(quantity));
    }

    private static double varianceFactor(double size) {
        return Math.max(FLOOR, size * Math.cbrt(size));
    }

    /** A scale for the values less their mean on which roughness depends less on the value. */
    BrokenLine warp() {
        return byValue.integral(WARP_POWER);
    }
}
