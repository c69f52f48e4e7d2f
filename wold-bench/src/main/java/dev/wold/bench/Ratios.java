package dev.wold.bench;

import dev.wold.analyse.Scores;
import dev.wold.bench.support.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A table of wold's errors over those of a baseline, which says whether its targets are met. */
final class Ratios {
    /** The 95% intervals should cover between these over all cases, and at least the last in each. */
    private static final double[] COVERAGE = {0.92, 0.98, 0.88};

    private final Table table;
    private final double[] targets;
    private final List<Double> ratios = new ArrayList<>();
    private final List<Scores> scores = new ArrayList<>();

    /** Takes the targets for the ratios' geometric mean and for the largest. */
    Ratios(String baseline, double[] targets) {
        this.table = new Table("case", baseline, "wold", "ratio", "coverage");
        this.targets = targets;
    }

    void add(String name, Scores own, double baseline) {
        ratios.add(own.rmse() / baseline);
        scores.add(own);
        table.row(name, baseline, own.rmse(), Table.fixed(own.rmse() / baseline, 3), Table.fixed(own.coverage(), 3));
    }

    @Override
    public String toString() {
        double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
        double pooled = scores.stream().reduce(Scores::plus).orElseThrow().coverage();
        double least = scores.stream().mapToDouble(Scores::coverage).min().orElseThrow();
        return table + "\n"
                + verdict("Geometric mean", mean, 0, targets[0])
                + verdict("Largest ratio", Collections.max(ratios), 0, targets[1])
                + verdict("Pooled coverage", pooled, COVERAGE[0], COVERAGE[1])
                + verdict("Least coverage", least, COVERAGE[2], 1);
    }

    private static String verdict(String name, double value, double low, double high) {
        return name + " " + Table.fixed(value, 3) + ": " + (value >= low && value <= high ? "within " : "OUTSIDE ")
                + Table.fixed(low, 2) + " to " + Table.fixed(high, 2) + "\n";
    }
}
