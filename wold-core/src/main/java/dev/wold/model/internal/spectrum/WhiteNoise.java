package dev.wold.model.internal.spectrum;

import java.util.Arrays;
import java.util.Map;

/**
 * A flat spectrum.
 *
 * @param parameter the name of the variance
 * @param variance its value
 */
public record WhiteNoise(String parameter, double variance) implements Spectrum {
    @Override
    public Surface on(Mesh mesh) {
        return Surface.of(constant(mesh, Math.log(variance)), Map.of(parameter, () -> constant(mesh, 1 / variance)));
    }

    private static double[] constant(Mesh mesh, double value) {
        double[] values = new double[mesh.size()];
        Arrays.fill(values, value);
        return values;
    }

    @Override
    public Covariance covariance(int maxRow, int maxCol) {
        EvenTable table = new EvenTable(maxRow, maxCol);
        table.values[0] = variance;
        return Covariance.of(table, true, (parameters, weights) -> parameters.stream()
                .mapToDouble(name -> name.equals(parameter) ? weights.values[0] : 0)
                .toArray());
    }
}
