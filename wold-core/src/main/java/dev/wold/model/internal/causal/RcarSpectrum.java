package dev.wold.model.internal.causal;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import java.util.List;

/** The spectrum of an autoregression whose innovations have the variance {@code σ²/(1 − persistence)}. */
final class RcarSpectrum implements Spectrum {
    private final ArmaSpectrum shape;
    private final Covariance gain;
    private final double variance;
    private final RandomCoefficients coefficients;
    private final EvenTable weights;
    final double persistence;
    private final double room;

    RcarSpectrum(Model model) {
        this.shape = new ArmaSpectrum(model.parameters());
        this.coefficients = RandomCoefficients.of(model);
        this.weights = coefficients.byLag();
        this.gain = shape.covariance(weights.maxRow, weights.maxCol);
        this.variance = model.parameter(ArmaFamily.VARIANCE);
        this.persistence = Vectors.dot(weights.values, gain.table().values);
        this.room = 1 - persistence;
    }

    @Override
    public Surface on(Mesh mesh) {
        return shape.on(mesh).times(new FlatSurface(mesh, Math.log(variance / room), this::slopeOfLevel));
    }

    private double slopeOfLevel(String parameter) {
        if (parameter.equals(ArmaFamily.VARIANCE)) {
            return 1 / variance;
        }
        RandomCoefficients.Entry entry = coefficients.entries().get(parameter);
        if (entry != null) {
            Lag apart = entry.second().minus(entry.first());
            return entry.count() * gain.table().get(apart.row(), apart.col()) / room;
        }
        return gain.gradient(List.of(parameter), weights)[0] / room;
    }
}
