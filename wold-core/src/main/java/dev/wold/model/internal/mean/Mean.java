package dev.wold.model.internal.mean;

import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** The parameters of a model's mean, and the regressor that each one multiplies. */
public final class Mean {
    public static final String INTERCEPT = "intercept";
    public static final String COVARIATE = "covariate";
    public static final String ROW_EFFECT = "rowEffect";
    public static final String COL_EFFECT = "colEffect";

    private static final String SUM = "sum";

    private Mean() {}

    /** Whether a name belongs to the mean. */
    public static boolean isParameter(String name) {
        return Coefficient.find(name).isPresent();
    }

    /** The name of the coefficient of a covariate, row or column, counted from 0. */
    public static String numbered(String kind, int index) {
        return kind + "[" + (index + 1) + "]";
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
        for (Coefficient term : Coefficient.trend()) {
            if (term.rowPower() + term.colPower() <= degree && term.rowPower() < rows && term.colPower() < cols) {
                names.add(term.name());
            }
        }
        for (int i = 0; i < covariates; i++) {
            names.add(numbered(COVARIATE, i));
        }
        return names;
    }

    /** The parameters of a model's mean. */
    public static Map<String, Double> coefficients(Model model) {

        Map<String, Double> coefficients = new LinkedHashMap<>(model.parameters());
        coefficients.keySet().removeIf(name -> !isParameter(name));
        if (model.family().equals(SUM)) {
            model.parts().forEach(part -> coefficients(part)
                    .forEach((name, value) -> coefficients.merge(name, value, Double::sum)));
        }
        return coefficients;
    }

    /** Whether a part of a sum other than the first has a mean. */
    public static boolean isShared(Model model) {
        return model.family().equals(SUM)
                && model.parts().stream().skip(1).anyMatch(part -> !coefficients(part)
                        .isEmpty());
    }

    /** A model with its mean shared among its parts as in another: each coefficient goes to the first that has it there. */
    public static Model sharedAs(Model model, Model pattern) {
        if (!isShared(pattern)) {
            return model;
        }
        Map<String, Double> totals = coefficients(model);
        List<Model> parts = new ArrayList<>();
        for (int p = 0; p < pattern.parts().size(); p++) {
            Map<String, Double> own = coefficients(pattern.parts().get(p));
            own.keySet().retainAll(totals.keySet());
            parts.add(without(model.parts().get(p)).with(own));
        }
        return Model.of(SUM, model.parameters(), model.options(), parts).with(totals);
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

    /** The regressors of some coefficients, in their order: the terms of a trend together, and each covariate alone. */
    public static List<Regressors> groups(List<String> names, int rows, int cols, List<Grid> covariates) {
        List<Regressors> groups = new ArrayList<>();
        for (int from = 0, to = 1; from < names.size(); to++) {
            String group = groupOf(names.get(from));
            if (to == names.size() || !groupOf(names.get(to)).equals(group)) {
                List<String> run = List.copyOf(names.subList(from, to));
                IntToDoubleFunction[] columns = run.stream()
                        .map(name -> Coefficient.of(name).regressor(rows, cols, covariates))
                        .toArray(IntToDoubleFunction[]::new);
                groups.add(new Regressors(group, run, (column, cell) -> columns[column].applyAsDouble(cell), false));
                from = to;
            }
        }
        return groups;
    }

    private static String groupOf(String name) {
        String group = Coefficient.of(name).group();
        return group.equals(COVARIATE) ? name : group;
    }

    /** The mean at every cell, row after row. It is NaN in a covariate's gaps. */
    public static double[] evaluate(Map<String, Double> coefficients, int rows, int cols, List<Grid> covariates) {
        double[] mean = new double[rows * cols];
        coefficients.forEach((name, value) -> {
            Coefficient coefficient = Coefficient.of(name);
            if (isEffect(name)) {
                boolean byRow = coefficient.group().equals(ROW_EFFECT);
                int index = coefficient.index();
                for (int i = 0; i < (byRow ? cols : rows) && index < (byRow ? rows : cols); i++) {
                    mean[byRow ? index * cols + i : i * cols + index] += value;
                }
            } else {
                IntToDoubleFunction regressor = coefficient.regressor(rows, cols, covariates);
                for (int cell = 0; cell < mean.length; cell++) {
                    mean[cell] += value * regressor.applyAsDouble(cell);
                }
            }
        });
        return mean;
    }

    /** The same model for a window whose top-left cell is {@code top}, {@code left}; either may be negative. */
    public static Model shifted(Model model, int top, int left) {
        if (isShared(model)) {
            return Model.of(
                    SUM,
                    model.parameters(),
                    model.options(),
                    model.parts().stream().map(part -> shifted(part, top, left)).toList());
        }
        Map<String, Double> moved = new LinkedHashMap<>();
        coefficients(model).forEach((name, value) -> {
            Coefficient term = Coefficient.of(name);
            if (term.isTrend()) {
                for (Coefficient lower : Coefficient.trend()) {
                    double share = binomialTerm(term.rowPower(), lower.rowPower(), top)
                            * binomialTerm(term.colPower(), lower.colPower(), left);
                    if (share != 0) {
                        moved.merge(lower.name(), share * value, Double::sum);
                    }
                }
            } else if (term.index() >= term.along(top, left, 0)) {
                moved.put(term.at(term.index() - term.along(top, left, 0)).name(), value);
            }
        });
        return without(model).with(moved);
    }

    /** The parameters of a model's mean on every so many rows and columns, from the first on. */
    public static Map<String, Double> sampled(Model model, int rowStep, int colStep) {
        Map<String, Double> kept = new LinkedHashMap<>();
        coefficients(shifted(model, 1 - rowStep, 1 - colStep)).forEach((name, value) -> {
            Coefficient term = Coefficient.of(name);
            int step = term.along(rowStep, colStep, 1);
            if (term.isTrend()) {
                kept.put(
                        name,
                        value
                                * Coefficient.power(rowStep, term.rowPower())
                                * Coefficient.power(colStep, term.colPower()));
            } else if ((term.index() + 1) % step == 0) {
                kept.put(term.at(term.index() / step).name(), value);
            }
        });
        return kept;
    }

    /** The coefficient of {@code x^lower} in {@code (x + shift)^degree}, for degrees up to 2. */
    private static double binomialTerm(int degree, int lower, int shift) {
        return lower > degree ? 0 : (degree == 2 && lower == 1 ? 2 : 1) * Coefficient.power(shift, degree - lower);
    }
}
