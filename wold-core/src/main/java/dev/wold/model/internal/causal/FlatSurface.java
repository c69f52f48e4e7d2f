package dev.wold.model.internal.causal;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * White noise whose variance depends on several parameters.
 *
 * @param mesh the frequencies
 * @param level the logarithm of the variance
 * @param slope its derivative by a parameter
 */
record FlatSurface(Mesh mesh, double level, ToDoubleFunction<String> slope) implements Surface {
    @Override
    public double[] log() {
        return everywhere(level);
    }

    @Override
    public double[] derivative(String parameter) {
        return everywhere(slope.applyAsDouble(parameter));
    }

    @Override
    public double[] gradient(List<String> parameters, double[] weights) {
        return Vectors.scaled(parameters.stream().mapToDouble(slope).toArray(), Vectors.sum(weights));
    }

    private double[] everywhere(double value) {
        double[] values = new double[mesh.size()];
        Arrays.fill(values, value);
        return values;
    }
}
