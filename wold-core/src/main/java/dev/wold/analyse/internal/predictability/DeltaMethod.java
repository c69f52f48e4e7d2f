package dev.wold.analyse.internal.predictability;

import dev.wold.estimate.Fit;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.run.ComputationException;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** How a function of a fitted model varies with the estimates. */
public final class DeltaMethod {
    /** The step of a derivative, in standard errors: far above a quadrature's noise, and too short to bend. */
    private static final double STEP = 0.01;

    private static final double LEAST_STEP = 1e-9;

    private DeltaMethod() {}

    /** The parameters of a fit's spectrum that have standard errors. */
    public static List<String> parameters(Fit fit) {
        return fit.standardErrors().keySet().stream()
                .filter(name -> !Mean.isParameter(name) && !name.equals(Scale.LAMBDA))
                .toList();
    }

    /** The covariance of some of a fit's estimates. */
    public static double[][] covariance(Fit fit, List<String> names) {
        return names.stream()
                .map(name -> names.stream()
                        .mapToDouble(other -> fit.covariance(name, other))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The standard error of each value of a function. The fit must have some {@link #parameters}. */
    public static double[] standardErrors(Fit fit, Function<Model, double[]> function) {
        List<String> names = parameters(fit);
        double[][] covariance = covariance(fit, names);
        return Arrays.stream(slopes(fit, names, function))
                .mapToDouble(slope -> Math.sqrt(Math.max(0, Vectors.dot(slope, Matrices.multiply(covariance, slope)))))
                .toArray();
    }

    /** The derivatives of a function, with a row for each of its values and a column for each parameter. */
    static double[][] slopes(Fit fit, List<String> names, Function<Model, double[]> function) {
        return Matrices.transpose(Parallel.map(names.size(), p -> slope(fit, names.get(p), function))
                .toArray(double[][]::new));
    }

    /** A central difference, or one to a side at the edge of the valid parameters. */
    private static double[] slope(Fit fit, String name, Function<Model, double[]> function) {
        Model model = fit.model();
        double error = Math.sqrt(fit.covariance(name, name));
        for (double step = STEP * error; step > LEAST_STEP * error; step /= 10) {
            Optional<double[]> above = moved(model, name, step, function);
            Optional<double[]> below = moved(model, name, -step, function);
            if (above.isPresent() || below.isPresent()) {
                double[] rise = Vectors.plus(
                        above.orElseGet(() -> function.apply(model)), -1, below.orElseGet(() -> function.apply(model)));
                return Vectors.scaled(rise, (above.isPresent() && below.isPresent() ? 0.5 : 1) / step);
            }
        }
        throw new ComputationException("The estimate of " + name + " has no room to vary. Fit a lower order.");
    }

    private static Optional<double[]> moved(Model model, String name, double step, Function<Model, double[]> function) {
        try {
            return Optional.of(function.apply(model.with(Map.of(name, model.parameter(name) + step))));
        } catch (WoldException outsideTheFamily) {
            return Optional.empty();
        }
    }
}
