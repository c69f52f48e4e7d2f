package dev.wold.predict.internal.guides;

import dev.wold.estimate.FitOptions;
import dev.wold.estimate.internal.Preparation;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Distances;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.layer.Signal;
import dev.wold.predict.internal.layer.WindowLayer;
import dev.wold.predict.internal.screen.Targets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A layer as the joint fill keeps it: on the model's scale, standardised, and in single precision. */
final class ScaledLayer {
    /** Fewer cells than this cannot weigh guides. */
    private static final int LEAST_CELLS = 8;
    /** Nor can fewer than this, unless they are a good part of a tiny grid. */
    private static final int FEW_CELLS = 30;

    final int index;
    final WindowLayer source;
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

    /** Keeps a grid that is already on the model's scale. Known noise is taken out, or it would be copied into others. */
    ScaledLayer(int index, WindowLayer source, Scale scale, Grid scaled) {
        this.index = index;
        this.source = source;
        this.scale = scale;
        this.rows = scaled.rows();
        this.cols = scaled.cols();
        double[] all = Signal.denoised(scaled).toArray();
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

    /** Reads a stack's layers, and sorts them by time and then by band, with the outside guides first. */
    static List<ScaledLayer> read(List<WindowLayer> sources, FitOptions options) {
        Map<Integer, Scale> scales = new HashMap<>();
        List<ScaledLayer> layers = new ArrayList<>();
        for (WindowLayer source : sources) {
            Grid grid = source.values().get();
            Scale scale = source.outside()
                    ? forGuide(grid, options.transform())
                    : scales.computeIfAbsent(source.band(), band -> forBand(band, sources, options));
            layers.add(new ScaledLayer(layers.size(), source, scale, scale.forward(grid)));
        }
        layers.sort(Comparator.<ScaledLayer, Boolean>comparing(layer -> !layer.source.outside())
                .thenComparingDouble(layer -> layer.source.outside() ? 0 : layer.source.time())
                .thenComparingInt(layer -> layer.source.band()));
        return layers;
    }

    /** A band's layers share one scale, so that they can be blended. A Box-Cox power is its fullest layer's. */
    private static Scale forBand(int band, List<WindowLayer> layers, FitOptions options) {
        if (options.transform() != Transform.BOXCOX) {
            return Scale.of(options.transform());
        }
        Grid fullest = layers.stream()
                .filter(layer -> !layer.outside() && layer.band() == band)
                .map(layer -> layer.values().get())
                .max(Comparator.comparingInt(Grid::observed))
                .orElseThrow();
        return fullest.observed() < FieldModel.LEAST_CELLS
                ? Scale.of(Transform.BOXCOX)
                : Preparation.of(fullest, options.withCovariates(List.of())).scale();
    }

    /** A guide takes the transform where it can, since it often measures the same thing. */
    private static Scale forGuide(Grid grid, Transform transform) {
        boolean fits = Arrays.stream(grid.toArray()).noneMatch(v -> v < 0 || (v == 0 && transform != Transform.SQRT));
        return Scale.of(fits ? transform : Transform.NONE);
    }

    /** At most so many of the cells that any of some layers observes, spread evenly. */
    static int[] someSeen(List<ScaledLayer> layers, int most) {
        BitSet seen = new BitSet();
        layers.forEach(layer -> seen.or(layer.seen));
        int[] all = seen.stream().toArray();
        int count = Math.min(most, all.length);
        return IntStream.range(0, count)
                .map(i -> all[(int) ((long) i * all.length / count)])
                .toArray();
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
    ScaledLayer without(int[] cells) {
        Grid cut = Targets.without(source.values().get(), cells);
        WindowLayer less = new WindowLayer(
                source.name(),
                source.number(),
                source.time(),
                source.band(),
                () -> cut,
                () -> cells,
                source.covariates(),
                null);
        return new ScaledLayer(index, less, scale, scale.forward(cut));
    }

    /** The observed values on the model's scale. */
    Grid grid() {
        double[] all = new double[size()];
        Arrays.setAll(all, cell -> seen.get(cell) ? at(cell) : Double.NaN);
        return Grid.of(rows, cols, all);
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
