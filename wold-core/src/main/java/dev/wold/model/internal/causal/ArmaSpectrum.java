package dev.wold.model.internal.causal;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import java.util.List;
import java.util.Map;

/** {@code f = |1 + Σ ma[h]·e^(ih·λ)|² / |1 − Σ ar[h]·e^(ih·λ)|²}: an ARMA field whose innovations have variance 1. */
final class ArmaSpectrum implements Spectrum {
    private final Series ar;
    private final Series ma;

    ArmaSpectrum(Map<String, Double> parameters) {
        this.ar = new Series(ArmaFamily.AR, parameters);
        this.ma = new Series(ArmaFamily.MA, parameters);
    }

    @Override
    public Surface on(Mesh mesh) {
        Surface autoregression = new Side(ar, -1, mesh);
        return ma.coefficients().isEmpty() ? autoregression : autoregression.times(new Side(ma, 1, mesh));
    }

    /** {@code sign·log|1 + sign·Σ c(h)·e^(ih·λ)|²}. */
    private static final class Side implements Surface {
        private static final double SINE = -Math.PI / 2;

        private final Series series;
        private final Mesh mesh;
        private final double[] log;
        private final double[] cosineFactor;
        private final double[] sineFactor;

        Side(Series series, int sign, Mesh mesh) {
            this.series = series;
            this.mesh = mesh;
            this.cosineFactor = series.cosines(mesh);
            this.sineFactor = series.sines(mesh);
            this.log = new double[mesh.size()];
            for (int i = 0; i < log.length; i++) {
                double re = 1 + sign * cosineFactor[i];
                double im = sign * sineFactor[i];
                double squared = re * re + im * im;
                log[i] = sign * Math.log(squared);
                cosineFactor[i] = 2 * re / squared;
                sineFactor[i] = 2 * im / squared;
            }
        }

        @Override
        public double[] log() {
            return log;
        }

        @Override
        public double[] derivative(String parameter) {
            return series.lagOf(parameter)
                    .map(lag -> Vectors.plus(
                            Vectors.product(cosineFactor, Series.wave(mesh, Map.of(lag, 1.0), 0)),
                            1,
                            Vectors.product(sineFactor, Series.wave(mesh, Map.of(lag, 1.0), SINE))))
                    .orElseGet(() -> new double[log.length]);
        }

        @Override
        public double[] gradient(List<String> parameters, double[] weights) {
            return Vectors.plus(
                    series.project(mesh, parameters, Vectors.product(weights, cosineFactor), 0),
                    1,
                    series.project(mesh, parameters, Vectors.product(weights, sineFactor), SINE));
        }
    }
}
