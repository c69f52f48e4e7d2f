package dev.wold.predict.internal.guides;

import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.EvenTable;
import java.lang.ref.SoftReference;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** One shape for all layers of a stack, and their innovations under it. Layers with the same gaps share a chain. */
final class StackShape {
    /** Chains are kept for so many cells in all, at about 110 bytes a cell. */
    static final int KEPT_CELLS = 600_000;

    /** Or for as many as fit in an eighth of the heap. They give way if memory runs short, and are then built again. */
    private static final long ROOM = Runtime.getRuntime().maxMemory() / 8 / 110;

    final Model model;
    final EvenTable covariance;
    private final long seed;
    private final Map<BitSet, SoftReference<Innovations>> kept = new ConcurrentHashMap<>();

    StackShape(Model model, int rows, int cols, long seed) {
        this.model = model;
        this.covariance =
                Families.spectrum(model).covariance(rows - 1, cols - 1).table();
        this.seed = seed;
    }

    Innovations of(ScaledLayer layer) {
        SoftReference<Innovations> found = kept.get(layer.seen);
        Innovations chain = found == null ? null : found.get();
        if (chain == null) {
            chain = new Innovations(layer, covariance, seed);
            if ((kept.size() + 1L) * layer.size() <= Math.max(KEPT_CELLS, ROOM)) {
                kept.put(layer.seen, new SoftReference<>(chain));
            }
        }
        return chain;
    }
}
