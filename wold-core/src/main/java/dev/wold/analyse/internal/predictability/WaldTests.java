package dev.wold.analyse.internal.predictability;

import dev.wold.estimate.Fit;
import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.causal.CausalFamily;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.run.ComputationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Saidi's Wald tests (3.3.3) that several fits of one order share their coefficients, or the squares of their ψ weights.
 *
 * <p>The {@code ψ²} are many and move with few coefficients, so their covariance is singular. Each fit has its own
 * derivatives, which would hide that behind small false eigenvalues. So the tests first keep the directions in which
 * the fits vary on average, at most one for each coefficient, and then invert the covariance of the differences there.
 */
public final class WaldTests {
    /** How many lags beyond the model's own the ψ weights are compared at. */
    private static final int FURTHER_LAGS = 3;

    /**
     * The square of a weight near 0 has no linear part. A direction counts if its variance is this many times what the
     * quadratic part would give, which for one weight means two standard errors from 0.
     */
    private static final double LINEAR_DOMINANCE = 8;

    /** A difference with less than this share of one fit's variance is known exactly, to the optimiser's precision. */
    private static final double EXACT = 1e-6;

    private static final double SINGULAR = 1e-12;

    private final int size;
    private final double[][] covariance;
    private final List<double[]> coefficients = new ArrayList<>();
    private final List<double[]> weights = new ArrayList<>();
    private final List<double[][]> weightSlopes = new ArrayList<>();

    /**
     * A statistic that is χ² if the hypothesis holds.
     *
     * @param value the statistic
     * @param rank its degrees of freedom
     */
    public record Statistic(double value, int rank) {}

    /** A direction of length 1, and the variance along it. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Axis(double[] direction, double variance) {}

    /** The tests for some coefficients of some fits, given the covariance of them all, fit after fit. */
    public WaldTests(List<Fit> fits, List<String> names, double[][] covariance) {
        this.size = names.size();
        this.covariance = covariance;
        for (Fit fit : fits) {
            coefficients.add(names.stream().mapToDouble(fit.model()::parameter).toArray());
            weights.add(weights(fit.model()));
            weightSlopes.add(DeltaMethod.slopes(fit, names, WaldTests::weights));
        }
    }

    private static double[] weights(Model model) {
        CausalFamily family = Families.as(CausalFamily.class, model).orElseThrow();
        Model form = family.armaForm(model);
        List<Lag> lags = family.lags(model);
        int rows = FURTHER_LAGS + lags.stream().mapToInt(Lag::row).reduce(0, Math::max);
        int cols = FURTHER_LAGS
                + lags.stream().mapToInt(lag -> Math.abs(lag.col())).reduce(0, Math::max);
        boolean half = lags.stream().anyMatch(lag -> lag.col() < 0);
        LagTable psi = ArmaFamily.movingAverage(form).over(ArmaFamily.autoregression(form), rows, cols);
        return FamilyDefinition.halfPlane(rows, cols).stream()
                .filter(lag -> half || lag.col() >= 0)
                .mapToDouble(psi::get)
                .toArray();
    }

    /** That the numbered fits have the same coefficients. */
    public Statistic parallel(List<Integer> fits) {
        double[][] identity = new double[size][size];
        IntStream.range(0, size).forEach(p -> identity[p][p] = 1);
        return test(fits, coefficients::get, fit -> identity, axes(meanCovariance(fits, fit -> identity)));
    }

    /** That the numbered fits have the same {@code ψ²}, and so the same {@code R²} at every horizon. */
    public Statistic equalPredictability(List<Integer> fits) {
        IntFunction<double[][]> slopes = fit -> {
            double[][] ofSquares = Matrices.copy(weightSlopes.get(fit));
            IntStream.range(0, ofSquares.length).forEach(h -> Vectors.scale(ofSquares[h], 2 * weights.get(fit)[h]));
            return ofSquares;
        };
        // The quadratic parts of ψ̂(h)² and ψ̂(h′)² have the covariance 2·cov(ψ̂(h), ψ̂(h′))².
        double[][] quadratic = Arrays.stream(meanCovariance(fits, weightSlopes::get))
                .map(row -> Vectors.scaled(Vectors.product(row, row), 2))
                .toArray(double[][]::new);
        List<Axis> kept = new ArrayList<>();
        for (Axis axis : axes(meanCovariance(fits, slopes)).stream().limit(size).toList()) {
            double noise = Vectors.dot(axis.direction, Matrices.multiply(quadratic, axis.direction));
            if (kept.isEmpty() || axis.variance > LINEAR_DOMINANCE * noise) {
                kept.add(axis);
            }
        }
        return test(fits, fit -> Vectors.product(weights.get(fit), weights.get(fit)), slopes, kept);
    }

