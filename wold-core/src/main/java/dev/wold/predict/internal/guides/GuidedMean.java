package dev.wold.predict.internal.guides;

import dev.wold.predict.GuideShare;
import dev.wold.predict.internal.layer.WindowLayer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * All that the last step needs of a layer's guides, so that their many columns can be let go before it starts.
 *
 * @param mean their part of the layer at every cell, in standardised units
 * @param widening the factor of each gap's error variance
 * @param variability the variance of each cell among the guides, each in its own standardised units
 * @param sighted the cells that some guide observes
 * @param shares the guides that mattered most
 */
record GuidedMean(float[] mean, float[] widening, double[] variability, BitSet sighted, List<GuideShare> shares) {
    /** So many guides are named, each with at least this share of the weight. */
    private static final int MOST = 5;

    private static final double LEAST = 0.01;

    static GuidedMean of(GuideRegression regression) {
        BitSet sighted = new BitSet();
        regression.guides.forEach(guide -> sighted.or(guide.layer.seen));
        return new GuidedMean(
                regression.mean(),
                regression.widening(),
                variability(regression.guides, regression.layer.size()),
                sighted,
                largest(regression.guides, regression.weights));
    }

    private static double[] variability(List<RoughFill> guides, int size) {
        float[] sums = new float[size];
        float[] squares = new float[size];
        guides.forEach(guide -> addMoments(guide.values, 1f / guides.size(), sums, squares));
        double[] variances = new double[size];
        Arrays.setAll(variances, cell -> guides.size() > 1 ? squares[cell] - sums[cell] * sums[cell] : 0);
        return variances;
    }

    private static void addMoments(float[] values, float weight, float[] sums, float[] squares) {
        for (int cell = 0; cell < values.length; cell++) {
            sums[cell] += weight * values[cell];
            squares[cell] += weight * values[cell] * values[cell];
        }
    }

    /** The largest shares among some guides, given their weights. */
    static List<GuideShare> largest(List<RoughFill> guides, double[] weights) {
        return largestOf(guides.stream().map(guide -> guide.layer).toList(), weights);
    }

    /** The same among layers. */
    static List<GuideShare> largestOf(List<ScaledLayer> guides, double[] weights) {
        double total = Arrays.stream(weights).map(Math::abs).sum();
        return IntStream.range(0, guides.size())
                .mapToObj(g -> {
                    WindowLayer guide = guides.get(g).source;
                    OptionalInt place = guide.outside() ? OptionalInt.empty() : OptionalInt.of(guide.number());
                    return new GuideShare(guide.name(), place, Math.abs(weights[g]) / total);
                })
                .filter(share -> share.share() >= LEAST)
                .sorted(Comparator.comparingDouble(share -> -share.share()))
                .limit(MOST)
                .toList();
    }
}
