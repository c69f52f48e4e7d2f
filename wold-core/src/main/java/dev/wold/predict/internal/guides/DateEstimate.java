package dev.wold.predict.internal.guides;

import java.util.Arrays;
import java.util.List;

/**
 * What other layers say of a date, in the unit of its band's {@link Timeline}.
 *
 * @param means by cell
 * @param sizes the error variances, up to a factor that the dates with data teach
 * @param floors what they are at least, whatever that factor
 * @param guides the layers that it was made from
 * @param weights theirs
 */
record DateEstimate(float[] means, float[] sizes, float[] floors, List<ScaledLayer> guides, double[] weights) {
    private static final double COVERAGE = 0.95;
    private static final double REACH = 1.96;
    /** With n dates to learn from, variances are widened by 1 + this / n. Set on the benchmark's held-out dates. */
    private static final double FEW_DATES = 1.5;

    double variance(int cell, double factor) {
        return Math.max(factor * sizes[cell], floors[cell]);
    }

    /** Its misses at some cells of the layer that it was made without: each the factor that would just cover it. */
    double[] needs(Timeline band, int t) {
        return Arrays.stream(band.sample)
                .filter(band.layers.get(t).seen::get)
                .mapToDouble(cell -> {
                    double needed = Math.pow((band.at(t, cell) - means[cell]) / REACH, 2);
                    return needed <= floors[cell] || sizes[cell] == 0 ? 0 : needed / sizes[cell];
                })
                .toArray();
    }

    /** The factor at which intervals cover the dates that were left out, drawn towards a usual one as by one more date. */
    static double factor(List<double[]> needs, double usual, double least) {
        double[] all = needs.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
        double found = all.length == 0 ? usual : Math.max(least, all[(int) (COVERAGE * all.length)]);
        int dates = needs.size();
        return usual * Math.pow(found / usual, dates / (dates + 1.0)) * (1 + FEW_DATES / Math.max(1, dates));
    }
}
