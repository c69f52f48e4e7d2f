package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.estimate.FitOptions;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.model.Family;
import dev.wold.model.Trend;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.testing.DenseKriging;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SitesTest {
    private static final Grid SMALL = Fields.gappy(Fields.terrain(7, 8, 3), 0.25, 4);
    private static final FillOptions KNOWN = FillOptions.defaults().withModel(Fields.TERRAIN);
    private static final SiteOptions THREE = SiteOptions.defaults().withCount(3).withFill(KNOWN);

    private static double total(Grid grid, LagTable covariance, List<Grid> regressors) {
        DenseKriging dense = new DenseKriging(grid, covariance, regressors);
        return Fields.meanOverGaps(grid, (r, c) -> Math.pow(dense.at(r, c, covariance)[1], 2))
                * (grid.size() - grid.observed());
    }

    private static Grid toggled(Grid grid, Cell cell) {
        double[] values = grid.toArray();
        values[cell.row() * grid.cols() + cell.col()] = grid.isGap(cell.row(), cell.col()) ? 0 : Double.NaN;
        return grid.withValues(values);
    }

    /** Tries every candidate at every step with a dense solve of its own. */
    private static void assertGreedy(SiteOptions options, List<Grid> regressors) {
        Sites sites = Sites.of(SMALL, options);
        LagTable covariance = sites.model().autocovariance(SMALL.rows(), SMALL.cols());
        assertThat(sites.totalVariance()).isCloseTo(total(SMALL, covariance, regressors), withinPercentage(1e-5));
        assertThat(sites.sites()).hasSize(options.count());
        Grid grid = SMALL;
        for (Site site : sites.sites()) {
            Grid before = grid;
            double best = IntStream.range(0, grid.size())
                    .filter(i ->
                            options.mask().isEmpty() || options.mask().get().toArray()[i] != 0)
                    .mapToObj(i -> new Cell(i / SMALL.cols(), i % SMALL.cols()))
                    .filter(cell -> before.isGap(cell.row(), cell.col()) != options.drop())
                    .mapToDouble(cell -> total(toggled(before, cell), covariance, regressors))
                    .min()
                    .orElseThrow();
            grid = toggled(grid, site.cell());
            assertThat(site.totalVariance())
                    .isCloseTo(best, withinPercentage(1e-5))
                    .isCloseTo(total(grid, covariance, regressors), withinPercentage(1e-5));
        }
    }

    @Test
    void eachSiteIsTheBestOfAllUnderAKnownModel() {
        assertGreedy(THREE, List.of());
        assertGreedy(THREE.withDrop(true), List.of());
    }

    @Test
    void aMaskLimitsTheCandidatesAndNothingElse() {
        Grid left = Fields.of(7, 8, (r, c) -> c < 3 ? 1 : 0);
        assertGreedy(THREE.withMask(left), List.of());
        assertGreedy(THREE.withMask(left).withDrop(true), List.of());
    }

    @Test
    void aFittedTrendsUncertaintyCounts() {
        SiteOptions fitted = THREE.withFill(FillOptions.defaults()
                .withFamily(Family.exp(1, 1))
                .withFit(FitOptions.defaults().withTrend(Trend.LINEAR)));
        List<Grid> plane =
                List.of(Fields.of(7, 8, (r, c) -> 1), Fields.of(7, 8, (r, c) -> r), Fields.of(7, 8, (r, c) -> c));
        assertGreedy(fitted, plane);
        assertGreedy(fitted.withDrop(true), plane);
    }

    @Test
    void cellsOutsideTheRegionAreNeitherUsedNorSummed() {
        Sites within = Sites.of(SMALL, THREE.withFill(KNOWN.withMask(Fields.of(7, 8, (r, c) -> c < 5 ? 1 : 0))));
        Sites cut = Sites.of(SMALL.window(0, 0, 7, 5), THREE);
        assertThat(within.sites().get(2).cell()).isEqualTo(cut.sites().get(2).cell());
        assertThat(within.totalVariance()).isCloseTo(cut.totalVariance(), withinPercentage(1e-4));
    }

    @Test
    void aLargeGridGivesTheSameSitesAtAnyThreadCount() {
        Grid grid = Fields.gappy(Fields.terrain(66, 70, 1), 0.1, 2);
        List<Sites> runs = IntStream.of(1, 3)
                .mapToObj(threads -> Sites.of(
                        grid,
                        THREE.withFill(KNOWN.withSettings(Settings.defaults().withThreads(threads)))))
                .toList();
        assertThat(runs.get(0).exact()).isFalse();
        assertThat(runs.get(0).sites()).isEqualTo(runs.get(1).sites());
    }

    @Test
    void impossibleRequestsAreRefused() {
        Map.<String, Runnable>of(
                        "no gaps", () -> Sites.of(Fields.terrain(4, 4, 1), THREE),
                        "number of gaps", () -> Sites.of(SMALL, THREE.withCount(50)),
                        "inside the mask is 0", () -> Sites.of(SMALL, THREE.withMask(Fields.of(7, 8, (r, c) -> 0))),
                        "cell for cell", () -> Sites.of(SMALL, THREE.withMask(Fields.of(2, 2, (r, c) -> 1))),
                        "constant", () -> Sites.of(SMALL.map(value -> 2), SiteOptions.defaults()))
                .forEach((cause, request) -> assertThatThrownBy(request::run)
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
    }
}
