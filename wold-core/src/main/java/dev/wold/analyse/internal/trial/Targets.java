package dev.wold.analyse.internal.trial;

import dev.wold.analyse.internal.trial.Formula.Role;
import dev.wold.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the mean of a level is made of. The <em>subjects</em> are the treatment, or an entry and a field, and a line of the
 * table stands for a level of each.
 *
 * <p>A mean holds every term that is constant within its subjects. Another slope is taken at its average, and another random
 * term at 0. The levels of another fixed term weigh equally; but where terms are nested that cannot be estimated, and the
 * combinations of levels that occur weigh equally instead.
 *
 * <p>A target is a row with the weight of each coefficient, then of each field, and then of each random term's effect at a
 * level that no plot has.
 */
final class Targets {
    private static final int NONE = -1;
    private static final int TOGETHER = -2;

    final int width;
    private final Terms terms;
    private final List<Factor> subjects;
    /** For each term, the subject within which it is constant. */
    private final int[] heldBy;

    /** The subject within which the field is constant. */
    private final int fieldHeldBy;

    private final Map<Integer, Average> averages = new HashMap<>();

    /**
     * The weights of a fixed term's levels, such as the replicates of the mean's own site.
     *
     * @param anchors the columns in which the levels must agree with the mean's
     * @param shares by the names in those columns
     */
    private record Average(List<Column> anchors, Map<List<String>, double[]> shares) {}

    Targets(Terms terms, List<Factor> subjects) {
        this.terms = terms;
        this.subjects = subjects;
        width = terms.kept.length + terms.fields.size() + terms.groups.size();
        heldBy = terms.factors.stream().mapToInt(this::holder).toArray();
        fieldHeldBy = holder(terms.sites);
        int[] averaged = IntStream.range(0, heldBy.length)
                .filter(g -> heldBy[g] == NONE && terms.roles.get(g) == Role.FIXED)
                .toArray();
        boolean nested = terms.further()
                .anyMatch(g -> terms.roles.get(g) == Role.FIXED
                        && terms.groups.get(g).size() < terms.factors.get(g).size() - 1);
        Factor combinations = new Factor(
                IntStream.of(averaged)
                        .mapToObj(g -> terms.factors.get(g).columns)
                        .flatMap(List::stream)
                        .toList(),
                terms.lines);
        for (int g : averaged) {
            Factor factor = terms.factors.get(g);
            averages.put(g, average(factor, (nested ? combinations : factor).firstLines));
        }
    }

    private int holder(Factor term) {
        boolean named = term.columns.stream()
                .allMatch(column -> subjects.stream().anyMatch(subject -> subject.columns.contains(column)));
        return IntStream.range(0, subjects.size())
                .filter(s -> subjects.get(s).determines(term))
                .findFirst()
                .orElse(named ? TOGETHER : NONE);
    }

    private Average average(Factor factor, List<Integer> lines) {
        List<Column> anchors = new ArrayList<>();
        subjects.forEach(subject ->
                subject.columns.stream().filter(factor.columns::contains).forEach(anchors::add));
        terms.further()
                .filter(g -> heldBy[g] >= 0 && terms.roles.get(g) == Role.FIXED)
                .mapToObj(terms.factors::get)
                .filter(factor::determines)
                .forEach(outer -> anchors.addAll(outer.columns));
        Map<List<String>, double[]> shares = new HashMap<>();
        for (int line : lines) {
            List<String> key =
                    anchors.stream().map(column -> column.level(line)).toList();
            shares.computeIfAbsent(key, absent -> new double[factor.size()])[factor.at(line)]++;
        }
        shares.values().forEach(counts -> Vectors.scale(counts, 1 / Vectors.sum(counts)));
        return new Average(anchors, shares);
    }

    /** Whether the means hold a term at their own level. */
    boolean holds(int term) {
        return heldBy[term] != NONE;
    }

    /** The names that the subjects' levels have in some columns. */
    private List<String> names(List<Column> columns, int[] lines) {
        return columns.stream()
                .map(column -> column.level(lines[subjectOf(column)]))
                .toList();
    }

    private int subjectOf(Column column) {
        for (int s = 0; s < subjects.size(); s++) {
            if (subjects.get(s).columns.contains(column)) {
                return s;
            }
        }
        return IntStream.range(0, heldBy.length)
                .filter(g -> heldBy[g] >= 0 && terms.factors.get(g).columns.contains(column))
                .map(g -> heldBy[g])
                .findFirst()
                .orElseThrow();
    }

    private int level(int term, int[] lines) {
        Factor factor = terms.factors.get(term);
        return heldBy[term] == TOGETHER ? factor.find(names(factor.columns, lines)) : factor.at(lines[heldBy[term]]);
    }

    /** The weight of each column of the terms; empty if a fixed term lacks the level. */
    Optional<double[]> columns(int... lines) {
        double[] row = new double[terms.firstColumn(heldBy.length)];
        for (int g = 0; g < heldBy.length; g++) {
            Average average = averages.get(g);
            if (average != null) {
                double[] shares = average.shares.get(names(average.anchors, lines));
                if (shares == null) {
                    return Optional.empty();
                }
                System.arraycopy(shares, 0, row, terms.firstColumn(g), shares.length);
            } else if (holds(g) && level(g, lines) >= 0) {
                terms.put(row, g, level(g, lines));
            } else if (holds(g) && terms.roles.get(g) != Role.RANDOM) {
                return Optional.empty();
            }
        }
        return Optional.of(row);
    }

    /** The target of a level whose {@link #columns} there are. */
    double[] row(int... lines) {
        int size = terms.kept.length;
        double[] row = Arrays.copyOf(Vectors.pick(columns(lines).orElseThrow(), terms.kept), width);
        int count = terms.fields.size();
        for (int f = 0; f < count; f++) {
            row[size + f] = fieldHeldBy < 0
                    ? 1.0 / count
                    : terms.outlines.get(f).cells().containsKey(lines[fieldHeldBy]) ? 1 : 0;
        }
        for (int g : terms.random()) {
            row[size + count + g] = holds(g) && level(g, lines) < 0 ? 1 : 0;
        }
        return row;
    }

    /** The targets of all levels of a single subject. */
    SparseRows rows() {
        List<Integer> lines = subjects.get(0).firstLines;
        return new SparseRows(lines.size(), width, level -> row(lines.get(level)));
    }

    /** What the plots do not tell of the differences between the levels of a single subject. */
    Confounding confounding() {
        return new Confounding(subjects.get(0).firstLines.stream()
                .map(line -> terms.aliasing.defects(columns(line).orElseThrow()))
                .toList());
    }
}
