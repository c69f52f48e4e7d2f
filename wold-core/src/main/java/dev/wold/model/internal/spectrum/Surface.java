package dev.wold.model.internal.spectrum;

import dev.wold.internal.numeric.Vectors;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** {@code log f} on a mesh, with its derivatives by parameter name. Callers must not change the arrays. */
public interface Surface {
    /** {@code log f} at every point. */
    double[] log();

    /** {@code ∂log f/∂parameter} at every point; zero for a name that this surface does not depend on. */
    double[] derivative(String parameter);

    /** {@code Σ weights·∂log f/∂parameter} for each parameter. */
    default double[] gradient(List<String> parameters, double[] weights) {
        double[] gradient = new double[parameters.size()];
        for (int p = 0; p < gradient.length; p++) {
            gradient[p] = Vectors.dot(derivative(parameters.get(p)), weights);
        }
        return gradient;
    }

    /** A surface whose derivatives are computed when they are asked for. */
    static Surface of(double[] log, Map<String, Supplier<double[]>> derivatives) {
        return new Surface() {
            @Override
            public double[] log() {
                return log;
            }

            @Override
            public double[] derivative(String parameter) {
                Supplier<double[]> derivative = derivatives.get(parameter);
                return derivative == null ? new double[log.length] : derivative.get();
            }

            @Override
            public double[] gradient(List<String> parameters, double[] weights) {
                double[] gradient = new double[parameters.size()];
                for (int p = 0; p < gradient.length; p++) {
                    if (derivatives.containsKey(parameters.get(p))) {
                        gradient[p] = Vectors.dot(derivative(parameters.get(p)), weights);
                    }
                }
                return gradient;
            }
        };
    }

    /** The surface of the product of the two spectra. */
    default Surface times(Surface other) {
        Surface self = this;
        double[] log = Vectors.plus(log(), 1, other.log());
        return new Surface() {
            @Override
            public double[] log() {
                return log;
            }

            @Override
            public double[] derivative(String parameter) {
                return Vectors.plus(self.derivative(parameter), 1, other.derivative(parameter));
            }

            @Override
            public double[] gradient(List<String> parameters, double[] weights) {
                return Vectors.plus(self.gradient(parameters, weights), 1, other.gradient(parameters, weights));
            }
        };
    }
}
