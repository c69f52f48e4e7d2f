package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.internal.dates.TimeCurve;
import dev.wold.run.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How far the layers of a band differ with their distance in time and in season: the variogram
 * {@code γ(Δ) = noise + drift·(1 − exp(−(Δ/range)^power)) + yearly·sin²(πΔ/year) + daily·sin²(πΔ/day)}, fitted to the
 * pairs of layers. It gives the weights that other layers deserve before anything is seen of a layer.
 */
final class TimeVariogram {
    /** Layers are compared at so many cells, of which a pair must share a few. */
    private static final int CELLS = 512;

    private static final int LEAST_COMMON_CELLS = 4;
    /** Each layer is paired with so many of the next ones, and with twice as many later ones. */
    private static final int NEXT = 8;

    /** The sizes take so many steps, for each of so many ranges. */
    private static final int ROUNDS = 60;

    private static final int RANGES = 8;
    /** The noise is at least this share of the nearest layers' variogram, which keeps the weights tame. */
    private static final double LEAST_NOISE = 0.02;

    /** Layers beyond so many are screened by the nearer ones. */
    private static final int MOST_WEIGHTS = 12;

    private final boolean calendar;
    /** Whether the dates go through the day. Passes that all fall at about ten o'clock say nothing of midnight. */
    private final boolean hourly;

    private final List<Pair> pairs = new ArrayList<>();
    private double range = 1;
    private double power = 1;
    private double[] sizes;

    /** Two layers: the time between them, half their mean squared difference, and how much that counts. */
    private record Pair(double lag, double semivariance, double weight) {}

    /** Learns from a band's layers, in order of time. */
    TimeVariogram(List<ScaledLayer> band, boolean calendar) {
        this.calendar = calendar;
        this.hourly = calendar
                && band.stream()
                        .anyMatch(layer -> Math.abs(Math.sin(Math.PI
                                        * (layer.source.time()
                                                - band.get(0).source.time())))
                                > 0.5);
        int[] cells = ScaledLayer.someSeen(band, CELLS);
        for (int a = 0; a < band.size(); a++) {
            int later = band.size() - a - 1;
            for (int k = 0; k < Math.min(later, 3 * NEXT); k++) {
                int step = k < NEXT || later <= 3 * NEXT ? k : NEXT + (int) (Seeds.uniform(a, k) * (later - NEXT));
                compare(band.get(a), band.get(a + 1 + step), cells, 1.0 / Math.min(k + 1, NEXT));
            }
        }
        // With nothing to compare, layers are taken to be unrelated.
        double spread = band.stream()
                .mapToDouble(s -> s.deviation * s.deviation)
                .average()
                .orElse(0);
        this.sizes = new double[] {spread, 0, 0, 0};
        if (!pairs.isEmpty()) {
            fit();
        }
    }

    private void compare(ScaledLayer a, ScaledLayer b, int[] cells, double weight) {
        double squares = 0;
        int count = 0;
        for (int cell : cells) {
            if (a.seen.get(cell) && b.seen.get(cell)) {
                double difference = a.at(cell) - b.at(cell);
                squares += difference * difference;
                count++;
            }
        }
        if (count >= LEAST_COMMON_CELLS) {
            double share = (double) count / cells.length;
            pairs.add(new Pair(b.source.time() - a.source.time(), squares / count / 2, weight * Math.sqrt(share)));
        }
    }

    private void fit() {
        double mean =
                pairs.stream().mapToDouble(pair -> pair.semivariance).average().orElseThrow();
        DoubleSummaryStatistics lags = pairs.stream()
                .mapToDouble(pair -> pair.lag)
                .filter(lag -> lag > 0)
                .summaryStatistics();
        sizes = new double[] {mean, 0, 0, 0};
        if (mean == 0 || lags.getCount() == 0) {
            return;
        }
        double least = Double.POSITIVE_INFINITY;
        double[] best = {range, power};
        for (int trial = 0; trial < 2 * RANGES; trial++) {
            range = lags.getMin() * Math.pow(2 * lags.getMax() / lags.getMin(), (trial % RANGES + 1.0) / RANGES);
            power = trial < RANGES ? 1 : 1.7;
            double[][] terms = pairs.stream().map(pair -> terms(pair.lag)).toArray(double[][]::new);
            double[] found = {mean / 4, mean, mean / 4, mean / 20};
            double deviance = 0;
            for (int round = 0; round < ROUNDS; round++) {
                deviance = improve(found, terms, round == ROUNDS - 1);
            }
            if (deviance < least) {
                least = deviance;
                best = new double[] {range, power};
                sizes = found;
            }
        }
        range = best[0];
        power = best[1];
        sizes[0] = Math.max(sizes[0], LEAST_NOISE * at(lags.getMin()));
    }

    /** One multiplicative step towards the best sizes under a gamma likelihood, which keeps them positive. */
    private double improve(double[] found, double[][] terms, boolean scored) {
        double[] wanted = new double[found.length];
        double[] given = new double[found.length];
        double deviance = 0;
        for (int p = 0; p < terms.length; p++) {
            Pair pair = pairs.get(p);
            double fitted = Vectors.dot(found, terms[p]) + Double.MIN_NORMAL;
            for (int k = 0; k < found.length; k++) {
                wanted[k] += pair.weight * terms[p][k] / fitted * (pair.semivariance / fitted);
                given[k] += pair.weight * terms[p][k] / fitted;
            }
            deviance += scored ? pair.weight * (pair.semivariance / fitted + Math.log(fitted)) : 0;
        }
        Arrays.setAll(found, k -> given[k] > 0 ? found[k] * wanted[k] / given[k] : 0);
        return deviance;
    }

    private double[] terms(double lag) {
        double yearly = calendar ? Math.sin(Math.PI * lag / TimeCurve.YEAR) : 0;
        double daily = hourly ? Math.sin(Math.PI * lag) : 0;
        return new double[] {1, -Math.expm1(-Math.pow(Math.abs(lag) / range, power)), yearly * yearly, daily * daily};
    }

    private double at(double lag) {
        return Vectors.dot(sizes, terms(lag));
    }

    /** The few layers of a layer's band that should differ least from it. */
    private List<ScaledLayer> nearest(ScaledLayer target, List<ScaledLayer> layers) {
        ToDoubleFunction<ScaledLayer> lag = layer -> Math.abs(layer.source.time() - target.source.time());
        return layers.stream()
                .filter(layer -> !layer.source.outside() && layer.source.band() == target.source.band())
                .sorted(Comparator.<ScaledLayer>comparingDouble(layer -> at(lag.applyAsDouble(layer)))
                        .thenComparingDouble(lag))
                .limit(MOST_WEIGHTS)
                .toList();
    }

    /** The weights of ordinary kriging in time from the nearest drafts of a layer's band. They sum to 1, if there are any. */
    double[] weights(ScaledLayer target, List<RoughFill> drafts) {
        List<ScaledLayer> layers = drafts.stream().map(draft -> draft.layer).toList();
        List<ScaledLayer> near = nearest(target, layers);
        double[] lags = near.stream()
                .mapToDouble(layer -> layer.source.time() - target.source.time())
                .toArray();
        double[] kriged =
                TimeCurve.krige(this::at, lags, new double[lags.length]).weights();
        double[] weights = new double[layers.size()];
        for (int i = 0; i < kriged.length; i++) {
            weights[layers.indexOf(near.get(i))] = kriged[i];
        }
        return weights;
    }
}
