package dev.wold.estimate.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.internal.problem.Likelihood;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import dev.wold.model.internal.mean.Observations;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VecchiaTest {
    private static final Model MODEL = Fields.TERRAIN.with(Map.of("nugget", 0.2, "theta[1,0]", 0.1));
    private static final List<String> NAMES = List.of("alpha", "kappa", "shear", "nugget", "theta[1,0]");

    @Test
    void isTheExactLikelihoodWhenEveryEarlierCellIsANeighbour() {
        Observations data = Observations.under(MODEL, Fields.gappy(Fields.terrain(6, 6, 1), 0.2, 1), List.of());
        double[] gradient = new double[NAMES.size()];
        double[] exactGradient = new double[NAMES.size()];
        double value = new VecchiaLikelihood(data, new BlockSample(data, 1000, 1)).evaluate(MODEL, NAMES, gradient);

        assertThat(value)
                .isCloseTo(new ExactLikelihood(data, false).evaluate(MODEL, NAMES, exactGradient), within(1e-8));
        assertThat(gradient).containsExactly(exactGradient, within(1e-7));
    }

    @Test
    void theGradientOfASampleMatchesDifferences() {
        Observations data = Observations.under(MODEL, Fields.gappy(Fields.terrain(50, 60, 2), 0.2, 2), List.of());
        Likelihood likelihood = new VecchiaLikelihood(data, new BlockSample(data, 700, 1));
        double[] gradient = new double[NAMES.size()];
        likelihood.evaluate(MODEL, NAMES, gradient);
        for (int p = 0; p < gradient.length; p++) {
            String name = NAMES.get(p);
            double above = likelihood.evaluate(
                    MODEL.with(Map.of(name, MODEL.parameter(name) + 1e-5)), List.of(), new double[0]);
            double below = likelihood.evaluate(
                    MODEL.with(Map.of(name, MODEL.parameter(name) - 1e-5)), List.of(), new double[0]);
            assertThat(gradient[p]).as(name).isCloseTo((above - below) / 2e-5, within(1e-2));
        }
    }

    @Test
    void estimatesAndErrorsAreCloseToTheExactOnes() {
        Grid grid = Fields.gappy(Fields.terrain(22, 24, 3), 0.1, 3);
        Family family = Family.tempered().withOrder(0, 0);
        FitOptions options = FitOptions.defaults().withTrend(Trend.LINEAR);
        Fit exact = Wold.fit(grid, family, options.withMethod(Method.ML));
        Fit vecchia = Wold.fit(grid, family, options.withMethod(Method.VECCHIA));

        assertThat(exact.standardErrors()).hasSize(8).allSatisfy((name, error) -> {
            assertThat(vecchia.model().parameter(name)).isCloseTo(exact.model().parameter(name), within(0.25 * error));
            assertThat(vecchia.standardErrors().get(name)).isCloseTo(error, within(0.2 * error));
        });
    }

    @Test
    void aSampledFitFindsTheTruthWithinItsErrors() {
        Fit fit = Wold.fit(Fields.terrain(200, 200, 4), Family.tempered().withOrder(0, 0), FitOptions.defaults());

        assertThat(fit.method()).isEqualTo(Method.VECCHIA);
        assertThat(fit.standardErrors()).hasSize(6).allSatisfy((name, error) -> assertThat(
                        fit.model().parameter(name))
                .isCloseTo(Fields.TERRAIN.parameter(name), within(3.5 * error)));
    }

    /** Fine cells are sampled at one in 200 here, which must not hand the range to its prior. */
    @Test
    void theDefaultFitFindsALongRangeOnALargeGrid() {
        Model truth = Model.of("tempered", Map.of("alpha", 1.6, "kappa", 0.004));
        FitOptions predictive = FitOptions.defaults().withStandardErrors(false);
        double meanLog = 0;
        for (int seed = 1; seed <= 4; seed++) {
            Grid grid = Wold.simulate(truth, 600, 600, seed);
            meanLog += Math.log(Wold.fit(grid, Family.tempered(), predictive)
                            .model()
                            .parameter("kappa"))
                    / 4;
        }

        assertThat(Math.exp(meanLog)).isBetween(0.004 / 3, 0.004 * 3);
    }
}
