package dev.wold.predict.internal.layer;

import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The model of a grid of classes: an exponential variogram with a nugget, fitted to the chance that two cells differ.
 * Its variance is that chance for distant cells, and its intercept the commonest class.
 */
final class ClassModel {
    private static final int[] LAGS = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32};
    /** More distinct values than this, some with fractions, are measurements. */
    private static final int MOST_FRACTIONAL = 64;
    /** Shares and pairs are counted from about so many cells. */
    private static final int SAMPLE = 200_000;
    /** The least variance and the least share of it that is nugget, which keep the kriging equations regular. */
    private static final double LEAST = 1e-3;

    private static final double NUGGET_STEP = 0.02;
    private static final double RANGE_STEP = 1.2;
    private static final double LONGEST_RANGE = 2000;

    /** Legends of land cover have up to about so many classes. */
    private static final int MANY_LEVELS = 32;
    /** Ranks drawn at random differ by a third of their number, and those of a ramp by less than this share. */
    private static final double CLOSE = 0.2;

    private ClassModel() {}

    /** Fits the usable cells. */
    static Model of(Grid usable) {
        double[] values = usable.toArray();
        int stride = Math.max(1, usable.observed() / SAMPLE);
        Map<Double, Integer> counts = new TreeMap<>();
        double[] pairs = new double[LAGS.length];
        double[] differing = new double[LAGS.length];
        for (int cell = 0, seen = 0; cell < values.length; cell++) {
            if (!Double.isNaN(values[cell]) && seen++ % stride == 0) {
                counts.merge(values[cell], 1, Integer::sum);
                for (int h = 0; h < LAGS.length; h++) {
                    int across = cell % usable.cols() + LAGS[h] < usable.cols() ? cell + LAGS[h] : values.length;
                    for (int other : new int[] {across, cell + LAGS[h] * usable.cols()}) {
                        if (other < values.length && !Double.isNaN(values[other])) {
                            pairs[h]++;
                            differing[h] += values[other] != values[cell] ? 1 : 0;
                        }
                    }
                }
            }
        }
        if (counts.size() > MOST_FRACTIONAL && counts.keySet().stream().anyMatch(value -> value != Math.rint(value))) {
            throw new InputException("The values do not look like classes: there are at least " + counts.size()
                    + " different ones, some with fractions. Leave out {@classes}.");
        }
        double total = counts.values().stream().mapToDouble(count -> count).sum();
        double alike = counts.values().stream()
                .mapToDouble(count -> Math.pow(count / total, 2))
                .sum();
        double commonest =
                Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
        return variogram(pairs, differing, Math.max(LEAST, 1 - alike)).with(Map.of(Mean.INTERCEPT, commonest));
    }

    /** Weighted least squares over a grid of ranges and nuggets. Without pairs, the longest range stands. */
    private static Model variogram(double[] pairs, double[] differing, double sill) {
        double[] best = {Double.POSITIVE_INFINITY, 0, 0};
        for (double range = LONGEST_RANGE; range > 0.5; range /= RANGE_STEP) {
            for (double nugget = LEAST; nugget < 1; nugget += NUGGET_STEP) {
                double misfit = 0;
                for (int h = 0; h < LAGS.length; h++) {
                    double expected = sill * (1 - (1 - nugget) * Math.exp(-LAGS[h] / range));
                    misfit += pairs[h] / LAGS[h] * Math.pow(differing[h] / Math.max(1, pairs[h]) / expected - 1, 2);
                }
                best = misfit < best[0] ? new double[] {misfit, range, nugget} : best;
            }
        }
        return Model.of(
                "matern",
                Map.of(
                        "variance",
                        sill * (1 - best[2]),
                        "range",
                        best[1],
                        "smoothness",
                        0.5,
                        "nugget",
                        sill * best[2]));
    }

    /** Says so if the options ask for something that has no meaning for classes, or the classes look like measurements. */
    static List<Warning> warnings(Observations data, Recipe recipe) {
        return Stream.concat(ignored(recipe).stream(), ordered(data).stream()).toList();
    }

    /** Classes have no order, so two that touch lie as far apart in rank as any two. The levels of a ramp lie close. */
    private static List<Warning> ordered(Observations data) {
        double[] levels = Arrays.stream(data.values).distinct().sorted().toArray();
        DoubleSummaryStatistics steps = IntStream.range(1, levels.length > MANY_LEVELS ? data.count() : 0)
                .filter(i -> data.values[i] != data.values[i - 1])
                .mapToDouble(i -> Math.abs(
                        Arrays.binarySearch(levels, data.values[i]) - Arrays.binarySearch(levels, data.values[i - 1])))
                .summaryStatistics();
        return steps.getCount() == 0 || steps.getAverage() > CLOSE * levels.length
                ? List.of()
                : List.of(
                        new Warning(
                                "ordered-classes",
                                "The values were filled as classes, but there are " + levels.length
                                        + " of them and neighbours differ"
                                        + " by small steps, as measurements under a colour ramp do. If so, use {@no-classes}, and not {@classes}."));
    }

    private static List<Warning> ignored(Recipe recipe) {
        boolean ignored = !recipe.defaultFit()
                || recipe.fit().transform() != Transform.NONE
                || !recipe.fit().covariates().isEmpty()
                || recipe.options().decompose();
        return ignored
                ? List.of(new Warning(
                        "model-ignored",
                        "The values are classes, so the options for a model, a transform and covariates play no part."
                                + " To fill them as numbers, use {@no-classes}."))
                : List.of();
    }
}