    private double[][] meanCovariance(List<Integer> fits, IntFunction<double[][]> slopes) {
        int length = slopes.apply(fits.get(0)).length;
        double[][] mean = new double[length][length];
        for (int fit : fits) {
            double[][] own = Arrays.stream(covariance, fit * size, (fit + 1) * size)
                    .map(row -> Arrays.copyOfRange(row, fit * size, (fit + 1) * size))
                    .toArray(double[][]::new);
            double[][] carried = Matrices.sandwich(slopes.apply(fit), own);
            IntStream.range(0, length).forEach(h -> Vectors.addScaled(mean[h], 1.0 / fits.size(), carried[h]));
        }
        return mean;
    }

    /** Helmert's contrasts are orthonormal, so the pseudo-inverse does not depend on the order of the fits. */
    private Statistic test(
            List<Integer> fits, IntFunction<double[]> values, IntFunction<double[][]> slopes, List<Axis> axes) {
        if (axes.isEmpty()) {
            return new Statistic(0, 0);
        }
        double[][] basis = axes.stream()
                .map(axis -> Vectors.scaled(axis.direction, 1 / Math.sqrt(axis.variance)))
                .toArray(double[][]::new);
        double[] differences = new double[(fits.size() - 1) * basis.length];
        double[][] derivatives = new double[differences.length][covariance.length];
        for (int i = 0; i < fits.size(); i++) {
            int fit = fits.get(i);
            double[] along = Matrices.multiply(basis, values.apply(fit));
            double[][] slopesAlong = Matrices.multiply(basis, slopes.apply(fit));
            for (int contrast = Math.max(1, i); contrast < fits.size(); contrast++) {
                double weight = (i < contrast ? 1 : -contrast) / Math.sqrt(contrast * (contrast + 1.0));
                for (int a = 0; a < basis.length; a++) {
                    int row = (contrast - 1) * basis.length + a;
                    differences[row] += weight * along[a];
                    System.arraycopy(Vectors.scaled(slopesAlong[a], weight), 0, derivatives[row], fit * size, size);
                }
            }
        }
        List<Axis> varying = axes(Matrices.sandwich(derivatives, covariance)).stream()
                .filter(axis -> axis.variance > EXACT)
                .toList();
        return new Statistic(
                varying.stream()
                        .mapToDouble(axis -> Math.pow(Vectors.dot(axis.direction, differences), 2) / axis.variance)
                        .sum(),
                varying.size());
    }

    /** The eigenvectors of a covariance whose variance is not rounding, the largest first. */
    private static List<Axis> axes(double[][] covariance) {
        EigenDecompositionSymmetric eigen = eigen(covariance);
        double trace = IntStream.range(0, covariance.length)
                .mapToDouble(i -> covariance[i][i])
                .sum();
        return IntStream.range(0, covariance.length)
                .mapToObj(i -> new Axis(eigen.getEigenvector(i).toArray(), eigen.getEigenvalue(i)))
                .filter(axis -> axis.variance > SINGULAR * trace)
                .sorted(Comparator.comparingDouble(Axis::variance).reversed())
                .toList();
    }

    private static EigenDecompositionSymmetric eigen(double[][] covariance) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(covariance);
        try {
            return new EigenDecompositionSymmetric(
                    matrix.add(matrix.transpose()).scalarMultiply(0.5));
        } catch (MathRuntimeException notConverged) {
            throw new ComputationException("The covariance of the estimates cannot be inverted. Fit a lower order.");
        }
    }
}
