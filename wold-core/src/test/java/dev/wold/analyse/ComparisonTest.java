package dev.wold.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.Wold;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.predict.Past;
import dev.wold.run.Settings;
import dev.wold.simulate.Simulation;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static final Model FIELD = Model.of("arma", Map.of("ar[1,0]", 0.5, "ar[0,1]", 0.3, "ar[1,1]", -0.1));
    private static final CompareOptions FIRST_ORDER =
            CompareOptions.defaults().withFamily(Family.named("arma").withOrder(1, 1, 0, 0));

    private static Grid draw(Model model, long seed) {
        return Wold.simulate(model, 60, 60, seed);
    }

    /** The past explains all of {@code Σ a^2k·b^2l} from {@code h} on, but for the term at {@code h} itself. */
    @Test
    void rSquaredOfASeparableFieldIsGeometric() {
        Model model = Model.of("arma", Map.of("ar[1,0]", 0.6, "ar[0,1]", 0.5, "ar[1,1]", -0.3));
        Predictability found = Predictability.of(model, Past.QUARTER, 2);
        assertThat(found.horizons()).hasSize(9).allSatisfy((h, share) -> assertThat(share)
                .isCloseTo(Math.pow(0.36, h.row()) * Math.pow(0.25, h.col()) * (1 - 0.64 * 0.75), within(1e-7)));
        assertThat(found.standardError()).isEmpty();
    }

    @Test
    void rSquaredOfArchIsThatOfItsSquares() {
        assertThat(Predictability.of(Model.of("garch", Map.of("arch[1,0]", 0.4)), Past.QUARTER, 0)
                        .rSquared())
                .isCloseTo(0.16, within(1e-7));
    }

    @Test
    void standardErrorsFollowTheDeltaMethod() {
        Grid grid = draw(Model.of("arma", Map.of("ar[0,1]", 0.7)), 1);
        Fit fit = Wold.fit(grid, Family.named("arma").withOrder(0, 1, 0, 0), FitOptions.defaults());
        double ar = fit.model().parameter("ar[0,1]");
        double error = fit.standardErrors().get("ar[0,1]");
        Predictability found = Wold.predictability(fit, 1);
        assertThat(found.standardError().orElseThrow()).isCloseTo(2 * ar * error, withinPercentage(0.1));
        assertThat(found.standardErrors().get(new Lag(0, 1)))
                .isCloseTo(4 * Math.pow(ar, 3) * error, withinPercentage(0.1));
    }

    @Test
    void withOneCoefficientParallelismIsASquaredZ() {
        Model model = Model.of("arma", Map.of("ar[0,1]", 0.5));
        Comparison comparison = Wold.compare(
                List.of(draw(model, 1), draw(model, 2), draw(model, 3)),
                CompareOptions.defaults().withFamily(Family.named("arma").withOrder(0, 1, 0, 0)));
        double[] ar = comparison.fits().stream()
                .mapToDouble(fit -> fit.model().parameter("ar[0,1]"))
                .toArray();
        double[] variance = comparison.fits().stream()
                .mapToDouble(fit -> fit.covariance("ar[0,1]", "ar[0,1]"))
                .toArray();
        assertThat(comparison.parallel(0, 2).statistic())
                .isCloseTo(Math.pow(ar[0] - ar[2], 2) / (variance[0] + variance[2]), within(1e-9));
        double pooled = IntStream.range(0, 3)
                        .mapToDouble(i -> ar[i] / variance[i])
                        .sum()
                / IntStream.range(0, 3).mapToDouble(i -> 1 / variance[i]).sum();
        assertThat(comparison.parallel().statistic())
                .isCloseTo(
                        IntStream.range(0, 3)
                                .mapToDouble(i -> Math.pow(ar[i] - pooled, 2) / variance[i])
                                .sum(),
                        within(1e-9));
        assertThat(comparison.parallel().p())
                .isCloseTo(Math.exp(-comparison.parallel().statistic() / 2), within(1e-12));
        assertThat(comparison.equalPredictability().df()).isEqualTo(2);
    }

    @Test
    void changedSignsAreEquallyPredictableButNotParallel() {
        Model flipped = FIELD.with(Map.of("ar[1,0]", -0.5, "ar[1,1]", 0.1));
        Comparison comparison = Wold.compare(List.of(draw(FIELD, 1), draw(flipped, 2)), CompareOptions.defaults());
        assertThat(comparison.fits().get(0).family().order()).containsExactly(1, 1, 0, 0);
        assertThat(comparison.equalPredictability().df()).isEqualTo(3);
        assertThat(comparison.equalPredictability().p()).isGreaterThan(0.01);
        assertThat(comparison.parallel().p()).isLessThan(1e-50);
    }

    @Test
    void pairsTellWhichGridDiffers() {
        Grid other = Wold.simulate(FIELD.with(Map.of("ar[1,0]", 0.3)), 50, 70, 3);
        Comparison comparison = Wold.compare(List.of(draw(FIELD, 1), draw(FIELD, 2), other), FIRST_ORDER);
        assertThat(comparison.equalPredictability().p()).isLessThan(1e-6);
        assertThat(comparison.equalPredictability(0, 1).p()).isGreaterThan(0.01);
        assertThat(comparison.equalPredictability(1, 2).p()).isLessThan(1e-6);
    }

    @Test
    void pairingRestoresTheChiSquaredMeanForCorrelatedGrids() {
        Simulation simulation = Simulation.of(FIELD, 30, 30, Settings.defaults());
        int draws = 100;
        double[] sums = new double[3];
        for (int draw = 0; draw < draws; draw++) {
            Grid first = simulation.draw(2 * draw);
            Grid own = simulation.draw(2 * draw + 1);
            List<Grid> grids = List.of(first, Fields.of(30, 30, (r, c) -> 0.8 * first.get(r, c) + 0.6 * own.get(r, c)));
            Comparison paired = Wold.compare(grids, FIRST_ORDER.withPaired(true));
            Comparison unpaired = Wold.compare(grids, FIRST_ORDER);
            assertThat(Fields.codes(unpaired.warnings())).contains("grids-correlated");
            sums[0] += paired.parallel().statistic() / paired.parallel().df();
            sums[1] += paired.equalPredictability().statistic()
                    / paired.equalPredictability().df();
            sums[2] += unpaired.parallel().statistic() / unpaired.parallel().df();
        }
        assertThat(new double[] {sums[0], sums[1]}).containsExactly(new double[] {draws, draws}, within(0.25 * draws));
        assertThat(sums[2]).isCloseTo(0.36 * draws, within(0.1 * draws));
    }

    @Test
    void aGridCannotDifferFromItselfInOtherUnits() {
        Grid grid = draw(FIELD, 1);
        Comparison comparison = Wold.compare(List.of(grid, grid.map(x -> 32 + 1.8 * x)), FIRST_ORDER.withPaired(true));
        assertThat(comparison.parallel().df()).isZero();
        assertThat(comparison.equalPredictability().p()).isEqualTo(1);
    }

    @Test
    void garchComparesTheSquares() {
        Model weak = Model.of("garch", Map.of("arch[0,1]", 0.15));
        Model strong = Model.of("garch", Map.of("arch[0,1]", 0.45));
        Comparison comparison = Wold.compare(
                List.of(draw(weak, 1), draw(weak.with(Map.of("omega", 9.0)), 2), draw(strong, 3)),
                CompareOptions.defaults().withFamily(Family.named("garch")).withPaired(true));
        assertThat(comparison.parallel(0, 1).p()).isGreaterThan(0.01);
        assertThat(comparison.equalPredictability(0, 2).p()).isLessThan(1e-4);
        assertThat(comparison.predictability(2).rSquared()).isCloseTo(0.45 * 0.45, within(0.07));
    }
}
