package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Where a layer is hard to predict. Where its guides disagree with each other, as over land in a series of air
 * temperature, the layer's own errors are large too, and that can be seen inside a gap.
 */
final class GuideDisagreement {
    /** No place counts as calmer than this share of the mean. */
    static final double LEAST = 0.03;

    private static final int GUIDES = 12;
    /** The powers of the disagreement from 0 to 1 are tried in so many steps. */
    private static final int STEPS = 4;

    private GuideDisagreement() {}

    /** The factor of each cell's error variance, 1 on average, given all innovations and those that were fitted. */
    static float[] of(
            ScaledLayer layer,
            List<RoughFill> guides,
            float[][] innovations,
            float[] fitted,
            float[] target,
            int[] sample) {
        float[] sums = new float[fitted.length];
        for (int g = 0; g < Math.min(guides.size(), GUIDES); g++) {
            addDisagreement(sums, guides.get(g), innovations[g], fitted, sample, 1f / (g + 2));
        }
        float[] disagreement = FloatGrids.blur(sums, layer.cols, 1);
        double mean = Arrays.stream(sample)
                .mapToDouble(cell -> disagreement[cell])
                .average()
                .orElseThrow();
        for (int cell = 0; cell < disagreement.length; cell++) {
            disagreement[cell] = (float) (LEAST + (mean > 0 ? Math.max(0, disagreement[cell]) / mean : 1));
        }
        double[] logs = Arrays.stream(sample)
                .mapToDouble(cell -> Math.log(disagreement[cell]))
                .toArray();
        double power = likeliestPower(
                logs,
                Arrays.stream(sample)
                        .mapToDouble(cell -> target[cell] - fitted[cell])
                        .toArray());
        double level = Vectors.sum(Vectors.exp(Vectors.scaled(logs, power))) / logs.length;
        for (int cell = 0; cell < disagreement.length; cell++) {
            disagreement[cell] = (float) (Math.pow(disagreement[cell], power) / level);
        }
        return disagreement;
    }

    /** Adds the squares of what a guide does not share with the fit. A filled cell is too calm by its own error. */
    private static void addDisagreement(
            float[] sums, RoughFill guide, float[] own, float[] fitted, int[] sample, float weight) {
        double shared = Arrays.stream(sample)
                        .mapToDouble(cell -> own[cell] * fitted[cell])
                        .sum()
                / sample.length;
        float[] apart = own.clone();
        FloatGrids.addScaled(apart, -shared * Math.pow(FloatGrids.unit(fitted, sample), 2), fitted);
        // A guide that is the whole fit would leave only rounding.
        double size = FloatGrids.meanSquare(apart, sample) + 1e-3 * FloatGrids.meanSquare(own, sample);
        float scale = size > 0 ? (float) (weight / size) : 0;
        for (int cell = 0; cell < sums.length; cell++) {
            sums[cell] += scale * (apart[cell] * apart[cell] + (guide.variance(cell) > 0 ? (float) guide.noise : 0));
        }
    }

    private static double likeliestPower(double[] logs, double[] misses) {
        double[] squares = Vectors.product(misses, misses);
        double[] step = Vectors.exp(Vectors.scaled(logs, -1.0 / STEPS));
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k <= STEPS; k++) {
            double power = (double) k / STEPS;
            double deviance = logs.length * Math.log(Vectors.sum(squares)) + power * Vectors.sum(logs);
            if (deviance < least) {
                least = deviance;
                best = power;
            }
            Vectors.multiply(squares, step);
        }
        return best;
    }
}
