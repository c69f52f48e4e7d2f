package dev.wold.model.internal.mean;

import dev.wold.grid.Grid;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the saved name of a parameter of the mean stands for.
 *
 * @param group the group of regressors that it belongs to: {@link #TREND}, or what stands before its number
 * @param index its place there, from 0
 */
record Coefficient(String group, int index) {
    static final String TREND = "trend";

    private static final List<String> POLYNOMIAL = List.of(Mean.INTERCEPT, "row", "col", "row^2", "row*col", "col^2");
    private static final int[] ROW_POWERS = {0, 1, 0, 2, 1, 0};
    private static final int[] COL_POWERS = {0, 0, 1, 0, 1, 2};
    private static final Pattern NUMBERED = Pattern.compile("(covariate|rowEffect|colEffect)\\[([1-9][0-9]{0,8})]");

    /** The coefficient of a name, if that belongs to the mean. */
    static Optional<Coefficient> find(String name) {
        if (POLYNOMIAL.contains(name)) {
            return Optional.of(new Coefficient(TREND, POLYNOMIAL.indexOf(name)));
        }
        Matcher parts = NUMBERED.matcher(name);
        return parts.matches()
                ? Optional.of(new Coefficient(parts.group(1), Integer.parseInt(parts.group(2)) - 1))
                : Optional.empty();
    }

    static Coefficient of(String name) {
        return find(name).orElseThrow();
    }

    /** The terms of the trend, from the lowest degree up. */
    static List<Coefficient> trend() {
        return POLYNOMIAL.stream().map(Coefficient::of).toList();
    }

    String name() {
        return isTrend() ? POLYNOMIAL.get(index) : Mean.numbered(group, index);
    }

    /** Another of the same group. */
    Coefficient at(int other) {
        return new Coefficient(group, other);
    }

    boolean isTrend() {
        return group.equals(TREND);
    }

    /** The power of the row in a term of the trend. */
    int rowPower() {
        return ROW_POWERS[index];
    }

    int colPower() {
        return COL_POWERS[index];
    }

    /** One of three values: for the effect of a row, for that of a column, and for all else. */
    int along(int ofRow, int ofCol, int otherwise) {
        return group.equals(Mean.ROW_EFFECT) ? ofRow : group.equals(Mean.COL_EFFECT) ? ofCol : otherwise;
    }

    /** Its regressor as a function of the cell, numbered row after row. It is NaN in a covariate's gaps. */
    IntToDoubleFunction regressor(int rows, int cols, List<Grid> covariates) {
        if (isTrend()) {
            return cell -> power(cell / cols + 1, rowPower()) * power(cell % cols + 1, colPower());
        }
        if (!group.equals(Mean.COVARIATE)) {
            return cell -> along(cell / cols, cell % cols, -1) == index ? 1 : 0;
        }
        if (index >= covariates.size()) {
            throw new InputException("The model's mean uses " + name() + ", but " + covariates.size()
                    + " covariates were given. Give each with {@covariate}, in the order of the fit.");
        }
        Grid covariate = covariates.get(index);
        if (covariate.rows() != rows || covariate.cols() != cols) {
            throw new InputException("Covariate " + (index + 1) + " has " + covariate.rows() + " × " + covariate.cols()
                    + " cells, but the grid has " + rows + " × " + cols + ". They must match cell for cell.");
        }
        return cell -> covariate.get(cell / cols, cell % cols);
    }

    static double power(int base, int exponent) {
        return exponent == 0 ? 1 : exponent == 1 ? base : (double) base * base;
    }
}
