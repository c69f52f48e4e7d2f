package dev.wold.model.internal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ridges along the axes, against the product of two first-order autoregressions. */
class QuadratureTest {
    /** The log-spectrum of the correlations {@code exp(−|lag|/range)}. */
    private static double logSpectrum(double frequency, double range) {
        double half = Math.sinh(0.5 / range);
        double sine = Math.sin(frequency / 2);
        return Math.log(Math.sinh(1 / range) / (2 * (half * half + sine * sine)));
    }

    @ParameterizedTest
    @CsvSource({"1, 1e6, 30", "1e6, 0.5, 30", "40, 2, 400", "3e4, 1e5, 100", "200, 200, 3"})
    void ridgesOfAnyWidthAreResolved(double down, double across, int lags) {
        Spectrum spectrum =
                mesh -> Surface.of(mesh.tabulate((x, y) -> logSpectrum(x, down) + logSpectrum(y, across)), Map.of());
        Covariance covariance = spectrum.covariance(lags, lags);
        assertThat(covariance.converged()).isTrue();
        for (int k = 0; k <= lags; k += 1 + k / 2) {
            for (int l = -lags; l <= lags; l += 1 + Math.abs(l) / 2) {
                assertThat(covariance.table().get(k, l))
                        .isCloseTo(Math.exp(-k / down - Math.abs(l) / across), within(1e-6));
            }
        }
    }
}
