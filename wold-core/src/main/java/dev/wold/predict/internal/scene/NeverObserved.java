package dev.wold.predict.internal.scene;

import dev.wold.predict.Prediction;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Watches a stack's results for cells that were filled in every layer, and says so if they look like a mask. */
final class NeverObserved {
    /** Fewer cells than this share of a layer are as likely a few dead pixels. */
    private static final double LEAST_SHARE = 0.01;

    /** Clouds come in patches, so chance alone strays far from its expected count. */
    private static final double TIMES_CHANCE = 10;

    private final Scene scene;
    private final long cells;
    private final long[] filled;

    /** For each row, the columns that were filled in every layer so far. */
    private final List<BitSet> always = new ArrayList<>();

    NeverObserved(Scene scene) {
        this.scene = scene;
        this.cells = (long) scene.rows() * scene.cols();
        this.filled = new long[scene.layers().size()];
    }

    void add(int layer, int top, Prediction strip) {
        filled[layer] += strip.filled();
        for (int row = 0; row < strip.input().rows() && filled.length > 1; row++) {
            BitSet here = new BitSet();
            for (int col = 0; col < strip.input().cols(); col++) {
                here.set(col, strip.input().isGap(row, col) && !strip.values().isGap(row, col));
            }
            if (layer == 0) {
                always.add(here);
            } else {
                always.get(top + row).and(here);
            }
        }
    }

    List<Warning> warnings() {
        long never = always.stream().mapToLong(BitSet::cardinality).sum();
        double chance = Arrays.stream(filled)
                .mapToDouble(count -> (double) count / cells)
                .reduce((double) cells, (a, b) -> a * b);
        // The bands of one date share their clouds, which are then no mask.
        boolean oneDate = scene.dated()
                ? scene.layers().stream().map(Scene.Layer::time).distinct().count() == 1
                : Arrays.stream(filled).allMatch(count -> count == never);
        return oneDate || never < LEAST_SHARE * cells || never < TIMES_CHANCE * chance
                ? List.of()
                : List.of(new Warning(
                        "never-observed",
                        never + " cells are observed in no layer, and were filled from their surroundings alone."
                                + " If they are land, or lie outside the scene, {@seen-only} leaves them."));
    }
}
