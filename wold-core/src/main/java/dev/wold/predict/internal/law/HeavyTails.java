package dev.wold.predict.internal.law;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Real errors have longer tails than the normal law's, since their local size is itself estimated. The default fit
 * gives them Student's law with 5 degrees of freedom, scaled to have the normal law's 95% interval. On the suite and the
 * stacks that is what makes the 50% and 99% intervals hold.
 */
final class HeavyTails {
    private static final double MATCHED = 1.959963984540054;
    /** Student's quantile at 97.5%. */
    private static final double STUDENT = 2.5705818356363146;
    /** The knots lie evenly on an inverse sinh scale, and the one at this place from the middle is the matched one. */
    private static final int MATCHED_KNOT = 128;

    private static final int KNOTS = 1024;

    /** From a normal score to the error, in standard errors, that has the same tail. */
    static final BrokenLine SIZES = sizes();
    /** Its inverse. */
    static final BrokenLine SCORES = SIZES.inverse();

    private HeavyTails() {}

    private static BrokenLine sizes() {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double step = Math.log(STUDENT + Math.hypot(STUDENT, 1)) / MATCHED_KNOT;
        double[] scores = new double[KNOTS];
        double[] sizes = new double[KNOTS];
        for (int k = 0; k < KNOTS; k++) {
            double student = Math.sinh((k - KNOTS / 2.0) * step);
            double angle = Math.atan(Math.abs(student) / Math.sqrt(5));
            double cosine = Math.cos(angle);
            double tail = 0.5 - (angle + Math.sin(angle) * cosine * (1 + 2 * cosine * cosine / 3)) / Math.PI;
            scores[k] = Math.copySign(normal.inverseSurvivalProbability(tail), student);
            sizes[k] = student * MATCHED / STUDENT;
        }
        double[] slopes = new double[KNOTS];
        Arrays.setAll(
                slopes, k -> k + 1 < KNOTS ? (sizes[k + 1] - sizes[k]) / (scores[k + 1] - scores[k]) : slopes[k - 1]);
        return new BrokenLine(scores, sizes, slopes);
    }
}
