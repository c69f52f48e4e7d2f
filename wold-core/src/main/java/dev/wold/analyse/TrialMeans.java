package dev.wold.analyse;

import dev.wold.analyse.internal.trial.Column;
import dev.wold.analyse.internal.trial.MeanTable;
import dev.wold.analyse.internal.trial.compare.Dunnett;
import dev.wold.analyse.internal.trial.compare.LetterGroups;
import dev.wold.run.InputException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** The means of a trial's treatments, or the marginal means of one of its factors, and how they compare. Immutable. */
public final class TrialMeans {
    private final MeanTable table;

    /**
     * A level less a control.
     *
     * @param level its name
     * @param difference its mean less the control's
     * @param adjustedP Dunnett's p-value, which allows for all the comparisons with that control
     */
    public record Comparison(String level, Trial.Estimate difference, double adjustedP) {}

    TrialMeans(MeanTable table) {
        this.table = table;
    }

    /** The name of the treatment or factor. */
    public String name() {
        return table.name;
    }

    /** The levels, from the highest mean down. */
    public List<Trial.Treatment> means() {
        return table.ranked;
    }

    /** A level's mean on this field's average soil, whose error is free of the doubt about other fields like it. */
    public Trial.Estimate fieldMean(String level) {
        return table.fieldMeans.get(table.number(level));
    }

    /** One level's mean less another's. */
    public Trial.Estimate contrast(String one, String other) {
        if (one.equals(other)) {
            throw new InputException("A contrast needs two treatments, and both are " + Column.quote(one) + ".");
        }
        return table.difference(table.number(one), table.number(other));
    }

    /** Any weighted sum of the means, by level. */
    public Trial.Estimate contrast(Map<String, Double> weights) {
        double[] all = new double[table.levels.size()];
        weights.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(weight -> all[table.number(weight.getKey())] = weight.getValue());
        if (!weights.values().stream().allMatch(Double::isFinite)) {
            throw new InputException("The weights of a contrast must be finite numbers.");
        }
        return table.sum(all);
    }

    /** The standard error of the difference between two levels, averaged over all pairs. */
    public double averageSed() {
        return table.averageSed;
    }

    /** The least significant difference of an average pair, at a level such as 0.95. */
    public double lsd(double level) {
        return new Trial.Estimate(0, table.averageSed, table.averageFreedom, table.averageSed).margin(level);
    }

    /**
     * Letters by level, such that two levels share one exactly when the interval of their own difference holds 0. With more
     * than 52 groups each is a letter and a number. The map is empty where it would take more than a thousand.
     */
    public Map<String, String> groups(double level) {
        int[] ranked =
                table.ranked.stream().mapToInt(one -> table.number(one.level())).toArray();
        // Quantiles are slow, and those at the whole degrees of freedom to each side settle nearly every pair.
        Map<Double, Double> quantiles = new HashMap<>();
        BiPredicate<Trial.Estimate, Double> within = (pair, df) -> Math.abs(pair.value())
                <= pair.standardError()
                        * quantiles.computeIfAbsent(df, whole -> new Trial.Estimate(0, 1, whole, 1).margin(level));
        Map<String, String> groups = new LinkedHashMap<>();
        LetterGroups.of(ranked.length, (one, other) -> {
                    Trial.Estimate pair = table.difference(ranked[one], ranked[other]);
                    return within.test(pair, Math.ceil(pair.df()))
                            || (within.test(pair, Math.floor(pair.df())) && pair.p() >= 1 - level);
                })
                .ifPresent(letters -> IntStream.range(0, ranked.length)
                        .forEach(rank -> groups.put(table.levels.get(ranked[rank]), letters.get(rank))));
        return Collections.unmodifiableMap(groups);
    }

    /** Every other level less a control, from the highest mean down. */
    public List<Comparison> control(String control) {
        int base = table.number(control);
        int[] others = table.ranked.stream()
                .mapToInt(one -> table.number(one.level()))
                .filter(level -> level != base)
                .toArray();
        double correlation = averageCorrelation(others, base);
        return IntStream.of(others)
                .mapToObj(level -> {
                    Trial.Estimate pair = table.difference(level, base);
                    double t = pair.standardError() > 0 ? Math.abs(pair.value()) / pair.standardError() : 0;
                    double p = Dunnett.p(t, pair.df(), others.length, correlation);
                    return new Comparison(table.levels.get(level), pair, Math.max(pair.p(), p));
                })
                .toList();
    }

    /** Between the differences from a control, by the law of cosines. */
    private double averageCorrelation(int[] others, int base) {
        double sum = 0;
        for (int i = 0; i < others.length; i++) {
            double one = table.difference(others[i], base).standardError();
            for (int j = 0; j < i; j++) {
                double other = table.difference(others[j], base).standardError();
                double between = table.difference(others[i], others[j]).standardError();
                sum += one * other > 0 ? (one * one + other * other - between * between) / (2 * one * other) : 0;
            }
        }
        return others.length > 1 ? 2 * sum / others.length / (others.length - 1) : 0;
    }
}
