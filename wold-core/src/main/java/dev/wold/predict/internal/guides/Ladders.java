package dev.wold.predict.internal.guides;

import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The ladders of a stack under one shape. Layers with the same gaps share one, and so do a layer's passes. */
final class Ladders {
    /** Ladders are kept for so many cells in all, at about 110 bytes a cell. */
    private static final int KEPT_CELLS = 600_000;

    final Model model;
    final EvenTable shape;
    private final long seed;
    private final Map<BitSet, Ladder> kept = new ConcurrentHashMap<>();

    Ladders(Model model, int rows, int cols, long seed) {
        this.model = model;
        this.shape = Families.spectrum(model).covariance(rows - 1, cols - 1).table();
        this.seed = seed;
    }

    Ladder of(Sheet sheet) {
        Ladder ladder = kept.get(sheet.seen);
        if (ladder == null) {
            ladder = new Ladder(sheet, shape, seed);
            if ((kept.size() + 1L) * sheet.size() <= KEPT_CELLS) {
                kept.put(sheet.seen, ladder);
            }
        }
        return ladder;
    }
}
