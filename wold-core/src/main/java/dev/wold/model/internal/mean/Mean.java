package dev.wold.model.internal.mean;

import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;

/** The parameters of a model's mean, and the regressor that each one multiplies. */
public final class Mean {
    public static final String INTERCEPT = "intercept";
    public static final String COVARIATE = "covariate";
    public static final String ROW_EFFECT = "rowEffect";
    public static final String COL_EFFECT = "colEffect";

    private static final List<String> POLYNOMIAL = List.of(INTERCEPT, "row", "col", "row^2", "row*col", "col^2");
    private static final int[] ROW_POWERS = {0, 1, 0, 2, 1, 0};
    private static final int[] COL_POWERS = {0, 0, 1, 0, 1, 2};
    private static final Pattern NUMBERED = Pattern.compile("(covariate|rowEffect|colEffect)\\[[1-9][0-9]{0,8}]");

    private Mean() {}

    /** Whether a name belongs to the mean. */
    public static boolean isParameter(String name) {
        return POLYNOMIAL.contains(name) || NUMBERED.matcher(name).matches();
    }

    /** The name of the coefficient of a covariate, row or column, counted from 0. */
    public static String numbered(String kind, int index) {
        return kind + "[" + (index + 1) + "]";
    }

    private static int indexIn(String name) {
        return Integer.parseInt(name, name.indexOf('[') + 1, name.length() - 1, 10) - 1;
    }

    /** Whether a parameter is a row or column effect, which is never estimated by least squares. */
    public static boolean isEffect(String name) {
        return name.startsWith(ROW_EFFECT) || name.startsWith(COL_EFFECT);
    }

    /** The coefficients that a trend estimates by least squares, less those that the grid is too narrow for. */
    public static List<String> names(Trend trend, int rows, int cols, int covariates) {
        int degree =
                switch (trend) {
                    case NONE -> -1;
                    case CONSTANT, POLISH -> 0;
                    case LINEAR -> 1;
                    case QUADRATIC -> 2;
                };
        List<String> names = new ArrayList<>();
        for (int t = 0; t < POLYNOMIAL.size(); t++) {
            if (ROW_POWERS[t] + COL_POWERS[t] <= degree && ROW_POWERS[t] < rows && COL_POWERS[t] < cols) {
                names.add(POLYNOMIAL.get(t));
            }
        }
        for (int i = 0; i < covariates; i++) {
            names.add(numbered(COVARIATE, i));
        }
        return names;
    }

    /** The parameters of a model's mean. */
    public static Map<String, Double> coefficients(Model model) {
        if (model.family().equals("sum")) {
            return coefficients(model.parts().get(0));
        }
        Map<String, Double> coefficients = new LinkedHashMap<>(model.parameters());
        coefficients.keySet().removeIf(name -> !isParameter(name));
        return coefficients;
    }

    /** The model with no mean. */
    public static Model without(Model model) {
        Map<String, Double> rest = new LinkedHashMap<>(model.parameters());
        rest.keySet().removeIf(Mean::isParameter);
        return Model.of(
                model.family(),
                rest,
                model.options(),
                model.parts().stream().map(Mean::without).toList());
    }

    /** A regressor as a function of the cell, numbered row after row. It is NaN in a covariate's gaps. */
    public static IntToDoubleFunction regressor(String name, int rows, int cols, List<Grid> covariates) {
        int term = POLYNOMIAL.indexOf(name);
        if (term >= 0) {
            return cell -> power(cell / cols + 1, ROW_POWERS[term]) * power(cell % cols + 1, COL_POWERS[term]);
        }
        int index = indexIn(name);
        if (isEffect(name)) {
            boolean byRow = name.startsWith(ROW_EFFECT);
            return cell -> (byRow ? cell / cols : cell % cols) == index ? 1 : 0;
        }
        if (index >= covariates.size()) {
            throw new InputException("The model's mean uses " + name + ", but " + covariates.size()
                    + " covariates were given. Give each with {@covariate}, in the order of the fit.");
        }
        Grid covariate = covariates.get(index);
        if (covariate.rows() != rows || covariate.cols() != cols) {
            throw new InputException("Covariate " + (index + 1) + " has " + covariate.rows() + " × " + covariate.cols()
                    + " cells, but the grid has " + rows + " × " + cols + ". They must match cell for cell.");
        }
        return cell -> covariate.get(cell / cols, cell % cols);
    }

    private static double power(int base, int exponent) {
        return exponent == 0 ? 1 : exponent == 1 ? base : (double) base * base;
    }

    /** The mean at every cell, row after row. It is NaN in a covariate's gaps. */
    public static double[] evaluate(Map<String, Double> coefficients, int rows, int cols, List<Grid> covariates) {
        double[] mean = new double[rows * cols];
        coefficients.forEach((name, value) -> {
            if (isEffect(name)) {
                boolean byRow = name.startsWith(ROW_EFFECT);
                int index = indexIn(name);
                for (int i = 0; i < (byRow ? cols : rows) && index < (byRow ? rows : cols); i++) {
                    mean[byRow ? index * cols + i : i * cols + index] += value;
                }
            } else {
                IntToDoubleFunction regressor = regressor(name, rows, cols, covariates);
                for (int cell = 0; cell < mean.length; cell++) {
                    mean[cell] += value * regressor.applyAsDouble(cell);
                }
            }
        });
        return mean;
    }

    /** The same model for a window whose top-left cell is {@code top}, {@code left}; either may be negative. */
    public static Model shifted(Model model, int top, int left) {
        Map<String, Double> moved = new LinkedHashMap<>();
        coefficients(model).forEach((name, value) -> {
            int term = POLYNOMIAL.indexOf(name);
            if (term >= 0) {
                for (int lower = 0; lower <= term; lower++) {
                    double share = binomialTerm(ROW_POWERS[term], ROW_POWERS[lower], top)
                            * binomialTerm(COL_POWERS[term], COL_POWERS[lower], left);
                    if (share != 0) {
                        moved.merge(POLYNOMIAL.get(lower), share * value, Double::sum);
                    }
                }
            } else {
                int index =
                        indexIn(name) - (name.startsWith(ROW_EFFECT) ? top : name.startsWith(COL_EFFECT) ? left : 0);
                if (index >= 0) {
                    moved.put(numbered(name.substring(0, name.indexOf('[')), index), value);
                }
            }
        });
        return without(model).with(moved);
    }

    /** The parameters of a model's mean on every so many rows and columns, from the first on. */
    public static Map<String, Double> sampled(Model model, int rowStep, int colStep) {
        Map<String, Double> kept = new LinkedHashMap<>();
        coefficients(shifted(model, 1 - rowStep, 1 - colStep)).forEach((name, value) -> {
            int term = POLYNOMIAL.indexOf(name);
            int step = name.startsWith(ROW_EFFECT) ? rowStep : name.startsWith(COL_EFFECT) ? colStep : 1;
            if (term >= 0) {
                kept.put(name, value * power(rowStep, ROW_POWERS[term]) * power(colStep, COL_POWERS[term]));
            } else if ((indexIn(name) + 1) % step == 0) {
                kept.put(numbered(name.substring(0, name.indexOf('[')), indexIn(name) / step), value);
            }
        });
        return kept;
    }

    /** The coefficient of {@code x^lower} in {@code (x + shift)^degree}, for degrees up to 2. */
    private static double binomialTerm(int degree, int lower, int shift) {
        return lower > degree ? 0 : (degree == 2 && lower == 1 ? 2 : 1) * power(shift, degree - lower);
    }
}
