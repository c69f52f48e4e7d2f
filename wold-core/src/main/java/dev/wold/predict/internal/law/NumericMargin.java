package dev.wold.predict.internal.law;

import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.internal.screen.Bounds;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;

/**
 * The law of a gap's value in the user's units, given kriging's mean and standard deviation on the model's scale: a
 * normal variable that is held at the bounds, and taken back through the transform.
 *
 * <p>Where observed cells sit on a bound, kriging already predicts the held value, and holding it again would wet every
 * dry cell. There the normal variable is the one whose held mean and standard deviation are kriging's.
 */
final class NumericMargin implements Margin {
    /** No transform gives a mean or an error beyond this multiple of the largest observed value. */
    private static final double MOST_GROWTH = 2;
    /** An interval under a model of the user's own may reach this much further. */
    private static final double INTERVAL_GROWTH = 10;
    /** A bound so many standard deviations away holds nothing. */
    private static final double FAR = 7;
    /** A prediction at a crowded bound is eased inside over this share of its error. More would wet dry ground. */
    private static final double EASING = 0.1;
    /** With a free mean so many standard deviations out, a 95% interval holds a crowded bound alone, and so does the fill. */
    private static final double SURELY_HELD = 1.96;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** Built when a bound first holds a cell, as most fills have none. */
    private static final class Tables {
        static final GaussIntegrator RULE = new GaussIntegrator(new LegendreRuleFactory().getRule(32));
        /** From the log of a held variable's mean over its standard deviation, to its free mean in standard deviations. */
        static final BrokenLine FREE_SCORE = freeScores();
    }

    private final Scale scale;
    private final double largest;
    private final double low;
    private final double high;
    private final boolean bounded;
    private final boolean heavy;
    /** The bounds on the model's scale; these and the next two are in its order. */
    private final double[] ends = new double[2];

    private final double[] limits = new double[2];
    private final boolean[] crowded = new boolean[2];

    NumericMargin(Scale scale, Bounds bounds) {
        boolean transformed = scale.transform() != Transform.NONE;
        boolean capped = transformed && bounds.data().high() > 0;
        this.scale = scale;
        this.heavy = bounds.automatic();
        this.largest = capped ? bounds.data().high() : Double.POSITIVE_INFINITY;
        this.bounded = bounds.any() || (capped && bounds.automatic());
        this.low = transformed ? Math.max(0, bounds.low()) : bounds.low();
        this.high = Math.min(bounds.high(), MOST_GROWTH * largest);
        int first = scale.transform() == Transform.RECIPROCAL ? 1 : 0;
        ends[first] = scale.forward(low);
        ends[1 - first] = scale.forward(high);
        limits[first] = low;
        limits[1 - first] = high;
        crowded[first] = bounds.onLow();
        crowded[1 - first] = bounds.onHigh();
    }

    @Override
    public double[] moments(double mean, double deviation) {
        if (!bounded) {
            double[] moments = scale.moments(mean, deviation);
            double most = MOST_GROWTH * Math.max(largest, scale.back(mean));
            return moments[0] > most || moments[1] > most
                    ? new double[] {Math.min(moments[0], most), Math.min(moments[1], most)}
                    : moments;
        }
        double[] free = free(mean, deviation);
        for (int end = 0; end < 2; end++) {
            double outwards = end == 0 ? -1 : 1;
            if (crowded[end] && outwards * (free[0] - ends[end]) >= SURELY_HELD * free[1]) {
                return new double[] {limits[end], held(new double[] {mean, deviation})[1]};
            }
        }
        return held(free);
    }

    /** The moments of a normal variable, given by its mean and standard deviation, once it is held. */
    private double[] held(double[] free) {
        double centre = inside(scale.back(free[0]));
        double from = Math.max(-FAR, (ends[0] - free[0]) / free[1]);
        double to = Math.min(FAR, (ends[1] - free[0]) / free[1]);
        if (!(from < to)) {
            return new double[] {centre, 0};
        }
        if (to - from == 2 * FAR) {
            return scale.moments(free[0], free[1]);
        }
        double first = 0;
        double second = 0;
        int points = Tables.RULE.getNumberOfPoints();
        for (int i = -1; i <= points; i++) {
            double score = i < 0 ? from : i == points ? to : (from + to + (to - from) * Tables.RULE.getPoint(i)) / 2;
            double weight = i < 0 || i == points
                    ? NORMAL.cumulativeProbability(i < 0 ? from : -to)
                    : Tables.RULE.getWeight(i) * (to - from) / 2 * NORMAL.density(score);
            double offset = inside(scale.back(free[0] + score * free[1])) - centre;
            first += weight * offset;
            second += weight * offset * offset;
        }
        return new double[] {inside(centre + first), Math.sqrt(Math.max(0, second - first * first))};
    }

