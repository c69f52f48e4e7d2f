package dev.wold.model.internal.mean;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A named group of columns in a mean: a trend's terms, a covariate, a factor's levels or a stack's guides.
 *
 * @param name what the group is called in a message
 * @param columns the name of each column's coefficient
 * @param values the columns themselves
 * @param shrunk whether the coefficients are drawn from one normal law about 0, whose variance {@link Shrinkage}
 *     estimates; else they are free
 */
public record Regressors(String name, List<String> columns, Values values, boolean shrunk) {
    /** The columns of a group. */
    @FunctionalInterface
    public interface Values {
        /** A column's value at a cell; NaN where it is not known. */
        double at(int column, int cell);
    }

    /** Free columns that are given at every cell, and numbered after their group. The arrays are shared. */
    public static Regressors of(String name, double[]... columns) {
        List<String> names = IntStream.range(0, columns.length)
                .mapToObj(column -> Mean.numbered(name, column))
                .toList();
        return new Regressors(name, names, (column, cell) -> columns[column][cell], false);
    }

    /** A free column for each level of a factor, which is 1 in the cells of that level. */
    public static Regressors factor(String name, List<String> levels, int[] levelOfCell) {
        return new Regressors(name, levels, (column, cell) -> levelOfCell[cell] == column ? 1 : 0, false);
    }

    /** The same columns, shrunk. They should be in like units, since they share a variance. */
    public Regressors shrink() {
        return new Regressors(name, columns, values, true);
    }

    /** Some of the columns. */
    public Regressors only(int[] kept) {
        return new Regressors(
                name,
                IntStream.of(kept).mapToObj(columns::get).toList(),
                (column, cell) -> values.at(kept[column], cell),
                shrunk);
    }

    /** The number of columns. */
    public int size() {
        return columns.size();
    }

    /** Every column of some groups, in order, at the given cells. */
    public static double[][] at(List<Regressors> groups, int[] cells) {
        double[][] all = new double[groups.stream().mapToInt(Regressors::size).sum()][cells.length];
        int next = 0;
        for (Regressors group : groups) {
            for (int column = 0; column < group.size(); column++, next++) {
                for (int i = 0; i < cells.length; i++) {
                    all[next][i] = group.values.at(column, cells[i]);
                }
            }
        }
        return all;
    }
}
