package dev.wold.predict.internal.adapt;

import dev.wold.internal.kriging.Whitening;
import dev.wold.model.internal.mean.Observations;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.law.Kriging;
import dev.wold.predict.internal.recipe.CallKind;
import dev.wold.predict.internal.screen.Clumps;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Limits the harm of cells that are odd, but not plainly wild. Under a smooth model a small blip on a gap's rim is read
 * as a steep slope, and carried far inside. The model's own leave-one-out residuals show such a cell: its residual is
 * large, and once it is replaced by its prediction those around it are all small. Kriging then sees a value between the
 * two. A ridge or an edge leaves large residuals beside it, and is not touched.
 */
public final class OutlierDamping {
    /** A cell is looked at if its residual is this multiple of the 99th percentile: four deviations in a normal field. */
    private static final double LARGE = 1.5;

    private static final double PERCENTILE = 0.99;
    private static final int PERCENTILE_SAMPLE = 4096;
    /** Residuals are compared within so many cells. */
    private static final int REACH = 3;
    /** A cell keeps its value up to this multiple of the largest residual left around it. */
    private static final double KEPT = 2;
    /** From this multiple on it is replaced in full. */
    private static final double REPLACED = 3.5;
    /** Fewer cells within reach cannot outvote one. */
    private static final int LEAST_AROUND = 6;

    private final Whitening whitening;
    private final Observations data;
    private final double[] rootPrecisions;

    private OutlierDamping(Whitening whitening) {
        this.whitening = whitening;
        this.data = whitening.data;
        this.rootPrecisions = whitening.factor.precisionDiagonal();
        Arrays.setAll(rootPrecisions, i -> Math.sqrt(rootPrecisions[i]));
    }

    /** The observed values as kriging should see them. */
    public static double[] of(Whitening whitening) {
        return new OutlierDamping(whitening).values();
    }

    /** A law with the gaps named that lie beside a damped cell. A lone blip is taken for a fault, so their errors stay. */
    public static GapLaw named(GapLaw law, Kriging kriging) {
        Observations data = kriging.whitening().data;
        BitSet beside = new BitSet();
        kriging.moved()
                .flatMap(cell -> Clumps.around(cell, 1, data.rows, data.cols))
                .filter(cell -> Arrays.binarySearch(law.cells(), cell) >= 0)
                .forEach(beside::set);
        return law.withCall(CallKind.ODD_NEIGHBOURS, beside);
    }

    private double[] values() {
        double[] scores = scores(data.values);
        double[] sample = new double[Math.min(PERCENTILE_SAMPLE, scores.length)];
        Arrays.setAll(sample, i -> Math.abs(scores[(int) ((long) i * scores.length / sample.length)]));
        Arrays.sort(sample);
        double large = LARGE * sample[(int) (PERCENTILE * sample.length)];
        double[] before = data.spread(scores, Double.NaN);
        int[] odd = IntStream.range(0, scores.length)
                .filter(i -> Math.abs(scores[i]) > large && Math.abs(scores[i]) > largestAround(before, data.cells[i]))
                .toArray();
        if (odd.length == 0) {
            return data.values;
        }
        double[] values = data.values.clone();
        Arrays.stream(odd).forEach(i -> values[i] -= scores[i] / rootPrecisions[i]);
        double[] after = data.spread(scores(values), Double.NaN);
        for (int i : odd) {
            double ratio = Math.abs(scores[i]) / largestAround(after, data.cells[i]);
            double share = Math.max(0, Math.min(1, (ratio - KEPT) / (REPLACED - KEPT)));
            values[i] = data.values[i] - share * scores[i] / rootPrecisions[i];
        }
        return values;
    }

    /** The leave-one-out residuals over their standard errors: {@code (Σ⁻¹y)ᵢ / √(Σ⁻¹)ᵢᵢ}. */
    private double[] scores(double[] values) {
        double[] scores = whitening.factor.precision(values);
        Arrays.setAll(scores, i -> scores[i] / rootPrecisions[i]);
        return scores;
    }

    /** The largest size of the other scores within reach of a cell; infinite if they are too few. */
    private double largestAround(double[] scores, int cell) {
        int row = cell / data.cols;
        int col = cell % data.cols;
        double largest = 0;
        int count = 0;
        for (int r = Math.max(0, row - REACH); r <= Math.min(data.rows - 1, row + REACH); r++) {
            for (int c = Math.max(0, col - REACH); c <= Math.min(data.cols - 1, col + REACH); c++) {
                double size = Math.abs(scores[r * data.cols + c]);
                if (!Double.isNaN(size) && (r != row || c != col)) {
                    largest = Math.max(largest, size);
                    count++;
                }
            }
        }
        return count < LEAST_AROUND ? Double.POSITIVE_INFINITY : largest;
    }
}
