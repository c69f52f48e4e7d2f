package dev.wold.analyse.internal.trial;

import dev.wold.analyse.internal.trial.Formula.Role;
import dev.wold.analyse.internal.trial.field.Field;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds blocks whose labels start again in each replicate or site, and were given as if block 1 were one place throughout.
 * Such a term is known by its name, or else by being one patch of ground in each level of another term, with other
 * treatments each time. Blocks that run on across the replicates are one patch as they stand, and are right.
 */
final class PooledBlocks {
    /** The usual names of the units, from the largest down. */
    private static final List<Pattern> UNITS = Stream.of(
                    "site|loc|location|env|environment|trial",
                    "rep|repl|replicate|replication",
                    ".{0,10}(block|bloc|blk)")
            .map(names -> Pattern.compile("(" + names + ")s?(no|id|num|number)?"))
            .toList();

    private final PlotTable table;
    private final Terms terms;
    private final boolean placed;

    private PooledBlocks(PlotTable table, Terms terms, boolean placed) {
        this.table = table;
        this.terms = terms;
        this.placed = placed;
    }

    static List<Warning> of(PlotTable table, Layout layout, Terms terms) {
        PooledBlocks search = new PooledBlocks(table, terms, !layout.positions.isEmpty());
        List<Column> others = new ArrayList<>(layout.positions);
        others.addAll(terms.treatments().columns);
        others.addAll(terms.sites.columns);
        return terms.further()
                .filter(g -> terms.roles.get(g) != Role.SLOPE)
                .mapToObj(terms.factors::get)
                .filter(term -> Collections.disjoint(term.columns, others) && !search.inPatches(term))
                .flatMap(term -> search.warning(term).stream())
                .toList();
    }

    /** A column's place among the units; −1 if it has no such name. */
    private int rank(Column column) {
        return terms.sites.columns.contains(column)
                ? 0
                : IntStream.range(0, UNITS.size())
                        .filter(unit -> UNITS.get(unit)
                                .matcher(PlotTable.key(column.name()))
                                .matches())
                        .findFirst()
                        .orElse(-1);
    }

    private Optional<Warning> warning(Factor blocks) {
        int own = blocks.columns.stream().mapToInt(this::rank).max().orElseThrow();
        List<Column> outer = table.columns().stream()
                .filter(column -> !blocks.columns.contains(column)
                        && !terms.treatments().columns.contains(column))
                .filter(column -> own >= 0 ? rank(column) >= 0 && rank(column) < own : nestsOnTheGround(column, blocks))
                .filter(column -> 2 * within(List.of(column), blocks).size() > 3 * blocks.size())
                .sorted(Comparator.comparingInt(this::rank))
                .toList();
        Factor meant = within(outer, blocks);
        if (outer.isEmpty()
                || meant.size() == terms.lines.length
                || terms.further()
                        .anyMatch(g -> terms.factors.get(g).determines(meant) && terms.roles.get(g) != Role.SLOPE)) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "blocks-pooled",
                "The labels of " + Column.quote(blocks.name()) + " start again in each "
                        + Column.quote(PlotTable.name(outer))
                        + ", so " + meant.size() + " places were taken as " + blocks.size()
                        + ". If they are different places, write the term as " + Column.term(meant.name()) + "."));
    }

    private Factor within(List<Column> outer, Factor blocks) {
        return new Factor(Stream.concat(outer.stream(), blocks.columns.stream()).toList(), terms.lines);
    }

    private boolean nestsOnTheGround(Column column, Factor blocks) {
        if (terms.further().noneMatch(g -> terms.factors.get(g).columns.equals(List.of(column)))) {
            return false;
        }
        Factor nested = within(List.of(column), blocks);
        // A factor on whole plots has the same treatments in each of its patches.
        return inPatches(nested)
                && 2 * within(terms.treatments().columns, blocks).size()
                        > 3 * within(terms.treatments().columns, nested).size() * blocks.size() / nested.size();
    }

    /** Whether each level's plots are about one patch: missing plots may cut a few in two. */
    private boolean inPatches(Factor factor) {
        int patches = 0;
        for (Field field : terms.fields) {
            int[] levelAt = new int[field.rows * field.cols];
            Arrays.fill(levelAt, -1);
            IntStream.range(0, field.cells.length)
                    .forEach(plot -> levelAt[field.cells[plot]] = factor.levelOf[field.first + plot]);
            Set<Integer> seen = new HashSet<>();
            for (int cell : field.cells) {
                patches += seen.add(cell) ? spread(field, levelAt, cell, seen) : 0;
            }
        }
        return placed && 2 * patches < 3 * factor.size();
    }

    /** Marks the patch of a cell as seen, and counts it. */
    private static int spread(Field field, int[] levelAt, int first, Set<Integer> seen) {
        List<Integer> open = new ArrayList<>(List.of(first));
        while (!open.isEmpty()) {
            int cell = open.remove(open.size() - 1);
            for (int next : new int[] {cell - 1, cell + 1, cell - field.cols, cell + field.cols}) {
                boolean beside = next >= 0
                        && next < levelAt.length
                        && (next / field.cols == cell / field.cols || next % field.cols == cell % field.cols);
                if (beside && levelAt[next] == levelAt[first] && seen.add(next)) {
                    open.add(next);
                }
            }
        }
        return 1;
    }
}
