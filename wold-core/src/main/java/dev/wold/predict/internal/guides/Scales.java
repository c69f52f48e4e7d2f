package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.List;

/** Splits a field into parts that add up to it: from its finest detail, through broader patterns, to its level. */
final class Scales {
    /** The reaches of the blurs that lie between the parts. */
    private static final int[] REACHES = {1, 3, 9};

    static final int COUNT = REACHES.length + 2;

    /** About how far, in cells, each part is correlated. */
    static final double[] RANGES = {0.5, 2, 6, 20, 1000};

    private Scales() {}

    /** The parts at some cells. */
    static double[][] split(float[] field, int cols, int[] cells) {
        double[][] parts = new double[COUNT][];
        for (int scale = COUNT - 1; scale >= 0; scale--) {
            parts[scale] = FloatGrids.pick(from(scale, field, cols), cells);
        }
        for (int scale = 0; scale < COUNT - 1; scale++) {
            Vectors.addScaled(parts[scale], -1, parts[scale + 1]);
        }
        return parts;
    }

    /** A sum of fields in which each scale has weights of its own. */
    static float[] blend(List<float[]> fields, double[][] weights, int cols) {
        float[] sum = new float[fields.get(0).length];
        for (int scale = 0; scale < COUNT; scale++) {
            float[] change = new float[sum.length];
            for (int f = 0; f < fields.size(); f++) {
                FloatGrids.addScaled(
                        change, weights[scale][f] - (scale == 0 ? 0 : weights[scale - 1][f]), fields.get(f));
            }
            FloatGrids.addScaled(sum, 1, from(scale, change, cols));
        }
        return sum;
    }

    /** The sum of one part and all broader ones. */
    private static float[] from(int scale, float[] field, int cols) {
        if (scale < COUNT - 1) {
            return scale == 0 ? field : FloatGrids.blur(field, cols, REACHES[scale - 1]);
        }
        float[] level = new float[field.length];
        Arrays.fill(level, (float) FloatGrids.mean(field));
        return level;
    }
}
