package dev.wold.model.internal.matern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.LagTable;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Spectrum;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaternTest {
    private static Model model(double range, double smoothness, double stretch, double angle) {
        return Model.of(
                "matern",
                Map.of("variance", 3.0, "range", range, "smoothness", smoothness, "stretch", stretch, "angle", angle));
    }

    @ParameterizedTest
    @CsvSource({"0.05, 0, 0", "2, 0, 0", "7, 1.2, 0.5", "5000, -0.7, 2"})
    void halfIntegersHaveTheirClosedForms(double range, double stretch, double angle) {
        LagTable rough = model(range, 0.5, stretch, angle).autocovariance(30, 20);
        LagTable smooth = model(range, 2.5, stretch, angle).autocovariance(30, 20);
        rough.toMap().forEach((lag, value) -> {
            double along = lag.row() * Math.cos(angle) + lag.col() * Math.sin(angle);
            double across = lag.col() * Math.cos(angle) - lag.row() * Math.sin(angle);
            double d = Math.hypot(along / Math.exp(stretch / 2), across * Math.exp(stretch / 2)) / range;
            assertThat(value).isCloseTo(3 * Math.exp(-d), within(1e-13));
            assertThat(smooth.get(lag)).isCloseTo((3 + 3 * d + d * d) * Math.exp(-d), within(1e-13));
        });
    }

    /** The Bessel function's values are those of Abramowitz and Stegun's Table 9.8. */
    @Test
    void whittlesCorrelationIsABesselFunction() {
        LagTable covariance = model(1, 1, 0, 0).autocovariance(2, 2);
        assertThat(covariance.get(1, 0) / 3).isCloseTo(0.6019072302, within(1e-10));
        assertThat(covariance.get(0, 2) / 3).isCloseTo(2 * 0.1398658818, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({
        "0.01, 0.5, 0, 0",
        "0.3, 0.05, 0, 0",
        "1.5, 0.5, 3, 0.3",
        "2, 1.7, -1, 1",
        "0.2, 1.5, 5.8, 0.1",
        "0.2, 25, 0.5, 0.2"
    })
    void theSpectrumTransformsToTheCovariance(double range, double smoothness, double stretch, double angle) {
        Spectrum spectrum = Families.spectrum(model(range, smoothness, stretch, angle));
        Spectrum byQuadrature = spectrum::on;
        assertThat(byQuadrature.covariance(4, 4).table().values)
                .containsExactly(spectrum.covariance(4, 4).table().values, within(1e-6));
    }

    @Test
    void aSmoothFieldsWeakestFrequenciesKeepTheirDigits() {
        double sum = 0;
        for (int m = -20; m <= 20; m++) {
            for (int n = -20; n <= 20; n++) {
                sum += Math.pow(1 + 900 * (Math.pow(3 + 2 * Math.PI * m, 2) + Math.pow(2 + 2 * Math.PI * n, 2)), -7);
            }
        }
        Mesh point = new Mesh(new double[] {3}, new double[] {2});
        assertThat(Families.spectrum(model(30, 6, 0, 0)).on(point).log()[0])
                .isCloseTo(Math.log(3 * 4 * Math.PI * 6 * 900 * sum), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1, 1.4", "0.6, -0.9"})
    void aFitFindsTheEllipse(double stretch, double angle) {
        Model truth = model(3, 1.2, stretch, angle);
        Fit fit = Wold.fit(Wold.simulate(truth, 50, 50, 4), Family.named("matern"), FitOptions.defaults());
        assertThat(fit.converged()).isTrue();
        assertThat(fit.model().parameter("smoothness")).isCloseTo(1.2, within(0.2));
        // A quarter turn with the opposite stretch is the same ellipse.
        double found = fit.model().parameter("stretch");
        double turn = 2 * (fit.model().parameter("angle") - angle);
        assertThat(found * Math.cos(turn)).isCloseTo(stretch, within(0.15));
        assertThat(found * Math.sin(turn)).isCloseTo(0, within(0.15));
    }
}
