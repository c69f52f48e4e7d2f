package dev.wold.analyse;

import dev.wold.predict.Prediction;
import dev.wold.predict.internal.holdout.Depths;
import dev.wold.predict.internal.holdout.HoldOut;
import java.util.Arrays;

/** How far from the data a fill's gaps lie, and the standard errors that it states there, by class of depth. */
final class GapDepths {
    final long[] counts = new long[Depths.CLASSES];
    /** The sums of the squared standard errors. */
    final double[] variances = new double[Depths.CLASSES];

    private GapDepths() {}

    /** Those of the cells that were filled. */
    static GapDepths of(Prediction prediction) {
        GapDepths found = new GapDepths();
        int[] gaps = new HoldOut(prediction.values(), prediction.input()).hidden();
        double[] depths = Depths.of(prediction.input(), gaps);
        double[] errors = prediction.standardErrors().toArray();
        for (int t = 0; t < gaps.length; t++) {
            int kind = Depths.classOf(depths[t]);
            found.counts[kind]++;
            found.variances[kind] += errors[gaps[t]] * errors[gaps[t]];
        }
        return found;
    }

    /** Gaps that are only counted by class, as for a grid that had none to fill. */
    static GapDepths withoutErrors(long[] counts) {
        GapDepths made = new GapDepths();
        Arrays.setAll(made.counts, kind -> counts[kind]);
        return made;
    }
}
