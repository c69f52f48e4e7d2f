package dev.wold.analyse;

import dev.wold.analyse.internal.validate.Depths;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.Prediction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Hidden cells with their predictions and depths, whose scores are weighted to the depths of the real gaps. */
final class HeldOut {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    /** The intervals between whose ends an error is placed, which serves any transform or bound. */
    private static final double[] LEVELS = {1e-6, 0.5, 0.8, Scores.USUAL_LEVEL, 0.999};
    /** Stands for the standardised error of a miss that was stated to be impossible. */
    private static final double FARTHEST = 1e3;

    private final List<Outcome> cells;

    /**
     * What a filler made of a grid.
     *
     * @param lower the lower ends of the intervals at a level
     * @param upper their upper ends
     */
    record Guess(Grid values, Grid errors, DoubleFunction<Grid> lower, DoubleFunction<Grid> upper) {
        static Guess of(Prediction prediction) {
            return new Guess(prediction.values(), prediction.standardErrors(), prediction::lower, prediction::upper);
        }

        /** With the intervals of a normal law. */
        static Guess normal(Grid values, Grid errors) {
            DoubleFunction<Grid> shifted =
                    score -> values.withValues(Vectors.plus(values.toArray(), score, errors.toArray()));
            return new Guess(
                    values, errors, level -> shifted.apply(-score(level)), level -> shifted.apply(score(level)));
        }
    }

    private record Outcome(
            int kind, double truth, double mean, double error, double lower, double upper, double standardised) {}

    private HeldOut(List<Outcome> cells) {
        this.cells = cells;
    }

    /** Sets a guess from a training grid against the truth, at those of some hidden cells that it predicts. */
    static HeldOut of(Grid truth, Grid training, int[] hidden, Guess guess) {
        double[] depths = Depths.of(training, hidden);
        double[] actual = Vectors.pick(truth.toArray(), hidden);
        double[] means = Vectors.pick(guess.values().toArray(), hidden);
        double[] errors = Vectors.pick(guess.errors().toArray(), hidden);
        int levels = LEVELS.length;
        double[][] ends = new double[2 * levels][];
        double[] scores = new double[2 * levels];
        for (int i = 0; i < levels; i++) {
            ends[i] = Vectors.pick(guess.lower().apply(LEVELS[i]).toArray(), hidden);
            ends[levels + i] = Vectors.pick(guess.upper().apply(LEVELS[i]).toArray(), hidden);
            scores[levels + i] = score(LEVELS[i]);
            scores[i] = -scores[levels + i];
        }
        int usual = Arrays.binarySearch(LEVELS, Scores.USUAL_LEVEL);
        List<Outcome> cells = new ArrayList<>();
        for (int t = 0; t < hidden.length; t++) {
            if (!Double.isNaN(means[t])) {
                cells.add(new Outcome(
                        Depths.classOf(depths[t]),
                        actual[t],
                        means[t],
                        errors[t],
                        ends[usual][t],
                        ends[levels + usual][t],
                        standardised(actual[t], t, ends, scores)));
            }
        }
        return new HeldOut(cells);
    }

    /** The normal score at the upper end of an interval. */
    static double score(double level) {
        return NORMAL.inverseSurvivalProbability((1 - level) / 2);
    }

    /** The normal score at which an interval would just hold the truth. */
    private static double standardised(double truth, int t, double[][] ends, double[] scores) {
        int side = truth < ends[0][t] ? -1 : 1;
        int first = side < 0 ? 0 : LEVELS.length;
        if (side * (truth - ends[first][t]) <= 0) {
            return 0;
        }
        int at = first + 1;
        while (at < first + LEVELS.length - 1 && side * (truth - ends[at][t]) > 0) {
            at++;
        }
        double past = Math.abs((truth - ends[at - 1][t]) / (ends[at][t] - ends[at - 1][t]));
        return side * Math.min(FARTHEST, Math.abs(scores[at - 1] + past * (scores[at] - scores[at - 1])));
    }

    static HeldOut pooled(List<HeldOut> parts) {
        return new HeldOut(parts.stream().flatMap(part -> part.cells.stream()).toList());
    }

    int size() {
        return cells.size();
    }

    double[] standardised() {
        return cells.stream().mapToDouble(Outcome::standardised).toArray();
    }

    private long[] counts() {
        long[] counts = new long[Depths.CLASSES];
        cells.forEach(cell -> counts[cell.kind]++);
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
                    .filter(cell -> cell.kind >= kinds[0] && cell.kind <= kinds[kinds.length - 1])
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
            long passed = group.cells.stream()
                    .filter(cell -> test.test(cell.standardised))
                    .count();
            share += group.share * (double) passed / group.cells.size();
        }
        return share;
    }

    /** The scores, weighted to real gaps that are counted by class. */
    Scores scores(long[] real) {
        return groups(real).stream()
                .map(group -> unweighted(group.cells).weighted(group.share * size(), 1))
                .reduce(Scores::plus)
                .orElseThrow();
    }

    /**
     * The same for a fill. The errors at each depth are scaled by the ratio of the standard errors stated there, real to
     * hidden: the gaps may lie on rougher ground than the hidden cells, or deeper than any of them.
     */
    Scores scores(GapDepths real) {
        return groups(real.counts).stream()
                .map(group -> {
                    double scale = Math.sqrt(stated(group, real) / variance(group));
                    return unweighted(group.cells).weighted(group.share * size(), Double.isFinite(scale) ? scale : 1);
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
                .mapToDouble(cell -> cell.error * cell.error)
                .average()
                .orElse(0);
    }

    private static Scores unweighted(List<Outcome> cells) {
        return Scores.of(
                cells.stream().mapToDouble(cell -> Double.NaN).toArray(),
                cells.stream().mapToDouble(Outcome::mean).toArray(),
                cells.stream().mapToDouble(Outcome::error).toArray(),
                new double[][] {
                    cells.stream().mapToDouble(Outcome::lower).toArray(),
                    cells.stream().mapToDouble(Outcome::upper).toArray()
                },
                cells.stream().mapToDouble(Outcome::truth).toArray(),
                Scores.USUAL_LEVEL);
    }
}
