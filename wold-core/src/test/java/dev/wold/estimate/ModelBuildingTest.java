package dev.wold.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.analyse.CompareOptions;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Forward addition, priors of one's own, and classes of parallel fields. */
class ModelBuildingTest {
    private static final FitOptions DEFAULTS = FitOptions.defaults();

    @Test
    void forwardAdditionGrowsAlongTheAxisThatNeedsIt() {
        Grid grid = Wold.simulate(Model.of("exp", Map.of("theta[1,0]", 0.4, "theta[2,0]", 0.3)), 40, 40, 2);
        FitOptions forward = DEFAULTS.withSelection(Selection.FORWARD).withMethod(Method.WHITTLE);
        Fit fit = Wold.fit(grid, Family.named("exp"), forward);
        assertThat(fit.candidates().stream().map(candidate -> candidate.family().order()))
                .containsExactly(List.of(2, 0), List.of(1, 0), List.of(0, 0));
        assertThat(fit.summary()).contains("forward", "raised");
        assertThat(Wold.fit(Wold.simulate(Model.of("exp", Map.of()), 40, 40, 3), Family.named("exp"), forward)
                        .family()
                        .order())
                .containsExactly(0, 0);
        assertThatThrownBy(() -> Wold.fit(grid, Family.named("matern"), forward))
                .hasMessageContaining("has none");
    }

    /** White noise with a known mean has one parameter, so its posterior is a plain integral. */
    @Test
    void aPriorOfOnesOwnGivesThePosteriorOfQuadrature() {
        Grid grid = Wold.simulate(Model.of("exp", Map.of()), 5, 5, 1);
        double squares =
                Arrays.stream(grid.toArray()).map(value -> value * value).sum();
        double total = 0;
        double moment = 0;
        for (int step = -3000; step < 3000; step++) {
            double theta = step / 1000.0;
            double density = Math.exp(-(25 * theta + squares * Math.exp(-theta) + Math.pow((theta - 1) / 0.2, 2)) / 2);
            total += density;
            moment += theta * density;
        }
        FitOptions bayes = DEFAULTS.withMethod(Method.BAYES).withTrend(Trend.NONE);
        Fit fit = Wold.fit(grid, Family.exp(0, 0), bayes.withPrior("theta[0,0]", 1, 0.2));
        assertThat(fit.model().parameter("theta[0,0]")).isCloseTo(moment / total, within(0.02));
        assertThatThrownBy(() -> Wold.fit(grid, Family.exp(0, 0), bayes.withPrior("kappa", 1, 1)))
                .hasMessageContaining("theta[0,0]");
        assertThatThrownBy(() -> Wold.fit(grid, Family.exp(0, 0), DEFAULTS.withPrior("theta", 0, 1)))
                .hasMessageContaining("BAYES");
        assertThatThrownBy(() -> DEFAULTS.withPrior("theta", 0, 0)).hasMessageContaining("above 0");
    }

    @Test
    void aTightPriorHoldsASeriesOrAPositiveParameterAtItsMean() {
        Grid grid = Wold.simulate(Model.of("exp", Map.of()), 5, 5, 1);
        FitOptions tight = DEFAULTS.withMethod(Method.BAYES)
                .withDraws(50)
                .withPrior("alpha", 0.1, 0.001)
                .withPrior("scale", 3, 0.01);
        Model model = Wold.fit(grid, Family.named("car").withOrder(1), tight).model();
        assertThat(model.parameter("alpha[0,1]")).isCloseTo(0.1, within(0.002));
        assertThat(model.parameter("scale")).isCloseTo(3, within(0.02));
    }

    @Test
    void gridsFallIntoTheClassesThatMadeThem() {
        double[] coefficients = {0.5, 0.2, 0.5, -0.3, 0.2, 0.5};
        List<Grid> grids = IntStream.range(0, 6)
                .mapToObj(i -> Wold.simulate(
                        Model.of("arma", Map.of("ar[1,0]", coefficients[i], "ar[0,1]", 0.3, "variance", 1.0 + i)),
                        40,
                        40,
                        i))
                .toList();
        CompareOptions options =
                CompareOptions.defaults().withFamily(Family.named("arma").withOrder(1, 1, 0, 0));
        assertThat(Wold.compare(grids, options).classes(0.01).stream().map(Set::copyOf))
                .containsExactly(Set.of(0, 2, 5), Set.of(1, 4), Set.of(3));
        assertThat(Wold.compare(List.of(grids.get(0), grids.get(2), grids.get(5)), options)
                        .classes(0.01))
                .hasSize(1);
    }
}
