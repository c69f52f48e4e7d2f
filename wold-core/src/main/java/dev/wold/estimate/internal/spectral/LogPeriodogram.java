package dev.wold.estimate.internal.spectral;

import dev.wold.estimate.Selection;
import dev.wold.estimate.internal.problem.Likelihood;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.spectrum.Surface;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/** The regression of {@code log I + 0.5772} on a model's log-spectrum: least squares, nonlinear where the family is. */
final class LogPeriodogram implements Likelihood {
    /** The variance of the logarithm of an exponential variable. */
    static final double ERROR_VARIANCE = Math.PI * Math.PI / 6;

    private final Problem problem;
    private final Ordinates ordinates;
    private final double[] response;
    private final Maximiser maximiser;

    LogPeriodogram(Problem problem, Ordinates ordinates) {
        this.problem = problem;
        this.ordinates = ordinates;
        this.response = Arrays.stream(ordinates.values())
                .map(value -> Math.log(value) + Gamma.GAMMA)
                .toArray();
        this.maximiser = ordinates.maximiser(problem, this, ERROR_VARIANCE);
    }

    /** The search, whose curvature is {@code XᵀX} over the error variance. */
    Maximiser maximiser() {
        return maximiser;
    }

    @Override
    public double evaluate(Model model, List<String> parameters, double[] gradient) {
        Surface surface = ordinates.surface(model);
        double[] residuals = residuals(surface);
        double[] slopes = surface.gradient(parameters, residuals);
        Arrays.setAll(gradient, p -> -slopes[p] / ERROR_VARIANCE);
        return Vectors.dot(residuals, residuals) / (2 * ERROR_VARIANCE);
    }

    private double[] residuals(Surface surface) {
        double[] log = surface.log();
        double[] residuals = new double[log.length];
        Arrays.setAll(residuals, at -> ordinates.counts()[at] == 0 ? 0 : response[at] - log[at]);
        return residuals;
    }

    /** One Gauss-Newton step if that does no harm. It makes a linear regression exact. */
    double[] polished(Minimiser.Result found) {
        double[] gradient = new double[found.point.length];
        maximiser.evaluate(found.point, gradient);
        return Cholesky.inPlace(maximiser.curvature(found.point))
                .map(factor -> Vectors.plus(found.point, -1, factor.solve(gradient)))
                .filter(next -> maximiser.evaluate(next, new double[next.length]) <= found.value * (1 + 1e-12))
                .orElse(found.point);
    }

    /**
     * Kohli's criteria (3.16), (4.20) and (4.21), and their relatives.
     *
     * @param near the frequencies of the local C_L
     * @param local whether AICC is taken over those frequencies too
     */
    Map<Selection, Double> criteria(double[] point, IntPredicate near, boolean local) {
        double[] residuals = residuals(ordinates.surface(problem.space().model(point)));
        int[] band = IntStream.range(0, residuals.length)
                .filter(at -> ordinates.counts()[at] > 0)
                .filter(near)
                .toArray();
        double[] nearResiduals = Vectors.pick(residuals, band);
        double squares = Vectors.dot(residuals, residuals);
        double nearSquares = Vectors.dot(nearResiduals, nearResiduals);
        double count = ordinates.used();
        double size = point.length;
        double misfit = count * Math.log(squares / count);
        Map<Selection, Double> criteria = new EnumMap<>(Selection.class);
        criteria.put(Selection.AIC, misfit + 2 * size);
        criteria.put(Selection.AICC, local ? aicc(nearSquares, band.length, size) : aicc(squares, count, size));
        criteria.put(Selection.BIC, misfit + size * Math.log(count));
        criteria.put(Selection.HQ, misfit + 2 * size * Math.log(Math.log(count)));
        criteria.put(Selection.CL, squares + 2 * ERROR_VARIANCE * size);
        if (problem.options().selection().equals(Optional.of(Selection.CL_LOCAL))) {
            criteria.put(Selection.CL_LOCAL, nearSquares + 2 * ERROR_VARIANCE * leverage(point, band));
        }
        criteria.values().removeIf(value -> !Double.isFinite(value));
        return criteria;
    }

    private static double aicc(double squares, double count, double size) {
        return count > size + 1
                ? count * Math.log(squares / count) + 2 * size * count / (count - size - 1)
                : Double.NaN;
    }

    /** The sum of the hat matrix's diagonal over some frequencies. */
    private double leverage(double[] point, int[] band) {
        double[][] design = ordinates.information(1).scores(problem.space(), point);
        return Cholesky.inPlace(Matrices.gram(design))
                .map(factor -> {
                    factor.whitenColumns(design);
                    return Arrays.stream(design)
                            .map(row -> Vectors.pick(row, band))
                            .mapToDouble(row -> Vectors.dot(row, row))
                            .sum();
                })
                .orElse(Double.NaN);
    }
}
