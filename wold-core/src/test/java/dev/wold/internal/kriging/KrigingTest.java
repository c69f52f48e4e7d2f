package dev.wold.internal.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.testing.DenseKriging;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KrigingTest {
    @Test
    void anEstimatedTrendAndCovariateMatchUniversalKriging() {
        Grid covariate = Fields.of(14, 17, (r, c) -> 1000 + Math.sin(r * c));
        Grid field = Fields.terrain(14, 17, 1);
        Grid grid = Fields.gappy(Fields.of(14, 17, (r, c) -> field.get(r, c) + 2 * covariate.get(r, c)), 0.3, 1);
        FitOptions fit = FitOptions.defaults().withTrend(Trend.LINEAR).withCovariates(List.of(covariate));
        Prediction filled = Wold.fill(grid, FillOptions.defaults().withFit(fit).withStationary(true));
        LagTable covariance = filled.model().autocovariance(13, 16);
        List<Grid> regressors = List.of(
                Fields.of(14, 17, (r, c) -> 1),
                Fields.of(14, 17, (r, c) -> r),
                Fields.of(14, 17, (r, c) -> c),
                covariate.map(x -> x - 1000));
        double[] expected = new DenseKriging(grid, covariance, regressors).at(7, 8, covariance);

        assertThat(filled.values().get(7, 8)).isCloseTo(expected[0], within(1e-3 * expected[1]));
        assertThat(filled.standardErrors().get(7, 8)).isCloseTo(expected[1], within(1e-6 * expected[1]));
    }

    @Test
    void smoothingMatchesADenseSolveForANuggetAndForAPart() {
        Model signal = Model.of("tempered", Map.of("alpha", 1.5, "kappa", 0.2));
        Model noise = Model.of("exp", Map.of("theta[0,1]", -0.3));
        Model noisy = signal.with(Map.of("nugget", 0.7));
        Grid grid = Fields.gappy(Wold.simulate(noisy, 10, 12, 2), 0.2, 2);
        Prediction smooth = Wold.smooth(grid, FillOptions.defaults().withModel(noisy));
        Prediction second = Prediction.smooth(grid, 1, FillOptions.defaults().withModel(Model.sum(signal, noise)));
        DenseKriging underNugget = new DenseKriging(grid, noisy.autocovariance(9, 11), List.of());
        DenseKriging underSum = new DenseKriging(grid, Model.sum(signal, noise).autocovariance(9, 11), List.of());
        for (int r = 0; r < 10; r++) {
            assertThat(new double[] {
                        smooth.values().get(r, 6), smooth.standardErrors().get(r, 6)
                    })
                    .containsExactly(underNugget.at(r, 6, signal.autocovariance(9, 11)), within(1e-6));
            assertThat(new double[] {
                        second.values().get(r, 6), second.standardErrors().get(r, 6)
                    })
                    .containsExactly(underSum.at(r, 6, noise.autocovariance(9, 11)), within(1e-6));
        }
    }

    /** The exact variance of one gap is {@code γ(0) − cᵀΣ⁻¹c}, which one more solve gives. */
    @Test
    void standardErrorsOnALargeGridAreWithinAFewPercentAboveTheExactOnes() {
        Grid grid = Fields.gappy(Fields.terrain(70, 80, 3), 0.3, 3);
        Grid errors = Wold.fill(grid, FillOptions.defaults().withModel(Fields.TERRAIN))
                .standardErrors();
        Observations data = Observations.under(Fields.TERRAIN, grid, List.of());
        Whitening whitening = Whitening.of(data, Families.spectrum(Fields.TERRAIN), 1);
        KrigingSystem system = new KrigingSystem(whitening);
        for (int col = 29; col <= 40; col++) {
            double[] cross = whitening
                    .covariance
                    .between(new int[] {whitening.covariance.position(35, col)}, whitening.positions)[0];
            double explained = system.predict(system.solve(cross, 1e-8))[35 * 80 + col];
            assertThat(errors.get(35, col) / Math.sqrt(whitening.covariance.values[0] - explained))
                    .isBetween(0.9999, 1.05);
        }
    }

    @Property(tries = 30, seed = "1")
    void distancesMatchBruteForce(
            @ForAll @IntRange(min = 1, max = 14) int rows,
            @ForAll @IntRange(min = 1, max = 14) int cols,
            @ForAll long seed) {
        int[] cells = new Random(seed).ints(4, 0, rows * cols).toArray();
        Grid expected = Fields.of(rows, cols, (r, c) -> Arrays.stream(cells)
                .mapToDouble(cell -> Math.hypot(r - Math.floorDiv(cell, cols), c - cell % cols))
                .min()
                .orElseThrow());

        assertThat(Distances.toNearest(rows, cols, cells)).containsExactly(expected.toArray(), within(1e-12));
    }
}
