package dev.wold.analyse;

import dev.wold.predict.internal.holdout.Depths;
import dev.wold.predict.internal.holdout.HoldOut.Outcome;
import dev.wold.predict.internal.law.UserUnits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Hidden cells with their predictions and depths, whose scores are weighted to the depths of the real gaps. */
final class HiddenCells {
    private final List<Outcome> cells;

    private final List<HiddenSums> sums;

    HiddenCells(List<Outcome> cells) {
        this(cells, List.of());
    }

    HiddenCells(List<Outcome> cells, List<HiddenSums> sums) {
        this.cells = cells;
        this.sums = sums;
    }

    /** Whether the interval of each sum over a square held it. */
    List<Boolean> sumsHeld() {
        return sums.stream().flatMap(layer -> layer.held().stream()).toList();
    }

    static HiddenCells pooled(List<HiddenCells> parts) {
        return new HiddenCells(
                parts.stream().flatMap(part -> part.cells.stream()).toList(),
                parts.stream().flatMap(part -> part.sums.stream()).toList());
    }

    int size() {
        return cells.size();
    }

    double[] standardised() {
        return cells.stream().mapToDouble(Outcome::score).toArray();
    }

    private long[] counts() {
        long[] counts = new long[Depths.CLASSES];
        cells.forEach(cell -> counts[Depths.classOf(cell.depth())]++);
        return counts;
    }

    /** The share of the real gaps, counted by class, that lie no deeper than enough hidden cells did. */
    double reach(long[] real) {
        long[] hidden = counts();
        double reached = hidden[Depths.EMPTY] > 0 ? real[Depths.EMPTY] : 0;
        long deeper = 0;
        for (int kind = Depths.EMPTY - 1; kind >= 0; kind--) {
            deeper += hidden[kind];
            reached += kind == 0 || deeper >= Math.min(Depths.FEWEST, real[kind]) ? (double) real[kind] : 0;
        }
        return reached / (double) Arrays.stream(real).sum();
    }

    /** The hidden cells that stand for some classes of the real gaps, and those gaps' share of all. */
    private record Group(int[] kinds, List<Outcome> cells, double share) {}

    private List<Group> groups(long[] real) {
        List<Group> groups = new ArrayList<>();
        for (int[] kinds : Depths.groups(real, counts())) {
            List<Outcome> own = cells.stream()
                    .filter(cell -> Depths.classOf(cell.depth()) >= kinds[0]
                            && Depths.classOf(cell.depth()) <= kinds[kinds.length - 1])
                    .toList();
            double gaps =
                    IntStream.of(kinds).mapToDouble(kind -> (double) real[kind]).sum();
            groups.add(new Group(kinds, own, gaps / (double) Arrays.stream(real).sum()));
        }
        return groups;
    }

    /** The weighted share of the cells whose standardised errors pass a test. */
    double share(long[] real, DoublePredicate test) {
        double share = 0;
        for (Group group : groups(real)) {
            long passed =
                    group.cells.stream().filter(cell -> test.test(cell.score())).count();
            share += group.share * (double) passed / group.cells.size();
        }
        return share;
    }

    /** The scores, weighted to real gaps that are counted by class. */
    Scores scores(long[] real) {
        return groups(real).stream()
                .map(group -> unweighted(group.cells, Scores.USUAL_LEVEL).weighted(group.share * size(), 1))
                .reduce(Scores::plus)
                .orElseThrow();
    }

    /**
     * The same for a fill. The errors at each depth are scaled by the ratio of the standard errors stated there, real to
     * hidden: the gaps may lie on rougher ground than the hidden cells, or deeper than any of them.
     */
    Scores scores(GapDepths real, double level) {
        return groups(real.counts).stream()
                .map(group -> {
                    double scale = Math.sqrt(stated(group, real) / variance(group));
                    return unweighted(group.cells, level)
                            .weighted(group.share * size(), Double.isFinite(scale) ? scale : 1);
                })
                .reduce(Scores::plus)
                .orElseThrow();
    }

    /** The root mean square of the standard errors that go with those scores. */
    double standardError(GapDepths real) {
        return Math.sqrt(groups(real.counts).stream()
                .mapToDouble(group -> group.share * stated(group, real))
                .sum());
    }

    /** The mean variance of a group's real gaps, or of its hidden cells if the former is not known. */
    private static double stated(Group group, GapDepths real) {
        double sum = IntStream.of(group.kinds)
                .mapToDouble(kind -> real.variances[kind])
                .sum();
        return sum > 0
                ? sum
                        / (double) IntStream.of(group.kinds)
                                .mapToLong(kind -> real.counts[kind])
                                .sum()
                : variance(group);
    }

    private static double variance(Group group) {
        return group.cells.stream()
                .mapToDouble(cell -> cell.error() * cell.error())
                .average()
                .orElse(0);
    }

    private static Scores unweighted(List<Outcome> cells, double level) {
        double reach = UserUnits.reach(level);
        return Scores.of(
                cells.stream().mapToDouble(cell -> Double.NaN).toArray(),
                cells.stream().mapToDouble(Outcome::mean).toArray(),
                cells.stream().mapToDouble(Outcome::error).toArray(),
                new double[][] {
                    cells.stream()
                            .mapToDouble(cell -> cell.ends().applyAsDouble(-reach))
                            .toArray(),
                    cells.stream()
                            .mapToDouble(cell -> cell.ends().applyAsDouble(reach))
                            .toArray()
                },
                cells.stream().mapToDouble(Outcome::truth).toArray(),
                level);
    }
}
