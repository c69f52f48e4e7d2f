package dev.wold.predict.internal.guides;

import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** One shape for all layers of a stack, and their innovations under it. Layers with the same gaps share a chain. */
final class StackShape {
    /** Chains are kept for so many cells in all, at about 110 bytes a cell. */
    static final int KEPT_CELLS = 600_000;

    final Model model;
    final EvenTable covariance;
    private final long seed;
    private final Map<BitSet, Innovations> kept = new ConcurrentHashMap<>();

    StackShape(Model model, int rows, int cols, long seed) {
        this.model = model;
        this.covariance =
                Families.spectrum(model).covariance(rows - 1, cols - 1).table();
        this.seed = seed;
    }

    Innovations of(ScaledLayer layer) {
        Innovations chain = kept.get(layer.seen);
        if (chain == null) {
            chain = new Innovations(layer, covariance, seed);
            if ((kept.size() + 1L) * layer.size() <= KEPT_CELLS) {
                kept.put(layer.seen, chain);
            }
        }
        return chain;
    }
}
