package dev.wold.model.internal.causal;

import dev.wold.model.Model;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import java.util.List;

/** The spectrum of an autoregression whose innovations have the variance {@code σ²/(1 − Σψ²·Σ arVariance)}. */
final class RcarSpectrum implements Spectrum {
    private final ArmaSpectrum shape;
    private final Covariance gain;
    private final double variance;
    private final double spread;
    private final double room;

    RcarSpectrum(Model model) {
        this.shape = new ArmaSpectrum(model.parameters());
        this.gain = shape.covariance(0, 0);
        this.variance = model.parameter(ArmaFamily.VARIANCE);
        this.spread = RcarFamily.coefficientVariances(model).absoluteSum();
        this.room = 1 - spread * gain.table().values[0];
    }

    @Override
    public Surface on(Mesh mesh) {
        return shape.on(mesh).times(new FlatSurface(mesh, Math.log(variance / room), this::slopeOfLevel));
    }

    private double slopeOfLevel(String parameter) {
        if (parameter.equals(ArmaFamily.VARIANCE)) {
            return 1 / variance;
        }
        if (Series.lagOf(RcarFamily.AR_VARIANCE, parameter).isPresent()) {
            return gain.table().values[0] / room;
        }
        EvenTable weight = new EvenTable(0, 0);
        weight.values[0] = spread / room;
        return gain.gradient(List.of(parameter), weight)[0];
    }
}
