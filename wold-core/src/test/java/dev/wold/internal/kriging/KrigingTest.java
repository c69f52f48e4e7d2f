package dev.wold.internal.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.internal.kriging.ErrorVariances.Effort;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.testing.DenseKriging;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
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

    /** Most of the hole is interpolated, while the covariate in it is as rough as anywhere. */
    @Test
    void errorsInAWideHoleFollowADenseSolveWithARoughCovariate() {
        Model model = Model.of("tempered", Map.of("alpha", 1.5, "kappa", 0.05));
        Grid covariate = Fields.of(48, 48, (r, c) -> Math.sin(r * c) * (Math.hypot(r - 24, c - 23) < 20 ? 2000 : 1));
        Grid grid = Fields.hide(Fields.terrain(48, 48, 4), (r, c) -> Math.hypot(r - 24, c - 23) < 21);
        Observations data = new Observations(grid, Map.of(), Mean.names(Trend.CONSTANT, 48, 48, 1), List.of(covariate));
        Whitening whitening = Whitening.of(data, Families.spectrum(model), 1);
        int[] gaps = IntStream.range(0, 48 * 48)
                .filter(cell -> grid.isGap(cell / 48, cell % 48))
                .toArray();
        double[] variances = ErrorVariances.of(whitening, whitening.covariance, gaps, true, Effort.QUICK);
        LagTable covariance = model.autocovariance(47, 47);
        DenseKriging dense = new DenseKriging(grid, covariance, List.of(Fields.of(48, 48, (r, c) -> 1), covariate));

        assertThat(new GapLattice(whitening, gaps, GapLattice.LEAST_DEPTH_PER_STEP).cells.length)
                .isLessThan(gaps.length / 2);
        for (int t = 0; t < gaps.length; t += 29) {
            assertThat(Math.sqrt(variances[t]) / dense.at(gaps[t] / 48, gaps[t] % 48, covariance)[1])
                    .isBetween(0.97, 1.05);
        }
    }

    @Property(tries = 20, seed = "1")
    void aLatticeGivesBackAnyCubicAtAnySetOfGaps(@ForAll long seed) {
        Random random = new Random(seed);
        int rows = 1 + random.nextInt(60);
        int cols = 30 + random.nextInt(40);
        int seen = random.nextInt(rows * cols);
        Grid grid = Fields.of(rows, cols, (r, c) -> r * cols + c == seen ? 1 : Double.NaN);
        Whitening whitening =
                Whitening.of(Observations.under(Fields.TERRAIN, grid, List.of()), Families.spectrum(Fields.TERRAIN), 1);
        int[] gaps = IntStream.range(0, rows * cols)
                .filter(cell -> cell != seen && random.nextInt(50) > 0)
                .toArray();
        double[] cubic = Fields.of(rows, cols, (r, c) -> Math.pow(r - 0.7 * c, 3) + r * c)
                .toArray();
        GapLattice lattice = new GapLattice(whitening, gaps, GapLattice.LEAST_DEPTH_PER_STEP);

        assertThat(lattice.cells.length).isLessThan(gaps.length);
        assertThat(lattice.spread(Vectors.pick(cubic, lattice.cells)))
                .containsExactly(Vectors.pick(cubic, gaps), within(1e-8));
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
