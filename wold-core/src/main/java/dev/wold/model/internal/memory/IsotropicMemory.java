package dev.wold.model.internal.memory;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.special.Gamma;

/**
 * A pole at the origin, {@code L^−alpha} with {@code L = 4sin²(λ1/2) + 4sin²(λ2/2)}. Its autocovariance is
 *
 * <pre>
 * γ(k,l) = 1/Γ(α)·∫ t^(α−1)·g_k(t)·g_l(t) dt,    g_k(t) = e^(−2t)·I_k(2t),
 * </pre>
 *
 * here by the trapezoid rule in {@code log t}. Both ends of that rule are geometric series, which are summed exactly;
 * this also carries the formula to {@code α ≤ 0}.
 */
final class IsotropicMemory extends Memory {
    private static final double STEP = 0.4;
    private static final double FIRST = -10;
    private static final int NODES = 140;

    /** Below this exponent the series at small {@code t} is too short, and a power of {@code L} is split off. */
    private static final double LOWEST_DIRECT = -1;

    /** From this argument on, three terms of Debye's expansion give the Bessel function to eleven digits. */
    private static final double LARGE_ARGUMENT = 2000;

    /** The coefficients of {@code 1, t, t²} in {@code g_k·g_l}, by {@code k} and {@code l}. */
    private static final double[][][] SMALL_TIME = {
        {{1, -4, 10}, {0, 1, -4}, {0, 0, 0.5}}, {{0, 1, -4}, {0, 0, 1}}, {{0, 0, 0.5}}
    };

    IsotropicMemory() {
        super(List.of("alpha"), 1);
    }

    @Override
    double stepsPerPoleWidth() {
        // Γ(1/4)²/(2√π), from the determinant of the Laplacian on a square torus.
        return 3.708149354602744;
    }

    @Override
    public List<Lag> directions() {
        return List.of();
    }

    @Override
    List<double[]> bases(Mesh mesh) {
        return List.of(mesh.outerSum(
                new double[][] {mesh.mapRows(Memory::chordSquared), mesh.mapRows(x -> 1)},
                new double[][] {mesh.mapCols(x -> 1), mesh.mapCols(Memory::chordSquared)}));
    }

    @Override
    Function<double[], EvenTable> covariances(int maxRow, int maxCol) {
        double[][] down = kernels(maxRow);
        double[][] across = maxCol == maxRow ? down : kernels(maxCol);
        return alphas -> alphas[0] < LOWEST_DIRECT
                ? differenced(covariances(maxRow + 1, maxCol + 1).apply(new double[] {alphas[0] + 1}))
                : reflected(quadrant(alphas[0], down, across));
    }

    /** The coefficients of {@code L} times a function, from that function's. */
    private static EvenTable differenced(EvenTable wider) {
        double[][] quadrant = new double[wider.maxRow][wider.maxCol];
        for (int k = 0; k < wider.maxRow; k++) {
            for (int l = 0; l < wider.maxCol; l++) {
                quadrant[k][l] = 4 * wider.get(k, l)
                        - (wider.get(k - 1, l) + wider.get(k + 1, l) + wider.get(k, l - 1) + wider.get(k, l + 1));
            }
        }
        return reflected(quadrant);
    }

    private static double[][] quadrant(double alpha, double[][] down, double[][] across) {
        double factor = STEP / Gamma.gamma(alpha + 3);
        double weight = factor * alpha * (alpha + 1) * (alpha + 2);
        double[][] weighted = new double[NODES][];
        Arrays.setAll(weighted, j -> Vectors.scaled(down[j], weight * Math.exp(alpha * (FIRST + j * STEP))));
        double[][] quadrant = Matrices.multiply(Matrices.transpose(weighted), across);
        double farEnd = weight
                * Math.exp((alpha - 1) * (FIRST + (NODES - 1) * STEP))
                / (4 * Math.PI * Math.expm1((1 - alpha) * STEP));
        for (double[] row : quadrant) {
            Arrays.setAll(row, l -> row[l] + farEnd);
        }
        for (int power = 0; power < 3; power++) {
            double nearEnd = factor * nearEnd(alpha, power);
            for (int k = 0; k < Math.min(SMALL_TIME.length, quadrant.length); k++) {
                for (int l = 0; l < Math.min(SMALL_TIME[k].length, quadrant[k].length); l++) {
                    quadrant[k][l] += nearEnd * SMALL_TIME[k][l][power];
                }
            }
        }
        return quadrant;
    }

    /** {@code α(α+1)(α+2)·Σ t^(α+power)} over the nodes before the first, without its removable singularity. */
    private static double nearEnd(double alpha, int power) {
        double exponent = alpha + power;
        double sum = Math.exp(exponent * FIRST) * (exponent == 0 ? 1 / STEP : exponent / Math.expm1(exponent * STEP));
        return sum * (alpha + (power + 1) % 3) * (alpha + (power + 2) % 3);
    }

    private static double[][] kernels(int maxLag) {
        double[][] kernels = new double[NODES][];
        Arrays.setAll(kernels, j -> scaledBessel(2 * Math.exp(FIRST + j * STEP), maxLag));
        return kernels;
    }

    /** {@code e^−x·I_k(x)} for every order up to a limit, which no library at hand gives. */
    private static double[] scaledBessel(double x, int maxOrder) {
        double[] values = new double[maxOrder + 1];
        if (x >= LARGE_ARGUMENT) {
            Arrays.setAll(values, k -> debye(k, x));
            return values;
        }
        // Ratios are stable downwards, and the values over all whole orders sum to 1.
        double[] ratios = new double[(int) (10 * Math.sqrt(x)) + 20];
        double tail = 0;
        for (int k = ratios.length - 2; k >= 1; k--) {
            ratios[k] = 1 / (2 * k / x + ratios[k + 1]);
            tail = ratios[k] * (1 + tail);
        }
        values[0] = 1 / (1 + 2 * tail);
        for (int k = 1; k <= Math.min(maxOrder, ratios.length - 1); k++) {
            values[k] = values[k - 1] * ratios[k];
        }
        return values;
    }

    private static double debye(double order, double x) {
        double radius = Math.sqrt(order * order + x * x);
        double excess = order * order / (radius + x);
        double share = order * order / (radius * radius);
        double series = 1
                + (3 - 5 * share) / (24 * radius)
                + (81 - 462 * share + 385 * share * share) / (1152 * radius * radius);
        double exponent = excess - order * Math.log1p((order + excess) / x);
        // Products of subnormal numbers are slow, and these add nothing.
        return exponent < -100 ? 0 : Math.exp(exponent) * series / Math.sqrt(2 * Math.PI * radius);
    }
}
