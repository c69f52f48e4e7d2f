package dev.wold.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.Trend;
import dev.wold.run.Settings;
import dev.wold.simulate.Simulation;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;

class InferenceTest {
    private static final Model EXP = Model.of("exp", Map.of("theta[1,0]", 0.5, "theta[0,1]", 0.3, "theta[2,1]", -0.25));
    private static final Grid GRID = Wold.simulate(EXP, 20, 22, 7);
    private static final FitOptions DEFAULTS = FitOptions.defaults();

    @Test
    void backwardDeletionKeepsTheRealCoefficientsAndOnlySignificantOnes() {
        Fit fit = Fit.of(GRID, Family.exp(2, 2), DEFAULTS.withSelection(Selection.BACKWARD));
        assertThat(fit.model().parameters())
                .containsKeys("theta[1,0]", "theta[0,1]", "theta[2,1]")
                .hasSizeLessThan(8);
        fit.standardErrors().forEach((name, error) -> {
            if (name.startsWith("theta") && !name.equals("theta[0,0]")) {
                assertThat(Math.abs(fit.model().parameter(name)) / error).isGreaterThan(1.959);
            }
        });
        assertThat(fit.candidates().get(fit.candidates().size() - 1).parameterCount())
                .isEqualTo(14);
    }

    @Test
    void subsetSelectionFindsTheLeastClOfAllSubsets() {
        Family family = Family.named("fexp").withOrder(1, 1);
        FitOptions regression = DEFAULTS.withMethod(Method.REGRESSION);
        List<String> names = List.of("theta[0,1]", "theta[1,-1]", "theta[1,0]", "theta[1,1]");
        double least = IntStream.range(0, 16)
                .mapToObj(bits -> names.stream()
                        .filter(name -> (bits >> names.indexOf(name)) % 2 == 1)
                        .collect(Collectors.toMap(name -> name, name -> 0.0)))
                .mapToDouble(zeros -> Fit.of(GRID, family, regression.withFixed(zeros))
                        .criterion(Selection.CL)
                        .orElseThrow())
                .min()
                .orElseThrow();
        assertThat(Fit.of(GRID, family, regression.withSelection(Selection.SUBSET))
                        .criterion(Selection.CL)
                        .orElseThrow())
                .isCloseTo(least, within(1e-8));
    }

    @Test
    void theScreenLetsThroughWhatAFullSearchChooses() {
        Model truth = Model.of("fexp", Map.of("alpha", 0.5, "theta[1,0]", 0.5, "theta[2,0]", 0.3, "theta[0,1]", -0.4));
        Grid grid = Wold.simulate(truth, 20, 21, 2);
        Fit screened = Fit.of(grid, Family.named("fexp"), DEFAULTS.withSelection(Selection.BIC));
        Fit searched = Fit.of(grid, Family.named("fexp"), DEFAULTS.withMaxOrder(List.of(2, 2)));
        assertThat(screened.family().toString())
                .isEqualTo(searched.family().toString())
                .isEqualTo("fexp(2,1), separable");
        assertThat(searched.candidates()).hasSize(13);
        assertThat(searched.standardErrors().get("alpha"))
                .isGreaterThan(Fit.of(grid, searched.family(), DEFAULTS)
                        .standardErrors()
                        .get("alpha"));
    }

    @Test
    void theAutomaticFitOfLongMemoryAllowsForTheTrendAsRemlDoes() {
        Grid grid = Wold.simulate(Model.of("fexp", Map.of("alpha", 0.6)), 25, 26, 1);
        Function<Method, Fit> by = method -> Fit.of(
                grid,
                Family.named("fexp").withOrder(0, 0),
                DEFAULTS.withMethod(method).withTrend(Trend.LINEAR));
        ToDoubleFunction<Method> alpha = method -> by.apply(method).model().parameter("alpha");
        assertThat(alpha.applyAsDouble(Method.AUTO) - alpha.applyAsDouble(Method.VECCHIA))
                .isCloseTo(alpha.applyAsDouble(Method.REML) - alpha.applyAsDouble(Method.ML), withinPercentage(50));
    }

    @Test
    void symmetryTiesCoefficientsAndFixHoldsThem() {
        Fit fit = Fit.of(
                GRID, Family.exp(1, 1).withSymmetry(Symmetry.COMPLETE), DEFAULTS.withFixed(Map.of("theta[1,1]", 0.1)));
        assertThat(fit.model().parameter("theta[1,0]")).isEqualTo(fit.model().parameter("theta[0,1]"));
        assertThat(fit.model().parameter("theta[1,-1]")).isEqualTo(0.1);
        assertThat(fit.parameterCount()).isEqualTo(3);
    }

