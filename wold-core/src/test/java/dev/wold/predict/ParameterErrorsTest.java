package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.Posterior;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Predictions that allow for the errors of their model's parameters. */
class ParameterErrorsTest {
    private static final Model FIELD = Model.of("exp", Map.of("theta[1,0]", 0.6, "theta[0,1]", 0.5, "nugget", 0.2));

    private static Grid gappy(Grid truth) {
        double[] values = truth.toArray();
        Arrays.setAll(values, cell -> cell % 7 == 3 || cell % 17 == 0 ? Double.NaN : values[cell]);
        return truth.withValues(values);
    }

    @Test
    void theDefaultErrorsOnSmallGridsAreAsLargeAsTheMisses() {
        double squares = 0;
        int count = 0;
        for (int seed = 0; seed < 40; seed++) {
            Grid truth = Wold.simulate(FIELD, 8, 9, seed);
            Prediction filled = Wold.fill(gappy(truth));
            double[] errors = filled.standardErrors().toArray();
            for (int cell : IntStream.range(0, errors.length)
                    .filter(at -> errors[at] > 0)
                    .toArray()) {
                squares += Math.pow((filled.values().toArray()[cell] - truth.toArray()[cell]) / errors[cell], 2);
                count++;
            }
        }
        assertThat(squares / count).isBetween(0.85, 1.15);
    }

    @Test
    void bayesAveragesThePredictionsOfItsDraws() {
        Grid grid = gappy(Wold.simulate(FIELD, 6, 7, 1));
        Family family = Family.exp(1, 0).withNugget();
        FillOptions bayes = FillOptions.defaults()
                .withFamily(family)
                .withFit(FitOptions.defaults()
                        .withMethod(Method.BAYES)
                        .withChains(1)
                        .withDraws(20));
        for (BiFunction<Grid, FillOptions, Prediction> command :
                List.<BiFunction<Grid, FillOptions, Prediction>>of(Wold::fill, Wold::smooth)) {
            Prediction mixed = command.apply(grid, bayes);
            Posterior posterior = mixed.fit().orElseThrow().posterior().orElseThrow();
            double mean = 0;
            double square = 0;
            for (int draw = 0; draw < 20; draw++) {
                Map<String, Double> held = new LinkedHashMap<>();
                for (String name : List.of("theta[0,0]", "theta[1,0]", "nugget")) {
                    held.put(name, posterior.draws(name)[0][draw]);
                }
                Prediction one =
                        command.apply(grid, bayes.withFit(FitOptions.defaults().withFixed(held)));
                mean += one.values().get(1, 3) / 20;
                square += (Math.pow(one.values().get(1, 3), 2)
                                + Math.pow(one.standardErrors().get(1, 3), 2))
                        / 20;
            }
            assertThat(mixed.values().get(1, 3)).isCloseTo(mean, within(1e-6));
            assertThat(mixed.standardErrors().get(1, 3)).isCloseTo(Math.sqrt(square - mean * mean), within(1e-6));
        }
    }
}
