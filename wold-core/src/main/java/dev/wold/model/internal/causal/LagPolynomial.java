package dev.wold.model.internal.causal;

import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.model.Model;
import dev.wold.model.internal.spectrum.Series;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * {@code P(z) = 1 + Σ c(h)·z^h} over half-plane lags: one side of an ARMA equation.
 *
 * @param coefficients the {@code c(h)}
 */
public record LagPolynomial(SortedMap<Lag, Double> coefficients) {
    /** The constant 1. */
    public static final LagPolynomial ONE = new LagPolynomial(Collections.emptySortedMap());

    private static final int BISECTIONS = 30;

    /** {@code 1 + sign·Σ series[h]·z^h} from a model's parameters. */
    public static LagPolynomial of(Model model, String series, int sign) {
        SortedMap<Lag, Double> signed = new TreeMap<>(new Series(series, model.parameters()).coefficients());
        signed.replaceAll((lag, value) -> sign * value);
        return new LagPolynomial(Collections.unmodifiableSortedMap(signed));
    }

    /** The coefficients times a factor, as the parameters of a series. */
    public Map<String, Double> named(String series, double factor) {
        Map<String, Double> parameters = new LinkedHashMap<>();
        coefficients.forEach((lag, value) -> parameters.put(Series.name(series, lag), factor * value));
        return parameters;
    }

    /** The polynomial whose coefficients are the squares of these. */
    public LagPolynomial squared() {
        return mapped((lag, value) -> value * value);
    }

    /** The longest lag down the rows. */
    public int rowReach() {
        return coefficients.isEmpty() ? 0 : coefficients.lastKey().row();
    }

    /** The longest lag along the columns, either way. */
    public int colReach() {
        return coefficients.keySet().stream()
                .mapToInt(lag -> Math.abs(lag.col()))
                .max()
                .orElse(0);
    }

    /** The least {@code s ≥ 0} with {@code l + s·k ≥ 0} at every lag: the shear that takes them into the quarter plane. */
    public int shear() {
        return coefficients.keySet().stream()
                .filter(lag -> lag.col() < 0)
                .mapToInt(lag -> -Math.floorDiv(lag.col(), lag.row()))
                .max()
                .orElse(0);
    }

    /** {@code Σ|c(h)|}. */
    public double absoluteSum() {
        return coefficients.values().stream().mapToDouble(Math::abs).sum();
    }

    /** Whether {@code 1/P} is a convergent series in past lags. */
    public boolean isStable() {
        return absoluteSum() < 1 || Stability.holds(this);
    }

    /** The polynomial whose inverse dies away faster by a factor at every step. */
    public LagPolynomial damped(double factor) {
        int shear = shear();
        return mapped((lag, value) -> value * Math.pow(factor, degree(lag, shear)));
    }

    /** A measure that adds up along lags and is positive at all that a polynomial with this shear can reach. */
    private static double degree(Lag lag, int shear) {
        return lag.row() * (1.0 + shear) + lag.col();
    }

    private LagPolynomial mapped(BiFunction<Lag, Double, Double> function) {
        SortedMap<Lag, Double> mapped = new TreeMap<>(coefficients);
        mapped.replaceAll(function);
        return new LagPolynomial(mapped);
    }

    /** The coefficients of {@code log P}, by the recursion {@code P·D(log P) = D(P)}, where {@code D} weighs by degree. */
    public LagTable logarithm(int maxRow, int maxCol) {
        int shear = shear();
        LagTable weighted = mapped((lag, value) -> value * degree(lag, shear)).over(this, maxRow, maxCol);
        LagTable inverse = ONE.over(this, maxRow, maxCol);
        return LagTable.of(
                maxRow, maxCol, lag -> (weighted.get(lag) - inverse.get(lag)) / Math.max(1, degree(lag, shear)));
    }

    /** The factor by which the coefficients of {@code 1/P} fall at every step; 1 or more unless it is stable. */
    public double decay() {
        double low = 0;
        double high = 1 + absoluteSum();
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (damped(1 / middle).isStable()) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** The coefficients of {@code P/divisor}, which are 1 at {@code 0,0} and 0 outside the half plane. */
    public LagTable over(LagPolynomial divisor, int maxRow, int maxCol) {
        int shear = Math.max(shear(), divisor.shear());
        // After the shear every lag points down and right, so a rectangle holds all that the recursion needs.
        LagTable shape = LagTable.of(maxRow, Math.addExact(maxCol, Math.multiplyExact(shear, maxRow)), lag -> 0);
        double[][] series = new double[maxRow + 1][shape.maxCol() + 1];
        for (int k = 0; k <= maxRow; k++) {
            for (int j = 0; j < series[k].length; j++) {
                double value = k == 0 && j == 0 ? 1 : coefficients.getOrDefault(new Lag(k, j - shear * k), 0.0);
                for (var term : divisor.coefficients.entrySet()) {
                    int row = k - term.getKey().row();
                    int col = j - term.getKey().col() - shear * term.getKey().row();
                    value -= row < 0 || col < 0 ? 0 : term.getValue() * series[row][col];
                }
                series[k][j] = value;
            }
        }
        return LagTable.of(maxRow, maxCol, lag -> {
            int sheared = lag.col() + shear * lag.row();
            return lag.row() < 0 || sheared < 0 ? 0 : series[lag.row()][sheared];
        });
    }
}
