package dev.wold.predict.internal.law;

import dev.wold.predict.internal.screen.Circle;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The law of an angle: that of a number, wrapped round the circle. Its error is an arc. Where it would spread past an
 * even law over the circle, it is that law, so an interval never meets itself.
 *
 * @param heavy whether the errors have the default fit's long tails
 */
record AngleMargin(Circle circle, boolean heavy) implements Margin {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    /** Below this deviation in radians, next to nothing wraps; above it, the series needs so many terms. */
    private static final double UNWRAPPED = 0.5;

    private static final int TERMS = 12;

    /** The mean squared arc of a wrapped normal law is {@code π²/3 + 4·Σ (−1)^k exp(−k²σ²/2)/k²}. */
    @Override
    public double[] moments(double mean, double deviation) {
        double radian = circle.period() / (2 * Math.PI);
        double sigma = deviation / radian;
        if (sigma < UNWRAPPED) {
            return new double[] {circle.wrapped(mean), deviation};
        }
        double squared = Math.PI * Math.PI / 3;
        for (int k = 1; k <= TERMS; k++) {
            squared += (k % 2 == 0 ? 4 : -4) * Math.exp(-k * k * sigma * sigma / 2) / (k * k);
        }
        return new double[] {circle.wrapped(mean), radian * Math.sqrt(squared)};
    }

    @Override
    public double quantile(double mean, double deviation, double score) {
        double arc = deviation * Math.abs(heavy ? HeavyTails.SIZES.at(score) : score);
        double even = circle.period() * (NORMAL.cumulativeProbability(Math.abs(score)) - 0.5);
        return circle.wrapped(mean + Math.copySign(Math.min(arc, even), score));
    }

    @Override
    public double score(double mean, double deviation, double value) {
        double miss = circle.near(value, mean) - mean;
        double size = miss == 0 ? 0 : Math.abs(miss) / deviation;
        double even = NORMAL.inverseCumulativeProbability(Math.min(1, 0.5 + Math.abs(miss) / circle.period()));
        return Math.copySign(Math.max(heavy ? HeavyTails.SCORES.at(size) : size, even), miss);
    }
}
