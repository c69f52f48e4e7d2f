package dev.wold.predict.internal.guides;

import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Distances;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.internal.fill.WildCells;
import java.util.Arrays;
import java.util.BitSet;

/** A layer as the joint fill keeps it: on the model's scale, standardised, and in single precision. */
final class Sheet {
    /** Fewer cells than this cannot weigh guides. */
    private static final int LEAST_CELLS = 8;
    /** Nor can fewer than this, unless they are a good part of a tiny grid. */
    private static final int FEW_CELLS = 30;

    final int index;
    final Layer layer;
    final Scale scale;
    final int rows;
    final int cols;
    final BitSet seen;
    final int count;
    final double mean;
    /** 0 for a constant layer. */
    final double deviation;
    /** The standardised values. What the gaps hold has no meaning. */
    final float[] values;

    /** Keeps a grid that is already on the model's scale. */
    Sheet(int index, Layer layer, Scale scale, Grid scaled) {
        this.index = index;
        this.layer = layer;
        this.scale = scale;
        this.rows = scaled.rows();
        this.cols = scaled.cols();
        double[] all = scaled.toArray();
        this.seen = new BitSet(all.length);
        for (int cell = 0; cell < all.length; cell++) {
            seen.set(cell, !Double.isNaN(all[cell]));
        }
        int[] cells = observed();
        double[] observed = Vectors.pick(all, cells);
        this.count = cells.length;
        double first = count == 0 ? 0 : observed[0];
        Arrays.setAll(observed, i -> observed[i] - first);
        double shift = Vectors.sum(observed) / Math.max(1, count);
        Arrays.setAll(observed, i -> observed[i] - shift);
        this.mean = first + shift;
        this.deviation = Math.sqrt(Vectors.dot(observed, observed) / Math.max(1, count));
        this.values = new float[all.length];
        for (int i = 0; i < count && deviation > 0; i++) {
            values[cells[i]] = (float) (observed[i] / deviation);
        }
    }

    int size() {
        return values.length;
    }

    int[] observed() {
        return seen.stream().toArray();
    }

    BitSet gaps() {
        BitSet gaps = (BitSet) seen.clone();
        gaps.flip(0, size());
        return gaps;
    }

    /** Each cell's distance from the nearest observed one. */
    double[] depths() {
        return Distances.toNearest(rows, cols, observed());
    }

    /** The same layer with more gaps. */
    Sheet without(int[] cells) {
        Grid cut = WildCells.without(layer.values().get(), cells);
        Layer less = new Layer(() -> cut, layer.time(), layer.band(), layer.outside(), () -> cells, layer.covariates());
        return new Sheet(index, less, scale, scale.forward(cut));
    }

    /** Whether it has too few cells to be fitted, or to guide. */
    boolean sparse() {
        return count < LEAST_CELLS || (count < FEW_CELLS && count < size() / 4);
    }

    /** Whether it has a pattern to fit and to lend. */
    boolean patterned() {
        return !sparse() && deviation > 0;
    }

    /** An observed value on the model's scale. */
    double at(int cell) {
        return mean + deviation * values[cell];
    }
}
