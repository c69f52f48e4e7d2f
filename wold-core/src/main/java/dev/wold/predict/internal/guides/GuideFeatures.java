package dev.wold.predict.internal.guides;

import dev.wold.describe.internal.Membrane;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.internal.adapt.Adjustment;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.CallKind;
import dev.wold.predict.internal.recipe.Stage;
import dev.wold.predict.internal.screen.Clumps;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * What a guide shows inside a gap and nowhere outside it. The layer's observed cells say nothing of whether it shares
 * that: it may be an unmasked cloud, or snow that lies on every date. If one date alone shows it, the errors allow for its
 * absence. If all the dates that see the place show it, and the layer could not learn to follow them, it is filled in, and
 * the errors allow for that.
 */
final class GuideFeatures {
    /** A guide's value is new if it passes those that it has at the layer's observed cells by this share of their range. */
    private static final double NEW = 0.25;
    /** From this multiple of the range on, the guide is flat where the layer is seen, and its weight means little. */
    private static final double UNTESTED = 2;
    /** Another date shows the same if it passes its own values by this share as much. */
    private static final double ECHO = 0.2;
    /** A guide with this share of the weight accounts for all that the fill shows of its feature. */
    private static final double FOLLOWED = 0.7;
    /** A feature's foot goes on for so many cells around its new values. */
    private static final int FOOT = 3;
    /** Fewer common cells give no range. */
    private static final int LEAST_COMMON = 8;

    private final ScaledLayer layer;
    private final GapLaw law;

    /** A guide with its share of the weight, and its least and greatest value at the layer's observed cells. */
    private record Shown(ScaledLayer guide, double share, float low, float high) {
        /** How far it passes those at a cell, in their range: 0 within them, or where it has a gap. */
        double excess(int cell) {
            float beyond = Math.max(low - guide.values[cell], guide.values[cell] - high);
            return beyond > 0 && guide.seen.get(cell) ? beyond / (high - low) : 0;
        }

        /** The bands of one date share their clouds, and so may all the guides from outside. */
        double date() {
            return guide.source.outside() ? Double.NaN : guide.source.time();
        }
    }

    private GuideFeatures(ScaledLayer layer, GapLaw law) {
        this.layer = layer;
        this.law = law;
    }

    /** The stage for a layer, given its main guides and its neighbours in time, each with its share of the weight. */
    static Adjustment of(ScaledLayer layer, Map<ScaledLayer, Double> guides) {
        return new Adjustment(Stage.GUIDE_FEATURES, law -> new GuideFeatures(layer, law).apply(guides));
    }

    private GapLaw apply(Map<ScaledLayer, Double> guides) {
        List<Shown> shown = guides.entrySet().stream()
                .flatMap(guide -> shown(guide.getKey(), guide.getValue()))
                .toList();
        BitSet lone = new BitSet();
        BitSet unanimous = new BitSet();
        // One date is no proof of a feature, unless the layer has nothing of its own to go by.
        boolean proved = layer.deviation == 0;
        double copied = 0;
        for (Shown each : shown) {
            for (int cell : law.cells()) {
                double excess = each.excess(cell);
                if (excess > NEW) {
                    List<Shown> seeing = shown.stream()
                            .filter(other -> other.guide.seen.get(cell))
                            .toList();
                    if (each.share > 0
                            && seeing.stream()
                                    .noneMatch(other -> Double.compare(other.date(), each.date()) != 0
                                            && other.excess(cell) > ECHO * Math.min(excess, UNTESTED))) {
                        lone.set(cell);
                        copied = Math.max(copied, Math.min(1, each.share / FOLLOWED));
                    }
                    unanimous.set(
                            cell,
                            seeing.stream().allMatch(other -> other.excess(cell) > UNTESTED)
                                    && seeing.stream().anyMatch(this::alike));
                    proved |= unanimous.get(cell)
                            && seeing.stream().filter(this::alike).count() > 1;
                }
            }
        }
        double[] means = law.means().clone();
        double[] moves = lone.isEmpty()
                ? new double[means.length]
                : Vectors.scaled(height(grown(lone), t -> law.means()[t], layer::at, layer.seen), copied);
        if (!unanimous.isEmpty()) {
            BitSet feature = grown(unanimous);
            double[] own = height(feature, t -> law.means()[t], layer::at, layer.seen);
            double[] theirs = meanHeight(
                    feature,
                    shown.stream().filter(this::alike).map(Shown::guide).toList());
            for (int t = 0; t < means.length; t++) {
                if (!Double.isNaN(theirs[t])) {
                    means[t] += proved ? theirs[t] - own[t] : 0;
                    moves[t] = Math.max(Math.abs(moves[t]), Math.abs(theirs[t] - own[t]));
                }
            }
        }
        return law.after(CallKind.GUIDE_FEATURE, means, moves);
    }

    private boolean alike(Shown other) {
        return !other.guide.source.outside() && other.guide.source.band() == layer.source.band();
    }

    private Stream<Shown> shown(ScaledLayer guide, double share) {
        BitSet common = (BitSet) guide.seen.clone();
        common.and(layer.seen);
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        for (int cell = common.nextSetBit(0); cell >= 0; cell = common.nextSetBit(cell + 1)) {
            low = Math.min(low, guide.values[cell]);
            high = Math.max(high, guide.values[cell]);
        }
        return common.cardinality() < LEAST_COMMON ? Stream.of() : Stream.of(new Shown(guide, share, low, high));
    }

    private BitSet grown(BitSet cells) {
        BitSet grown = new BitSet();
        cells.stream()
                .flatMap(cell -> Clumps.around(cell, FOOT, layer.rows, layer.cols))
                .forEach(grown::set);
        grown.andNot(layer.seen);
        return grown;
    }

    /** At the law's cells, the mean height of a feature in the guides that see them; NaN where none does. */
    private double[] meanHeight(BitSet feature, List<ScaledLayer> guides) {
        int[] cells = law.cells();
        double[] sums = new double[cells.length];
        int[] counts = new int[cells.length];
        for (ScaledLayer guide : guides) {
            double[] own = height(
                    feature, t -> guide.seen.get(cells[t]) ? guide.at(cells[t]) : Double.NaN, guide::at, guide.seen);
            for (int t = 0; t < cells.length; t++) {
                if (feature.get(cells[t]) && guide.seen.get(cells[t])) {
                    sums[t] += own[t];
                    counts[t]++;
                }
            }
        }
        Arrays.setAll(sums, t -> sums[t] / counts[t]);
        return sums;
    }

    /** At the law's cells, how far a surface lies above a membrane across a feature, given its values there and elsewhere. */
    private double[] height(BitSet feature, IntToDoubleFunction inGaps, IntToDoubleFunction observed, BitSet seen) {
        int[] cells = law.cells();
        double[] values = new double[layer.size()];
        Arrays.setAll(values, cell -> seen.get(cell) ? observed.applyAsDouble(cell) : Double.NaN);
        for (int t = 0; t < cells.length; t++) {
            values[cells[t]] = feature.get(cells[t]) ? Double.NaN : inGaps.applyAsDouble(t);
        }
        double[] membrane =
                Membrane.bridge(Grid.of(layer.rows, layer.cols, values)).toArray();
        double[] heights = new double[cells.length];
        Arrays.setAll(heights, t -> feature.get(cells[t]) ? inGaps.applyAsDouble(t) - membrane[cells[t]] : 0);
        return heights;
    }
}
