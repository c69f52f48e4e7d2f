package dev.wold.estimate.internal.likelihood;

import dev.wold.internal.kriging.Pyramid;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import java.util.Arrays;

/**
 * The cells whose conditional densities enter a Vecchia fit, with their neighbours. Coarse levels enter whole and fine
 * ones as a weighted sample, so that the cost does not grow with the grid.
 */
public final class BlockSample {
    static final int NEIGHBOURS = VecchiaChain.NEIGHBOURS;

    /** Blocks wider than this are left out while they are few, because the table of lags grows with the widest. */
    private static final int USUAL_SPAN = 256;

    private static final double MOST_LEFT_OUT = 0.05;

    final int size;
    final int[] targets;
    final int[] counts;
    /** {@code NEIGHBOURS} entries per block. */
    final int[] neighbours;

    final double[] weights;
    /** Of each block's cell in the pyramid. */
    final int[] levels;

    final int maxRow;
    final int maxCol;

    public BlockSample(Observations data, int budget, long seed) {
        this(data, budget, seed, 0);
    }

    /** One of the samples of the cells in the order that a seed gives. */
    BlockSample(Observations data, int budget, long order, long draw) {
        Pyramid pyramid = new Pyramid(data.rows, data.cols, data.cells, order);
        double[] rates = rates(pyramid, data.count(), budget);
        int[] drawn = draw(pyramid, data.count(), rates, draw);
        this.counts = new int[drawn.length];
        this.neighbours = new int[drawn.length * NEIGHBOURS];
        int[] heights = new int[drawn.length];
        int[] widths = new int[drawn.length];
        int[] spans = new int[drawn.length];
        int[] found = new int[NEIGHBOURS];
        for (int b = 0; b < drawn.length; b++) {
            counts[b] = pyramid.earlier(drawn[b], found);
            System.arraycopy(found, 0, neighbours, b * NEIGHBOURS, counts[b]);
            heights[b] = extent(data, drawn[b], found, counts[b], true);
            widths[b] = extent(data, drawn[b], found, counts[b], false);
            spans[b] = Math.max(heights[b], widths[b]);
        }
        int widest = widestSpan(spans);
        this.targets = drawn;
        this.weights = new double[drawn.length];
        this.levels = new int[drawn.length];
        int kept = 0;
        int tallest = 0;
        int broadest = 0;
        for (int b = 0; b < drawn.length; b++) {
            if (spans[b] <= widest) {
                tallest = Math.max(tallest, heights[b]);
                broadest = Math.max(broadest, widths[b]);
                System.arraycopy(neighbours, b * NEIGHBOURS, neighbours, kept * NEIGHBOURS, NEIGHBOURS);
                counts[kept] = counts[b];
                levels[kept] = pyramid.level(drawn[b]);
                weights[kept] = 1 / rates[levels[kept]];
                targets[kept++] = drawn[b];
            }
        }
        this.size = kept;
        this.maxRow = tallest;
        this.maxCol = broadest;
    }

    /** Each level gets an equal share of what the smaller levels leave of the budget. */
    private static double[] rates(Pyramid pyramid, int cells, int budget) {
        int[] sizes = new int[pyramid.levels()];
        for (int i = 0; i < cells; i++) {
            sizes[pyramid.level(i)]++;
        }
        int[] ascending = sizes.clone();
        Arrays.sort(ascending);
        double left = budget;
        double share = 0;
        for (int level = 0; level < ascending.length; level++) {
            share = left / (ascending.length - level);
            left -= Math.min(share, ascending[level]);
        }
        double most = share;
        return Arrays.stream(sizes)
                .mapToDouble(size -> Math.min(1, most / size))
                .toArray();
    }

    private static int[] draw(Pyramid pyramid, int cells, double[] rates, long draw) {
        int[] drawn = new int[cells];
        int count = 0;
        for (int i = 0; i < cells; i++) {
            if (pyramid.lot(i, draw) < rates[pyramid.level(i)]) {
                drawn[count++] = i;
            }
        }
        return Arrays.copyOf(drawn, count);
    }

    private static int extent(Observations data, int target, int[] found, int count, boolean down) {
        int least = Integer.MAX_VALUE;
        int most = 0;
        for (int k = 0; k <= count; k++) {
            int cell = data.cells[k < count ? found[k] : target];
            int at = down ? cell / data.cols : cell % data.cols;
            least = Math.min(least, at);
            most = Math.max(most, at);
        }
        return most - least;
    }

    private static int widestSpan(int[] spans) {
        int[] sorted = spans.clone();
        Arrays.sort(sorted);
        return Math.max(USUAL_SPAN, sorted[(int) ((1 - MOST_LEFT_OUT) * sorted.length)]);
    }

    /** How much sampling inflates the variance of an estimate: {@code Σ weight² / Σ weight}. */
    double designEffect() {
        return Vectors.dot(weights, weights) / Vectors.sum(weights);
    }
}
