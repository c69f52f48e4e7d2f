package dev.wold.model.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.model.Inspection;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.testing.Fields;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CepstralRecursionsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void agreeWithTheMesh(int seed) {
        Random random = new Random(seed);
        Map<String, Double> parameters = new HashMap<>(Map.of("theta[0,0]", random.nextGaussian(), "nugget", 0.2));
        FamilyDefinition.halfPlane(1 + seed % 3, 2)
                .forEach(lag -> parameters.put(Series.name("theta", lag), 0.15 * random.nextGaussian()));
        if (seed == 3) {
            parameters.put("alpha", 0.7);
        }
        Model model = Model.of(seed == 3 ? "fexp" : "exp", parameters);
        Covariance exact = CepstralRecursions.of(model).covariance(6, 5);
        assertThat(exact.converged()).isTrue();
        assertThat(exact.table().values)
                .containsExactly(Families.spectrum(model).covariance(6, 5).table().values, within(1e-7));
    }

    @Test
    void oneCoefficientGivesBesselFunctionsAlongItsLag() {
        Inspection found = Inspection.byRecursions(Model.of("exp", Map.of("theta[1,-2]", 0.5)), 4);
        // I₀(1), I₁(1) and I₂(1).
        assertThat(found.variance()).isCloseTo(1.266065878, within(1e-9));
        assertThat(found.autocovariance().get(1, -2)).isCloseTo(0.565159104, within(1e-9));
        assertThat(found.autocovariance().get(2, -4)).isCloseTo(0.135747670, within(1e-9));
        assertThat(found.autocovariance().get(1, 2)).isZero();
        assertThat(found.inverseCorrelation().get(1, -2)).isCloseTo(-0.565159104 / 1.266065878, within(1e-9));
    }

    @Test
    void refuseAFamilyWithoutAFiniteCepstrum() {
        assertThatThrownBy(() -> Inspection.byRecursions(Fields.TERRAIN, 2)).hasMessageContaining("exp and fexp");
    }
}
