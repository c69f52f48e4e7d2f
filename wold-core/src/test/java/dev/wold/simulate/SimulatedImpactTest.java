package dev.wold.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Lag;
import dev.wold.model.Model;
import dev.wold.predict.Predictor;
import dev.wold.predict.PredictorOptions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SimulatedImpactTest {
    @Test
    void itEstimatesTheImpact() {
        Model model =
                Model.of("exp", Map.of("theta[1,0]", 0.4, "theta[0,1]", -0.3, "theta[1,-1]", 0.1, "intercept", 50.0));
        Predictor predictor = Predictor.of(
                model, PredictorOptions.defaults().withLags(5).withMissing(List.of(new Lag(-1, 0), new Lag(0, -1))));
        SimulatedImpact simulated = SimulatedImpact.of(predictor, 2000);
        assertThat(simulated.mspi()).isCloseTo(predictor.impact(), within(3 * simulated.standardError()));
        assertThat(simulated.warnings()).isEmpty();
    }
}
