package dev.wold.model.internal.rational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Inspection;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.special.elliptic.legendre.LegendreEllipticIntegral;
import org.junit.jupiter.api.Test;

class RationalSpectrumTest {
    private static final int LAGS = 3;

    static Model symmetricCar(double alpha) {
        return Model.of("car", Map.of("alpha[1,0]", alpha, "alpha[0,1]", alpha));
    }

    /** Random coefficients of an order, scaled so that the least value is the margin. */
    private static Map<String, Double> random(Factor factor, int order, double margin, Random random) {
        Map<Lag, Double> terms = new TreeMap<>();
        DistanceClasses.ofOrder(order).forEach(lag -> terms.put(lag, random.nextGaussian()));
        CosinePolynomial waves = CosinePolynomial.of(terms);
        return factor.parameters(
                CosinePolynomial.ONE.plus((margin - 1) / Trough.of(waves, 1e-13).value(), waves));
    }

    private static Model randomRsd(long seed, double margin) {
        Random random = new Random(seed);
        return Model.of("rsd", random(Factor.A, 1 + random.nextInt(5), margin, random))
                .with(random(Factor.B, 1 + random.nextInt(5), margin, random))
                .with(Map.of("scale", 1.7));
    }

    @Test
    void ordersAddOneDistanceAtATime() {
        assertThat(IntStream.rangeClosed(0, 6)
                        .map(p -> DistanceClasses.ofOrder(p).size()))
                .containsExactly(0, 2, 4, 6, 10, 12, 14);
    }

    @Test
    void theVarianceNextToTheBoundaryIsBesagsEllipticIntegral() {
        for (double alpha : new double[] {0.2, 0.249993, -0.249993, 0.25 - 1e-10}) {
            double expected = 2 / Math.PI * LegendreEllipticIntegral.bigK(16 * alpha * alpha);
            assertThat(symmetricCar(alpha).variance()).isCloseTo(expected, within(1e-6 * expected));
        }
    }

    @Test
    void theInnovationVarianceOnTheBoundaryFollowsFromCatalansConstant() {
        double catalan = 0.915965594177219;
        assertThat(Inspection.of(symmetricCar(0.25 - 1e-13), 1).innovationVariance())
                .isCloseTo(4 * Math.exp(-4 * catalan / Math.PI), within(1e-9));
    }

    @Test
    void neighboursCorrelateAsThePaperSays() {
        Map.of(0.24565, 0.5, 0.249993, 0.75, 0.25 - 4.5e-14, 0.9).forEach((alpha, expected) -> assertThat(
                        Inspection.of(symmetricCar(alpha), 1).correlation().get(1, 0))
                .isCloseTo(expected, within(1e-3)));
    }

    @Test
    void anInvalidModelIsRefusedWithItsFrequency() {
        assertThatThrownBy(() -> symmetricCar(0.25).variance()).hasMessageContainingAll("A must", "(0.0000, 0.0000)");
        assertThatThrownBy(() -> Model.of("dc", Map.of("beta[0,1]", 0.51)).variance())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("B must", "-0.02", "(0.0000, 3.1416)");
    }

    @Test
    void aDipNarrowerThanAnyMeshIsFound() {
        // (cos λ1 − cos 1)² + (cos λ2 − cos 2)² vanishes only at (±1, ±2).
        CosinePolynomial down = CosinePolynomial.of(Map.of(Lag.ZERO, -Math.cos(1), new Lag(1, 0), 0.5));
        CosinePolynomial across = CosinePolynomial.of(Map.of(Lag.ZERO, -Math.cos(2), new Lag(0, 1), 0.5));
        CosinePolynomial bowl = down.times(down).plus(1, across.times(across));
        assertThat(bowl.plus(1e-11, CosinePolynomial.ONE).isPositive()).isTrue();
        Model invalid = Model.of("car", Factor.A.parameters(bowl.plus(-1e-11, CosinePolynomial.ONE)));
        assertThatThrownBy(invalid::variance).hasMessageContainingAll("1.0000, ", "2.0000)");
    }

    @Property(tries = 20, seed = "1")
    void noMeshPointIsBelowTheTrough(@ForAll long seed) {
        CosinePolynomial polynomial = Factor.A.of(randomRsd(seed, 0.01));
        assertThat(Arrays.stream(polynomial.on(Mesh.halfTorus(300, 300))).min().orElseThrow())
                .isBetween(0.01 - 1e-12, 0.012);
    }

    @Property(tries = 8, seed = "2")
    void residuesAgreeWithAFineMesh(@ForAll long seed) {
        Spectrum spectrum = Families.spectrum(randomRsd(seed, 0.015));
        Spectrum byMesh = spectrum::on;
        List<String> names = List.copyOf(randomRsd(seed, 0.015).parameters().keySet());
        int maxRow = seed % 2 == 0 ? 4 : 19;
        Covariance found = spectrum.covariance(maxRow, 11);
        Covariance expected = byMesh.covariance(maxRow, 11);
        assertThat(found.table().values).containsExactly(expected.table().values, within(1e-6));
        assertThat(spectrum.cepstrum(maxRow, 11).table().values)
                .containsExactly(byMesh.cepstrum(maxRow, 11).table().values, within(1e-6));
        double[] slopes = expected.gradient(names, expected.table());
        assertThat(found.gradient(names, expected.table()))
                .containsExactly(slopes, within(1e-5 * Vectors.maxAbs(slopes)));
    }

    @Property(tries = 30, seed = "3")
    void lemmaOneAndTheRecursionsHold(@ForAll long seed) {
        Model model = randomRsd(seed, Math.pow(10, -1 - Math.floorMod(seed, 9)));
        Spectrum spectrum = Families.spectrum(model);
        EvenTable covariance = spectrum.covariance(LAGS + 2, LAGS + 2).table();
        EvenTable inverse = spectrum.inverseCovariance(LAGS + 2, LAGS + 2).table();
        double interpolationVariance = 1 / inverse.get(0, 0);
        EvenTable filtered = Factor.A.of(model).times(covariance, LAGS, LAGS);
        EvenTable filteredInverse = Factor.B.of(model).times(inverse, LAGS, LAGS);
        double c0 = 1 / (filteredInverse.get(0, 0) * interpolationVariance);
        assertThat(c0 * interpolationVariance).isCloseTo(model.parameter("scale"), within(1e-6));
        assertThat(filtered.get(0, 0) / covariance.get(0, 0) / c0)
                .isCloseTo(interpolationVariance / covariance.get(0, 0), withinPercentage(1e-4));
        for (Lag lag : FamilyDefinition.halfPlane(LAGS, LAGS)) {
            assertThat(filtered.get(lag.row(), lag.col()))
                    .isCloseTo(c0 * interpolationVariance * model.parameter(Series.name("beta", lag)), within(1e-6));
            assertThat(c0 * interpolationVariance * filteredInverse.get(lag.row(), lag.col()))
                    .isCloseTo(-model.parameter(Series.name("alpha", lag)), within(1e-6));
        }
    }

    @Test
    void aRidgeIsResolved() {
        // An AR(1) along the diagonal, with independent diagonals.
        double rho = 0.9999;
        Model ridge = Model.of("car", Map.of("alpha[1,1]", rho / (1 + rho * rho)));
        LagTable covariance = ridge.autocovariance(40, 40);
        assertThat(covariance.get(30, 30) / covariance.get(0, 0)).isCloseTo(Math.pow(rho, 30), within(1e-7));
        assertThat(covariance.get(30, 29) / covariance.get(0, 0)).isCloseTo(0, within(1e-7));
    }
}
