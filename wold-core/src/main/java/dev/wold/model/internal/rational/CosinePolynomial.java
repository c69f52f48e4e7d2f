package dev.wold.model.internal.rational;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** {@code c(0,0) + 2Σ c(h)·cos(h·λ)}, summed over half-plane lags. Immutable. */
public final class CosinePolynomial {
    /** The constant 1. */
    public static final CosinePolynomial ONE = of(Map.of(Lag.ZERO, 1.0));

    /** The share of its norm that keeps a polynomial with zeros positive beyond rounding. */
    private static final double LIFT = 1e-13;

    /** A value below this share of the {@link #norm} cannot be told from 0. */
    static final double ROUNDING = 2e-15;

    private final SortedMap<Lag, Double> coefficients;

    private CosinePolynomial(SortedMap<Lag, Double> coefficients) {
        coefficients.values().removeIf(value -> value == 0);
        this.coefficients = Collections.unmodifiableSortedMap(coefficients);
    }

    /** The polynomial with these coefficients at {@code 0,0} and the half-plane lags. */
    public static CosinePolynomial of(Map<Lag, Double> coefficients) {
        return new CosinePolynomial(new TreeMap<>(coefficients));
    }

    /** The polynomial with a table's coefficients, less those within a share of its constant. */
    public static CosinePolynomial of(EvenTable table, double negligible) {
        SortedMap<Lag, Double> kept = new TreeMap<>(table.toLagTable(1).toMap().tailMap(Lag.ZERO));
        kept.values().removeIf(value -> Math.abs(value) <= negligible * table.get(0, 0));
        return new CosinePolynomial(kept);
    }

    /** The squared gain {@code |Σ w(u)·exp(i·u·λ)|²} of a filter. */
    public static CosinePolynomial gainOf(Map<Lag, Double> weights) {
        return convolve(weights, weights);
    }

    private static CosinePolynomial convolve(Map<Lag, Double> left, Map<Lag, Double> right) {
        SortedMap<Lag, Double> product = new TreeMap<>();
        left.forEach((u, a) -> right.forEach((v, b) -> {
            Lag lag = u.minus(v);
            if (!lag.negate().isHalfPlane()) {
                product.merge(lag, a * b, Double::sum);
            }
        }));
        return new CosinePolynomial(product);
    }

    /** The coefficients that are not 0, at {@code 0,0} and the half-plane lags. */
    public SortedMap<Lag, Double> coefficients() {
        return coefficients;
    }

    /** The coefficients at every lag, opposite ones included. */
    public Map<Lag, Double> bothHalves() {
        Map<Lag, Double> all = new TreeMap<>(coefficients);
        coefficients.forEach((lag, value) -> all.put(lag.negate(), value));
        return all;
    }

    /** {@code c(0,0)}, which is the mean over the torus. */
    public double constant() {
        return coefficients.getOrDefault(Lag.ZERO, 0.0);
    }

    /** The longest row lag and the longest column lag. */
    public Lag degree() {
        return longest(coefficients.keySet());
    }

    static Lag longest(Set<Lag> lags) {
        int rows = 0;
        int cols = 0;
        for (Lag lag : lags) {
            rows = Math.max(rows, lag.row());
            cols = Math.max(cols, Math.abs(lag.col()));
        }
        return new Lag(rows, cols);
    }

    /** The sum of the magnitudes of all terms, which bounds the values. */
    public double norm() {
        double norm = -Math.abs(constant());
        for (double value : coefficients.values()) {
            norm += 2 * Math.abs(value);
        }
        return norm;
    }

    /** {@code this + factor·other}. */
    public CosinePolynomial plus(double factor, CosinePolynomial other) {
        SortedMap<Lag, Double> sum = new TreeMap<>(coefficients);
        other.coefficients.forEach((lag, value) -> sum.merge(lag, factor * value, Double::sum));
        return new CosinePolynomial(sum);
    }

    /** This polynomial times a number. */
    public CosinePolynomial times(double factor) {
        return of(Map.of()).plus(factor, this);
    }

    /** The product. */
    public CosinePolynomial times(CosinePolynomial other) {
        return convolve(bothHalves(), other.bothHalves());
    }

    /** The Fourier coefficients of the product with a function whose own reach further by this one's degree. */
    public EvenTable times(EvenTable function, int maxRow, int maxCol) {
        EvenTable product = new EvenTable(maxRow, maxCol);
        bothHalves().forEach((lag, value) -> {
            for (int k = 0; k <= maxRow; k++) {
                int to = product.position(k, 0);
                int from = function.position(k + lag.row(), lag.col());
                for (int l = k == 0 ? 0 : -maxCol; l <= maxCol; l++) {
                    product.values[to + l] += value * function.values[Math.abs(from + l)];
                }
            }
        });
        return product;
    }

    /** The value at one frequency. */
    public double at(double rowFrequency, double colFrequency) {
        double sum = -constant();
        for (Map.Entry<Lag, Double> term : coefficients.entrySet()) {
            Lag lag = term.getKey();
            sum += 2 * term.getValue() * Math.cos(lag.row() * rowFrequency + lag.col() * colFrequency);
        }
        return sum;
    }

    /**
     * The values on a mesh. They are summed as differences from the value at the origin, where real fields have a tiny
     * denominator that plain cosines would drown in rounding: with {@code v(x) = 1 − cos x},
     * {@code v(a + b) = v(a) + cos a·v(b) + sin a·sin b}.
     */
    public double[] on(Mesh mesh) {
        List<double[]> byRow = new ArrayList<>();
        List<double[]> byCol = new ArrayList<>();
        double atOrigin = at(0, 0);
        double[] level = mesh.mapRows(x -> atOrigin);
        byRow.add(level);
        byCol.add(mesh.mapCols(x -> 1));
        Map<Integer, double[]> versines = new HashMap<>();
        Map<Integer, double[]> sines = new HashMap<>();
        for (int k :
                coefficients.keySet().stream().mapToInt(Lag::row).distinct().toArray()) {
            double[] even = new double[mesh.cols()];
            double[] odd = new double[mesh.cols()];
            double[] down = mesh.mapRows(x -> versine(k * x));
            coefficients
                    .subMap(new Lag(k, Integer.MIN_VALUE), new Lag(k, Integer.MAX_VALUE))
                    .forEach((lag, value) -> {
                        double[] across = versines.computeIfAbsent(lag.col(), l -> mesh.mapCols(x -> versine(l * x)));
                        double[] sine = sines.computeIfAbsent(lag.col(), l -> mesh.mapCols(x -> Math.sin(l * x)));
                        Vectors.addScaled(level, -2 * value, down);
                        Vectors.addScaled(even, -2 * value, across);
                        Vectors.addScaled(odd, -2 * value, sine);
                    });
            byRow.addAll(List.of(mesh.mapRows(x -> Math.cos(k * x)), mesh.mapRows(x -> Math.sin(k * x))));
            byCol.addAll(List.of(even, odd));
        }
        return mesh.outerSum(byRow.toArray(double[][]::new), byCol.toArray(double[][]::new));
    }

    private static double versine(double angle) {
        double half = Math.sin(angle / 2);
        return 2 * half * half;
    }

    /** Whether it is positive, beyond rounding, on the whole torus. */
    public boolean isPositive() {
        double least = ROUNDING * norm();
        return 2 * constant() - norm() > least || Trough.of(this, Trough.ROUGH).value() > least;
    }

    /** This polynomial, which is nowhere negative, raised just clear of rounding if it has zeros. */
    public CosinePolynomial lifted() {
        return plus(LIFT * norm(), ONE);
    }
}
