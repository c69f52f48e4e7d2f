package dev.wold.predict.internal.guides;

import dev.wold.estimate.Fit;
import dev.wold.predict.internal.fill.Kriged;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The predictions of one layer.
 *
 * @param index its place in the list of layers
 * @param kriged the predictions, with the model of what the guides leave unexplained
 * @param fit how that model was fitted, unless it was given or the layer has too few cells
 * @param guides the layers that mattered most, the largest share first
 */
public record FilledLayer(int index, Kriged kriged, Optional<Fit> fit, List<Share> guides) {
    /**
     * How much a guide mattered.
     *
     * @param layer its place in the list of layers
     * @param share its part of all the guides' weight, from 0 to 1
     */
    public record Share(int layer, double share) {
        private static final int MOST = 5;
        private static final double LEAST = 0.01;

        /** The largest shares among some guides, given their weights. */
        static List<Share> largest(List<RoughFill> guides, double[] weights) {
            double total = Arrays.stream(weights).map(Math::abs).sum();
            return IntStream.range(0, guides.size())
                    .mapToObj(g -> new Share(guides.get(g).sheet.index, Math.abs(weights[g]) / total))
                    .filter(share -> share.share >= LEAST)
                    .sorted(Comparator.comparingDouble(share -> -share.share))
                    .limit(MOST)
                    .toList();
        }
    }
}