    /** For independent innovations of excess kurtosis κ, the level's variance is {@code (2 + κ)/n} and the others' stay. */
    @Test
    void sandwichErrorsFollowTheFourthCumulant() {
        Random random = new Random(1);
        Grid uniform = Fields.of(70, 71, (r, c) -> random.nextDouble());
        Fit fit = Fit.of(
                uniform, Family.exp(1, 0), DEFAULTS.withMethod(Method.WHITTLE).withSandwich(true));
        assertThat(fit.standardErrors().get("theta[0,0]"))
                .isCloseTo(Math.sqrt(0.8 / uniform.size()), withinPercentage(15));
        assertThat(fit.standardErrors().get("theta[1,0]"))
                .isCloseTo(Math.sqrt(1.0 / uniform.size()), withinPercentage(15));
        assertThat(fit.diagnostics().orElseThrow().excessKurtosis()).isCloseTo(-1.2, within(0.1));
        assertThat(fit.diagnostics().orElseThrow().normalityP()).isLessThan(1e-6);
    }

    @Test
    void diagnosticsTellAGoodModelFromAPoorOne() {
        Grid gappy = Fields.gappy(GRID, 0.05, 1);
        Diagnostics good =
                Fit.of(gappy, Family.exp(2, 1), DEFAULTS).diagnostics().orElseThrow();
        assertThat(good.standardDeviation()).isCloseTo(1, within(0.01));
        assertThat(good.moran().orElseThrow().p()).isGreaterThan(0.2);
        assertThat(good.residuals().observed()).isEqualTo(gappy.observed());
        assertThat(Fit.of(gappy, Family.exp(0, 0), DEFAULTS)
                        .diagnostics()
                        .orElseThrow()
                        .moran()
                        .orElseThrow()
                        .p())
                .isLessThan(1e-6);
    }

    @Test
    void likelihoodRatioHasItsLevelAndItsPower() {
        Simulation fields = Simulation.of(Model.of("exp", Map.of("theta[1,0]", 0.4)), 10, 12, Settings.defaults());
        FitOptions quick = DEFAULTS.withStandardErrors(false);
        double mean = IntStream.range(0, 60)
                .mapToObj(fields::draw)
                .mapToDouble(
                        grid -> Wold.lrt(Fit.of(grid, Family.exp(1, 1), quick), Fit.of(grid, Family.exp(1, 0), quick))
                                .statistic())
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(3, within(0.9));
        LikelihoodRatio real = Wold.lrt(Fit.of(GRID, Family.exp(1, 1), quick), Fit.of(GRID, Family.exp(2, 1), quick));
        assertThat(real.df()).isEqualTo(3);
        assertThat(real.p()).isLessThan(0.001);
    }

    @Test
    void likelihoodRatioRefusesWhatIsNotNested() {
        Function<Family, Fit> fit = family -> Fit.of(GRID, family, DEFAULTS.withMethod(Method.WHITTLE));
        Fit small = fit.apply(Family.exp(1, 0));
        assertThatThrownBy(() -> Wold.lrt(small, fit.apply(Family.exp(0, 2))))
                .hasMessageContaining("only the smaller has theta[1,0]");
        assertThatThrownBy(() -> Wold.lrt(small, fit.apply(Family.exp(2, 2).withSymmetry(Symmetry.COMPLETE))))
                .hasMessageContaining("complete symmetry");
        assertThatThrownBy(() -> Wold.lrt(small, Fit.of(GRID, Family.exp(1, 1), DEFAULTS)))
                .hasMessageContaining("different likelihoods");
        Family car = Family.named("car");
        assertThatThrownBy(() -> Wold.lrt(small, fit.apply(car.withOrder(2))))
                .hasMessageContaining("not a special case");
        assertThat(Wold.lrt(fit.apply(car.withOrder(1)), fit.apply(car.withOrder(2)))
                        .df())
                .isEqualTo(2);
    }

    /** Under a flat prior, white noise's log-variance has mean {@code log(S/2) − ψ(ν/2)} and its mean a t law. */
    @Test
    void thePosteriorOfWhiteNoiseIsTheKnownOneAtAnyThreadCount() {
        Grid grid = Wold.simulate(Model.of("exp", Map.of("intercept", 3.0)), 5, 5, 1);
        FitOptions bayes = DEFAULTS.withMethod(Method.BAYES).withDraws(1000);
        Fit fit = Fit.of(grid, Family.exp(0, 0), bayes);
        double mean = Arrays.stream(grid.toArray()).average().orElseThrow();
        double squares = Arrays.stream(grid.toArray())
                .map(value -> Math.pow(value - mean, 2))
                .sum();
        assertThat(fit.model().parameter("theta[0,0]"))
                .isCloseTo(Math.log(squares / 2) - Gamma.digamma(12), within(0.015));
        assertThat(fit.posterior().orElseThrow().quantile("intercept", 0.975))
                .isCloseTo(mean + 2.0639 * Math.sqrt(squares / 24 / 25), within(0.03));
        assertThat(fit.warnings()).isEmpty();

        Function<Integer, Fit> brief = threads -> Fit.of(
                grid,
                Family.exp(1, 0),
                bayes.withDraws(30).withSettings(Settings.defaults().withThreads(threads)));
        assertThat(brief.apply(1).posterior().orElseThrow().toCsv())
                .isEqualTo(brief.apply(3).posterior().orElseThrow().toCsv());
        assertThat(Fields.codes(brief.apply(1).warnings())).containsExactly("poor-mixing");
    }
}