    @Override
    public double quantile(double mean, double deviation, double normal) {
        double score = heavy ? HeavyTails.SIZES.at(normal) : normal;
        if (!bounded) {
            double most = INTERVAL_GROWTH * MOST_GROWTH * Math.max(largest, scale.back(mean));
            return Math.min(most, scale.quantile(mean, deviation, score));
        }
        double[] free = free(mean, deviation);
        double end = free[0] + (scale.transform() == Transform.RECIPROCAL ? -score : score) * free[1];
        return end <= ends[0] || end >= ends[1] ? limits[end <= ends[0] ? 0 : 1] : inside(scale.back(end));
    }

    @Override
    public double score(double mean, double deviation, double value) {
        if (bounded && value != inside(value)) {
            return (value - inside(value)) * Double.POSITIVE_INFINITY;
        }
        double[] free = bounded ? free(mean, deviation) : new double[] {mean, deviation};
        double miss = scale.forward(value) - free[0];
        boolean held = miss == 0 || (bounded && value == limits[miss > 0 ? 0 : 1]);
        double size = held ? 0 : (scale.transform() == Transform.RECIPROCAL ? -miss : miss) / free[1];
        return heavy && !held ? HeavyTails.SCORES.at(size) : size;
    }

    private double inside(double value) {
        return Math.max(low, Math.min(high, value));
    }

    /** The mean and standard deviation of the variable before it is held. */
    private double[] free(double mean, double deviation) {
        int near = crowded[0] && (!crowded[1] || mean - ends[0] < ends[1] - mean) ? 0 : 1;
        double inwards = near == 0 ? 1 : -1;
        double distance = inwards * (mean - ends[near]);
        double score = distance / (EASING * deviation);
        if (!crowded[near] || !(distance < FAR * deviation)) {
            return new double[] {mean, deviation};
        }
        if (!(score > -FAR)) {
            return new double[] {ends[near], 0};
        }
        double freeScore = Tables.FREE_SCORE.at(Math.log(EASING * heldMean(score) / heldDeviation(score)));
        double freeDeviation = deviation * heldDeviation(score) / heldDeviation(freeScore);
        double freeMean = ends[near] + inwards * freeScore * freeDeviation;
        // Between two crowded bounds the changes towards each must meet, so they fade to nothing in the middle.
        double share = crowded[1 - near] ? Math.min(1, 1 - 2 * distance / (ends[1] - ends[0])) : 1;
        return new double[] {mean + share * (freeMean - mean), deviation + share * (freeDeviation - deviation)};
    }

    /** The mean of {@code max(0, score + Z)} for a standard normal {@code Z}. */
    private static double heldMean(double score) {
        return score * NORMAL.cumulativeProbability(score) + NORMAL.density(score);
    }

    private static double heldDeviation(double score) {
        double mean = heldMean(score);
        return Math.sqrt(NORMAL.cumulativeProbability(score) + mean * (score - mean));
    }

    private static BrokenLine freeScores() {
        double[] scores = new double[1024];
        double[] ratios = new double[scores.length];
        double[] slopes = new double[scores.length];
        double step = 2 * (FAR + 1) / scores.length;
        Arrays.setAll(scores, k -> -(FAR + 1) + k * step);
        Arrays.setAll(ratios, k -> Math.log(heldMean(scores[k]) / heldDeviation(scores[k])));
        Arrays.setAll(slopes, k -> k + 1 < ratios.length ? step / (ratios[k + 1] - ratios[k]) : slopes[k - 1]);
        return new BrokenLine(ratios, scores, slopes);
    }
}
