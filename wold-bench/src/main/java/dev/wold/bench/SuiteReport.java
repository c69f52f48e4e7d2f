package dev.wold.bench;

import dev.wold.analyse.Gaps;
import dev.wold.bench.support.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The suite's two tables: every result, and wold's results as ratios to the others'. */
final class SuiteReport {
    /** One grid with one kind of gap, each filler's result being its mean over the draws. */
    private record Case(String name, Map<Filler, Result> results) {
        double best(Predicate<Filler> among, ToDoubleFunction<Result> score) {
            return results.entrySet().stream()
                    .filter(entry -> among.test(entry.getKey()))
                    .mapToDouble(entry -> score.applyAsDouble(entry.getValue()))
                    .filter(Double::isFinite)
                    .min()
                    .orElse(Double.NaN);
        }
    }

    private record Ratio(String name, double value) {}

    private final List<Case> cases = new ArrayList<>();
    private final Table details = new Table("grid", "gaps", "filler", "RMSE", "CRPS", "coverage", "seconds");

    void add(String grid, Gaps gaps, Map<Filler, Result> results) {
        cases.add(new Case(grid + ", " + gaps, results));
        results.forEach((filler, result) -> details.row(
                grid,
                gaps,
                filler,
                result.rmse(),
                result.crps(),
                Table.fixed(result.coverage(), 3),
                Table.fixed(result.seconds(), 2)));
    }

    @Override
    public String toString() {
        Table ratios = new Table("ratio", "geometric mean", "worst", "worst case");
        for (Filler ours : List.of(Filler.WOLD, Filler.STATIONARY)) {
            compare(ratios, "RMSE", Result::rmse, ours, "better peer", Filler::isPeer);
            compare(ratios, "CRPS", Result::crps, ours, "gstat", Filler.GSTAT::equals);
            compare(ratios, "time", Result::seconds, ours, "gstat", Filler.GSTAT::equals);
        }
        compare(ratios, "CRPS", Result::crps, Filler.WOLD, "stationary", Filler.STATIONARY::equals);
        return details + "\n" + ratios;
    }

    /** Adds a row, unless the fillers concerned were not run. A case that ours failed is the worst, as NaN. */
    private void compare(
            Table table,
            String scoreName,
            ToDoubleFunction<Result> score,
            Filler ours,
            String rivalName,
            Predicate<Filler> rivals) {
        List<Ratio> ratios = cases.stream()
                .filter(one -> one.results().containsKey(ours) && Double.isFinite(one.best(rivals, score)))
                .map(one -> new Ratio(one.name(), one.best(ours::equals, score) / one.best(rivals, score)))
                .toList();
        if (ratios.isEmpty()) {
            return;
        }
        double meanLog =
                ratios.stream().mapToDouble(ratio -> Math.log(ratio.value())).sum() / ratios.size();
        Ratio worst =
                ratios.stream().max(Comparator.comparingDouble(Ratio::value)).orElseThrow();
        table.row(
                scoreName + ", " + ours + " / " + rivalName,
                Table.fixed(Math.exp(meanLog), 3),
                Table.fixed(worst.value(), 3),
                worst.name());
    }
}
