package dev.wold.model.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Lag;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.Warning;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WoldFactorTest {
    private static final int LAGS = 14;

    @Property(tries = 20, seed = "3")
    void theRecursionsAgreeWithTheFft(@ForAll long seed) {
        Random random = new Random(seed);
        Map<String, Double> theta = new HashMap<>();
        for (String lag : List.of("0,0", "0,1", "1,0", "1,1", "2,1", "0,3")) {
            theta.put("theta[" + lag + "]", random.nextDouble(-0.6, 0.6));
        }
        Spectrum spectrum = Families.spectrum(Model.of("exp", theta));
        WoldFactor recursive = WoldFactor.byRecursion(spectrum, LAGS);
        WoldFactor transformed = WoldFactor.byFft(spectrum, HalfPlane.ROWS, LAGS, true);
        recursive.movingAverage().toMap().forEach((lag, b) -> {
            assertThat(transformed.movingAverage().get(lag)).isCloseTo(b, within(1e-10));
            assertThat(transformed.whitening().get(lag))
                    .isCloseTo(recursive.whitening().get(lag), within(1e-10));
        });
    }

    @Test
    void everyHalfPlanesFactorGivesBackTheCovariances() {
        Model model = Model.of("exp", Map.of("theta[1,0]", 0.5, "theta[0,1]", -0.3, "theta[1,-1]", 0.2));
        for (HalfPlane past :
                List.of(HalfPlane.ROWS, HalfPlane.COLUMNS, new HalfPlane(3, -2), new HalfPlane(-7, -12))) {
            WoldFactor factor = WoldFactor.of(Families.spectrum(model), past, LAGS);
            SortedMap<Lag, Double> b = factor.movingAverage().toMap();
            assertThat(factor.quarterPlane()).isFalse();
            model.autocovariance(2, 2).toMap().forEach((lag, covariance) -> assertThat(b.keySet().stream()
                            .mapToDouble(h -> b.get(h) * b.getOrDefault(h.plus(lag), 0.0))
                            .sum())
                    .isCloseTo(covariance, within(1e-9)));
        }
    }

    @Test
    void aSlowPowerLawIsExtrapolatedAndAnErraticSequenceIsReported() {
        Limit slow = Limit.of(
                level -> Optional.of(new Limit.Term(new double[] {2 - Math.pow(2, -0.2 * level)}, true, 0)),
                new double[] {1});
        assertThat(slow.values()[0]).isCloseTo(2, within(1e-9));
        assertThat(slow.warnings()).isEmpty();
        Limit erratic = Limit.of(
                level -> level > 5 ? Optional.empty() : Optional.of(new Limit.Term(new double[] {level % 2}, true, 0)),
                new double[] {1});
        assertThat(erratic.warnings()).extracting(Warning::code).containsExactly("slow-convergence");
    }
}
