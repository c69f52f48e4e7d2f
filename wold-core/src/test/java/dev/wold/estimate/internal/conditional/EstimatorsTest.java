package dev.wold.estimate.internal.conditional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.Wold;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import dev.wold.run.InputException;
import dev.wold.testing.CausalExamples;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EstimatorsTest {
    private static final Family ARMA = Family.named("arma");
    private static final Family RCAR = Family.named("rcar");
    private static final Family GARCH = Family.named("garch");
    private static final Model SEPARABLE = Model.of("arma", Map.of("ar[1,0]", 0.6, "ar[0,1]", 0.4, "ar[1,1]", -0.24));

    private static Fit fit(Grid grid, Family family, Method method) {
        return Wold.fit(grid, family, FitOptions.defaults().withMethod(method));
    }

    private static void assertRecovers(Model truth, Fit fit) {
        assertThat(fit.converged()).isTrue();
        assertThat(fit.standardErrors())
                .containsKeys(truth.parameters().keySet().toArray(String[]::new));
        fit.standardErrors().forEach((name, error) -> {
            assertThat(error).as(name).isLessThan(0.1);
            assertThat(fit.model().parameter(name)).as(name).isCloseTo(truth.parameter(name), within(4 * error));
        });
    }

    private static double detail(Fit fit, String group, String key) {
        return (Double) ((Map<?, ?>) fit.details().get(group)).get(key);
    }

    @ParameterizedTest
    @EnumSource(names = {"LEAST_SQUARES", "YULE_WALKER", "CEPSTRUM", "WHITTLE"})
    void armaIsRecoveredOnBothSupports(Method method) {
        Model quarter = CausalExamples.QUARTER_PLANE;
        assertRecovers(quarter, fit(Wold.simulate(quarter, 100, 120, 1), ARMA.withOrder(1, 1, 1, 1), method));
        Model half = Model.of("arma", Map.of("ar[0,1]", 0.35, "ar[1,-1]", 0.25, "ma[0,1]", 0.3));
        assertRecovers(
                half,
                fit(Wold.simulate(half, 100, 120, 2), ARMA.withSupport("half").withOrder(1, 1, 0, 1), method));
    }

    @ParameterizedTest
    @EnumSource(names = {"LEAST_SQUARES", "YULE_WALKER", "CEPSTRUM", "ML"})
    void estimatesIgnoreTheUnitsAndKeepWhatIsFixed(Method method) {
        Grid grid = Wold.simulate(SEPARABLE, 40, 30, 1);
        FitOptions options = FitOptions.defaults().withMethod(method).withFixed(Map.of("ar[1,1]", -0.24));
        Model plain = Wold.fit(grid, ARMA.withOrder(1, 1, 0, 0), options).model();
        Model scaled = Wold.fit(grid.map(x -> 1e-9 * x + 1e-6), ARMA.withOrder(1, 1, 0, 0), options)
                .model();
        assertThat(plain.parameter("ar[1,1]")).isEqualTo(-0.24);
        assertThat(scaled.parameter("ar[1,0]"))
                .isCloseTo(plain.parameter("ar[1,0]"), within(1e-4))
                .isCloseTo(0.6, within(0.1));
        assertThat(scaled.parameter("variance")).isCloseTo(1e-18 * plain.parameter("variance"), withinPercentage(0.01));
    }

    /** For a separable field, Saidi's (2.10) makes the classical estimate too small by a row's or a column's share. */
    @Test
    void theYuleWalkerCorrectionIsTheClosedFormBias() {
        Fit fit = fit(Wold.simulate(SEPARABLE, 200, 100, 1), ARMA.withOrder(1, 1, 0, 0), Method.YULE_WALKER);
        Map<String, Double> shares =
                Map.of("ar[1,0]", 1 / 200.0, "ar[0,1]", 1 / 100.0, "ar[1,1]", 1 / 200.0 + 1 / 100.0);
        shares.forEach((name, share) -> assertThat(fit.model().parameter(name) - detail(fit, "uncorrected", name))
                .isCloseTo(share * SEPARABLE.parameter(name), withinPercentage(15)));
    }

    @Test
    void standardErrorsAreThoseOfTheInformation() {
        Grid grid = Wold.simulate(SEPARABLE, 150, 150, 3);
        double expected = Math.sqrt(1 - 0.36) / 150;
        Map<Method, Double> factors =
                Map.of(Method.ML, 1.0, Method.LEAST_SQUARES, 1.0, Method.CEPSTRUM, Math.PI / Math.sqrt(6));
        factors.forEach((method, factor) -> assertThat(fit(grid, ARMA.withOrder(1, 1, 0, 0), method)
                        .standardErrors()
                        .get("ar[1,0]"))
                .isCloseTo(factor * expected, withinPercentage(5)));
    }

    @Test
    void bicFindsTheOrderAndAiccKeepsItsTerms() {
        Model truth = SEPARABLE.with(Map.of("ma[0,1]", 0.5));
        Grid grid = Wold.simulate(truth, 80, 80, 4);
        Fit fit = fit(grid, ARMA, Method.AUTO);
        assertThat(fit.family().order()).containsExactly(1, 1, 0, 1);
        assertThat(fit.candidates()).hasSizeLessThan(40);
        Fit generous = Wold.fit(grid, ARMA, FitOptions.defaults().withSelection(Selection.AICC));
        assertThat(generous.model().parameters())
                .containsKeys(truth.parameters().keySet().toArray(String[]::new));
    }

    @Test
    void farimaIsRecovered() {
        Model truth = CausalExamples.FARIMA;
        assertRecovers(
                truth,
                fit(
                        Wold.simulate(truth, 96, 96, 1),
                        ARMA.withMemory("separable").withOrder(1, 0, 0, 1),
                        Method.WHITTLE_DEBIASED));
    }

    @Test
    void twoStepLeastSquaresIsTwoRegressions() {
        Grid grid = Wold.simulate(Model.of("rcar", Map.of("ar[0,1]", 0.4, "arVariance[0,1]", 0.1)), 30, 41, 1);
        double[] later = grid.window(0, 1, 30, 40).toArray();
        double[] earlier = grid.window(0, 0, 30, 40).toArray();
        double ar = regress(
                later, Arrays.stream(earlier).mapToObj(x -> new double[] {x}).toArray(double[][]::new))[0];
        Arrays.setAll(later, i -> Math.pow(later[i] - ar * earlier[i], 2));
        double[] variances = regress(
                later,
                Arrays.stream(earlier).mapToObj(x -> new double[] {1, x * x}).toArray(double[][]::new));
        Model model = Wold.fit(
                        grid,
                        RCAR.withOrder(0, 1),
                        FitOptions.defaults().withMethod(Method.LEAST_SQUARES).withTrend(Trend.NONE))
                .model();
        assertThat(new double[] {
                    model.parameter("ar[0,1]"), model.parameter("variance"), model.parameter("arVariance[0,1]")
                })
                .containsExactly(new double[] {ar, variances[0], variances[1]}, within(1e-4));
    }

    private static double[] regress(double[] response, double[][] design) {
        return new QRDecomposition(MatrixUtils.createRealMatrix(design))
                .getSolver()
                .solve(MatrixUtils.createRealVector(response))
                .toArray();
    }

    @ParameterizedTest
    @EnumSource(names = {"LEAST_SQUARES", "ML"})
    void randomCoefficientsAreFoundOnlyWhereTheyAre(Method method) {
        Fit random = fit(
                Fields.gappy(Wold.simulate(CausalExamples.RCAR, 120, 120, 1), 0.03, 1), RCAR.withOrder(1, 1), method);
        assertRecovers(CausalExamples.RCAR, random);
        assertThat(detail(random, "randomCoefficients", "p")).isLessThan(1e-9);
        int zeros = 0;
        for (int seed = 0; seed < 6; seed++) {
            Fit fixed = fit(Wold.simulate(SEPARABLE, 30, 30, seed), RCAR.withOrder(1, 1), method);
            assertThat(detail(fixed, "randomCoefficients", "p")).isGreaterThan(0.005);
            zeros += fixed.model().parameter("arVariance[1,0]") == 0 ? 1 : 0;
        }
        assertThat(zeros).isPositive();
    }

    @Test
    void leastSquaresWarnsOfHeavyTails() {
        Grid grid = Wold.simulate(Model.of("rcar", Map.of("ar[0,1]", 0.7, "arVariance[0,1]", 0.49)), 80, 80, 1);
        assertThat(Fields.codes(
                        fit(grid, RCAR.withOrder(0, 1), Method.LEAST_SQUARES).warnings()))
                .contains("heavy-tails");
    }

    @Test
    void garchIsRecovered() {
        Fit fit = fit(Wold.simulate(CausalExamples.GARCH, 150, 150, 1), GARCH.withOrder(1, 1, 0, 1), Method.AUTO);
        assertRecovers(CausalExamples.GARCH, fit);
        assertThat(detail(fit, "squares", "ma[0,1]")).isEqualTo(-fit.model().parameter("garch[0,1]"));
    }

    /** The variance of a sample's mean square is {@code (kurtosis − 1)/n}: 5/n for Laplace's law, not the normal 2/n. */
    @Test
    void garchErrorsHoldForNoiseThatIsNotNormal() {
        Random random = new Random(1);
        Grid grid = Fields.of(200, 200, (r, c) -> (random.nextExponential() - random.nextExponential()) / Math.sqrt(2));
        assertThat(fit(grid, GARCH.withOrder(0, 0, 0, 0), Method.ML)
                        .standardErrors()
                        .get("omega"))
                .isCloseTo(Math.sqrt(5) / 200, withinPercentage(10));
    }

    @Test
    void anExplosiveFitIsHeldStationary() {
        Random random = new Random(1);
        Grid grid = Fields.of(30, 30, (r, c) -> Math.pow(1.2, r + c) + random.nextGaussian());
        Fit fit = fit(grid, ARMA.withOrder(1, 0, 0, 0), Method.LEAST_SQUARES);
        assertThat(Fields.codes(fit.warnings())).contains("held-stationary");
        assertThat(fit.model().parameter("ar[1,0]")).isBetween(0.99, 1.0);
    }

    @Test
    void whatCannotBeFittedIsRefusedWithTheReason() {
        Grid grid = Wold.simulate(SEPARABLE, 20, 20, 1);
        Grid chequered = Fields.hide(grid, (r, c) -> (r + c) % 2 == 0);
        Map<String, Runnable> refusals = Map.of(
                "need arch terms", () -> fit(grid, GARCH.withOrder(0, 0, 1, 1), Method.AUTO),
                "no finite recursion", () -> fit(grid, RCAR.withOrder(1, 1).withNugget(), Method.AUTO),
                "every earlier neighbour", () -> fit(chequered, RCAR.withOrder(1, 1), Method.ML),
                "without gaps", () -> fit(Fields.gappy(grid, 0.02, 1), ARMA.withOrder(1, 0, 0, 0), Method.CEPSTRUM),
                "ml, least-squares", () -> fit(grid, RCAR.withOrder(1, 1), Method.VECCHIA),
                "no noise",
                        () -> fit(
                                Fields.of(20, 20, (r, c) -> r + 2.0 * c),
                                ARMA.withOrder(1, 1, 0, 0),
                                Method.LEAST_SQUARES));
        refusals.forEach((reason, attempt) -> assertThatThrownBy(attempt::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason));
    }
}
