package dev.wold.analyse.internal.trial;

import dev.wold.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The combinations of some columns' levels that the analysed plots have, numbered in the table's order. */
final class Factor {
    final List<Column> columns;
    /** The level of each plot. */
    final int[] levelOf;
    /** The first line of the table with each level. */
    final List<Integer> firstLines = new ArrayList<>();

    private final Map<List<String>, Integer> numbered = new HashMap<>();

    /** @param lines the line of the table of each plot */
    Factor(List<Column> columns, int[] lines) {
        this.columns = columns;
        IntStream.of(lines).sorted().forEach(line -> {
            if (numbered.putIfAbsent(parts(line), numbered.size()) == null) {
                firstLines.add(line);
            }
        });
        levelOf = IntStream.of(lines).map(this::at).toArray();
    }

    private List<String> parts(int line) {
        return columns.stream().map(column -> column.level(line)).toList();
    }

    String name() {
        return PlotTable.name(columns);
    }

    int size() {
        return firstLines.size();
    }

    /** The level of a line of the table; −1 if no analysed plot has it. */
    int at(int line) {
        return find(parts(line));
    }

    /** The level with a name in each column; −1 if no analysed plot has it. */
    int find(List<String> parts) {
        return numbered.getOrDefault(parts, -1);
    }

    /** The name of a line's level. */
    String nameAt(int line) {
        return String.join(":", parts(line));
    }

    List<String> levels() {
        return firstLines.stream().map(this::nameAt).toList();
    }

    /** The number of plots of each level. */
    int[] counts() {
        int[] counts = new int[size()];
        IntStream.of(levelOf).forEach(level -> counts[level]++);
        return counts;
    }

    /** Whether another factor is constant within each level of this one. */
    boolean determines(Factor other) {
        int[] met = new int[size()];
        IntStream.range(0, levelOf.length).forEach(plot -> met[levelOf[plot]] = other.levelOf[plot]);
        return IntStream.range(0, levelOf.length).allMatch(plot -> met[levelOf[plot]] == other.levelOf[plot]);
    }

    /** {@code Zᵀ·B}: the sum of a matrix's rows over the plots of each level. */
    double[][] totals(double[][] byPlot) {
        double[][] totals = new double[size()][byPlot[0].length];
        IntStream.range(0, levelOf.length).forEach(plot -> Vectors.addScaled(totals[levelOf[plot]], 1, byPlot[plot]));
        return totals;
    }

    /** {@code Z·B}: each plot gets its level's row, which is shared. */
    double[][] atPlots(double[][] byLevel) {
        return Arrays.stream(levelOf).mapToObj(level -> byLevel[level]).toArray(double[][]::new);
    }

    /** {@code Z·Zᵀ·B}, with shared rows. */
    double[][] totalsAtPlots(double[][] byPlot) {
        return atPlots(totals(byPlot));
    }
}
