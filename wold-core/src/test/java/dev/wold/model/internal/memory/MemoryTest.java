package dev.wold.model.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.InputException;
import dev.wold.testing.MemoryExamples;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryTest {
    private static final double CATALAN = 0.915965594177219;

    private static Spectrum pure(double alpha) {
        return Families.spectrum(Model.of("fexp", Map.of("alpha", alpha)));
    }

    /** The midpoint rule after λ = π·u⁸ on each axis, which smooths the pole away. */
    private static double integral(double alpha, int k, int l) {
        int points = 400;
        double[] at = new double[points];
        double[] width = new double[points];
        Arrays.setAll(at, i -> Math.PI * Math.pow((i + 0.5) / points, 8));
        Arrays.setAll(width, i -> 8 * Math.pow((i + 0.5) / points, 7) / points);
        double sum = 0;
        for (int i = 0; i < points; i++) {
            for (int j = 0; j < points; j++) {
                double base = Memory.chordSquared(at[i]) + Memory.chordSquared(at[j]);
                sum += width[i] * width[j] * Math.pow(base, -alpha) * Math.cos(k * at[i]) * Math.cos(l * at[j]);
            }
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1.4, -0.9, -0.3, 0, 0.25, 0.7})
    void isotropicCovariancesAreTheIntegralsOfTheSpectrum(double alpha) {
        EvenTable table = pure(alpha).covariance(3, 4).table();
        for (int[] lag : new int[][] {{0, 0}, {1, 0}, {1, -1}, {3, 2}}) {
            assertThat(table.get(lag[0], lag[1]))
                    .isCloseTo(integral(alpha, lag[0], lag[1]), within(5e-5 * table.get(0, 0)));
        }
    }

    @Test
    void farCovariancesFollowThePowerLaw() {
        double alpha = 0.95;
        double expected = Gamma.gamma(1 - alpha)
                / (Math.pow(4, alpha) * Math.PI * Gamma.gamma(alpha))
                * Math.pow(250, 2 * alpha - 2);
        assertThat(pure(alpha).covariance(150, 200).table().get(150, -200)).isCloseTo(expected, withinPercentage(1e-4));
    }

    @Test
    void theIsotropicCepstrumHasItsClosedForm() {
        EvenTable cepstrum = pure(0.6).cepstrum(1, 1).table();
        assertThat(cepstrum.get(0, 0)).isCloseTo(-0.6 * 4 * CATALAN / Math.PI, within(1e-8));
        assertThat(cepstrum.get(1, 0)).isCloseTo(0.6 * (1 - 2 / Math.PI), within(1e-8));
    }

    @Test
    void theMeanLogSpectrumOnAnEvenMeshIsTheCepstrum() {
        double[] circle = IntStream.range(0, 64)
                .mapToDouble(j -> 2 * Math.PI * (j - 32) / 64)
                .toArray();
        for (Model model : MemoryExamples.ALL) {
            Spectrum spectrum = Families.spectrum(model);
            assertThat(Vectors.sum(spectrum.on(new Mesh(circle, circle)).log()) / 64 / 64)
                    .isCloseTo(spectrum.cepstrum(0, 0).table().values[0], within(2e-5));
        }
    }

    @Test
    void inverseCovariancesBelongToTheNegatedModel() {
        for (Model model : MemoryExamples.ALL) {
            Map<String, Double> negated = new HashMap<>(model.parameters());
            negated.replaceAll((name, value) -> -value);
            assertThat(Families.spectrum(model).inverseCovariance(3, 5).table().values)
                    .containsExactly(
                            Families.spectrum(model.with(negated))
                                    .covariance(3, 5)
                                    .table()
                                    .values,
                            within(1e-8));
        }
    }

    @Test
    void gradientsMatchDifferences() {
        EvenTable weights = new EvenTable(4, 6);
        Arrays.setAll(weights.values, i -> Math.cos(i));
        for (Model model : MemoryExamples.ALL) {
            List<String> names = List.copyOf(model.parameters().keySet());
            double[] gradient = Families.spectrum(model).covariance(4, 6).gradient(names, weights);
            for (int p = 0; p < gradient.length; p++) {
                double difference = 0;
                for (double step : new double[] {1e-4, -1e-4}) {
                    Model moved = model.with(Map.of(names.get(p), model.parameter(names.get(p)) + step));
                    difference += Vectors.dot(
                                    weights.values,
                                    Families.spectrum(moved).covariance(4, 6).table().values)
                            / (2 * step);
                }
                assertThat(gradient[p]).isCloseTo(difference, within(1e-4));
            }
        }
    }

    @Test
    void aSeasonalCoefficientIsNotMissed() {
        Model seasonal = Model.of("exp", Map.of("theta[30,0]", 0.3));
        assertThat(Model.of("fexp", seasonal.parameters()).autocovariance(30, 0).get(30, 0))
                .isCloseTo(seasonal.autocovariance(30, 0).get(30, 0), within(1e-7));
    }

    @Test
    void refusesWhatIsNotStationaryOrNotAKind() {
        assertThatThrownBy(() -> pure(1)).isInstanceOf(InputException.class).hasMessageContaining("below 1");
        assertThatThrownBy(() -> Family.named("fexp").withMemory("line:x")).hasMessageContaining("line:K");
    }
}
