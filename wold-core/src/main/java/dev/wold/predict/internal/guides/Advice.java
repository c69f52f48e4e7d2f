package dev.wold.predict.internal.guides;

import java.util.BitSet;
import java.util.List;

/**
 * All that the last step needs of a layer's guides, so that their many columns can be let go before it starts.
 *
 * @param mean their part of the layer at every cell, in standardised units
 * @param widening the factor of each gap's error variance
 * @param sighted the cells that some guide observes
 * @param shares the guides that mattered most
 */
record Advice(float[] mean, float[] widening, BitSet sighted, List<FilledLayer.Share> shares) {
    static Advice of(Guidance guidance) {
        BitSet sighted = new BitSet();
        guidance.guides.forEach(guide -> sighted.or(guide.sheet.seen));
        return new Advice(
                guidance.mean(),
                guidance.widening(),
                sighted,
                FilledLayer.Share.largest(guidance.guides, guidance.weights));
    }
}
