package dev.wold.estimate.internal.problem;

import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * How well the chains of one parameter have mixed, by the rank-normalised statistics of split chains.
 *
 * @param rHat the larger potential scale reduction of the draws and of their distances from the median
 * @param effectiveDraws the effective sample size of the ranks
 */
public record Mixing(double rHat, double effectiveDraws) {
    /** From chains of equal length. */
    public static Mixing of(double[][] chains) {
        int half = chains[0].length / 2;
        double[][] split = Arrays.stream(chains)
                .flatMap(chain -> Stream.of(
                        Arrays.copyOf(chain, half), Arrays.copyOfRange(chain, chain.length - half, chain.length)))
                .toArray(double[][]::new);
        double[] sorted = sorted(split);
        double median = sorted[sorted.length / 2];
        double[][] folded = Arrays.stream(split)
                .map(chain -> Arrays.stream(chain)
                        .map(value -> Math.abs(value - median))
                        .toArray())
                .toArray(double[][]::new);
        Spread bulk = new Spread(normalScores(split));
        return new Mixing(Math.max(bulk.rHat(), new Spread(normalScores(folded)).rHat()), bulk.effectiveDraws());
    }

    static double[] sorted(double[][] chains) {
        return Arrays.stream(chains).flatMapToDouble(Arrays::stream).sorted().toArray();
    }

    private static double[][] normalScores(double[][] chains) {
        double[] sorted = sorted(chains);
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double[] scores = new double[sorted.length];
        for (int first = 0, end = 0; first < sorted.length; first = end) {
            while (end < sorted.length && Double.compare(sorted[end], sorted[first]) == 0) {
                end++;
            }
            double rank = (first + 1 + end) / 2.0;
            Arrays.fill(
                    scores, first, end, normal.inverseCumulativeProbability((rank - 0.375) / (sorted.length + 0.25)));
        }
        return Arrays.stream(chains)
                .map(chain -> Arrays.stream(chain)
                        .map(value -> scores[Arrays.binarySearch(sorted, value)])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The variance within chains, and that of them all. */
    private static final class Spread {
        /** Keeps the statistics of chains that never moved finite. */
        private static final double FLOOR = 1e-12;

        private final double[][] centred;
        private final int length;
        private final double within;
        private final double total;

        Spread(double[][] chains) {
            length = chains[0].length;
            double[] means = Arrays.stream(chains)
                    .mapToDouble(chain -> Vectors.sum(chain) / length)
                    .toArray();
            double grand = Vectors.sum(means) / means.length;
            centred = new double[chains.length][];
            Arrays.setAll(
                    centred,
                    c -> Arrays.stream(chains[c]).map(value -> value - means[c]).toArray());
            within = autocovariance(0) * length / (length - 1) + FLOOR;
            total = autocovariance(0)
                    + FLOOR
                    + Arrays.stream(means)
                                    .map(mean -> (mean - grand) * (mean - grand))
                                    .sum()
                            / (means.length - 1);
        }

        private double autocovariance(int lag) {
            double sum = 0;
            for (double[] chain : centred) {
                for (int t = lag; t < length; t++) {
                    sum += chain[t] * chain[t - lag];
                }
            }
            return sum / length / centred.length;
        }

        double rHat() {
            return Math.sqrt(total / within);
        }

        /** Autocorrelations are summed in pairs while those stay positive and falling, as Geyer proposed. */
        double effectiveDraws() {
            double time = -1;
            double pair = Double.POSITIVE_INFINITY;
            for (int lag = 0; lag + 1 < length && pair > 0; lag += 2) {
                pair = Math.min(pair, 2 - (2 * within - autocovariance(lag) - autocovariance(lag + 1)) / total);
                time += 2 * Math.max(0, pair);
            }
            return centred.length * length / Math.max(1, time);
        }
    }
}
