package dev.wold.describe.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.describe.Moran;
import dev.wold.grid.Grid;
import dev.wold.run.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SampleStatisticsTest {
    private static final List<Grid> GRIDS = List.of(gappy(7, 10), gappy(6, 5), gappy(1, 11), gappy(9, 1));

    private static Grid gappy(int rows, int cols) {
        double[] values = new double[rows * cols];
        Arrays.setAll(values, at -> at % 7 == 3 ? Double.NaN : Seeds.uniform(rows, at) - 0.5);
        return Grid.of(rows, cols, values);
    }

    @Test
    void thePeriodogramIsItsSum() {
        for (Grid grid : GRIDS) {
            double[] taper = Taper.of(grid.rows(), grid.cols(), 0.6);
            Periodogram periodogram = Periodogram.of(grid, 0.6);
            for (int j = -grid.rows(); j < grid.rows(); j++) {
                double re = 0;
                double im = 0;
                double squares = 0;
                for (int at = 0; at < grid.size(); at++) {
                    int row = at / grid.cols();
                    double angle = 2 * Math.PI * ((double) j * row / grid.rows() + 2.0 * at / grid.cols());
                    if (at % 7 != 3) {
                        re += taper[at] * grid.toArray()[at] * Math.cos(angle);
                        im += taper[at] * grid.toArray()[at] * Math.sin(angle);
                        squares += taper[at] * taper[at];
                    }
                }
                assertThat(periodogram.at(j, 2)).isCloseTo((re * re + im * im) / squares, within(1e-12));
            }
        }
    }

    @Test
    void daniellsWindowWrapsRoundTheTorus() {
        Periodogram periodogram = Periodogram.of(GRIDS.get(0), 0);
        double sum = 0;
        for (int j = 2; j <= 4; j++) {
            for (int k = -1; k <= 3; k++) {
                sum += periodogram.at(j, k);
            }
        }
        assertThat(periodogram.smoothed(3, 5).at(3, 1)).isCloseTo(sum / 15, within(1e-12));
    }

    @Test
    void covariancesAreSumsOverObservedPairs() {
        for (Grid grid : GRIDS) {
            SampleCovariances covariances = SampleCovariances.of(grid, 8, 6);
            for (int k = -8; k <= 8; k++) {
                for (int l = -6; l <= 6; l++) {
                    double[] own = grid.toArray();
                    double[] moved = grid.window(k, l, grid.rows(), grid.cols()).toArray();
                    double[] products = IntStream.range(0, own.length)
                            .mapToDouble(at -> own[at] * moved[at])
                            .filter(Double::isFinite)
                            .toArray();
                    assertThat(covariances.unbiased().get(k, l))
                            .isCloseTo(Arrays.stream(products).average().orElse(0), within(1e-12));
                    assertThat(covariances.biased().get(k, l))
                            .isCloseTo(Arrays.stream(products).sum() / grid.observed(), within(1e-12));
                }
            }
        }
    }

    @Test
    void moransScoreHasMeanZeroAndVarianceOneOverAllPermutations() {
        List<Double> scores = new ArrayList<>();
        permute(new double[] {1, 2, 4, 9, 3, 30}, 0, scores);
        assertThat(scores.stream().mapToDouble(z -> z).average().orElseThrow()).isCloseTo(0, within(1e-10));
        assertThat(scores.stream().mapToDouble(z -> z * z).average().orElseThrow())
                .isCloseTo(1, within(1e-10));
    }

    private static void permute(double[] v, int from, List<Double> scores) {
        if (from == v.length) {
            Grid grid = Grid.of(new double[][] {{v[0], v[1], Double.NaN, v[2]}, {v[3], v[4], v[5], Double.NaN}});
            scores.add(Moran.of(grid).orElseThrow().z());
        }
        for (int i = from; i < v.length; i++) {
            double[] swapped = v.clone();
            swapped[from] = v[i];
            swapped[i] = v[from];
            permute(swapped, from + 1, scores);
        }
    }

    @Test
    void moransTestNeedsVariationAndNeighbours() {
        assertThat(Moran.of(Grid.of(new double[][] {{1, 0}, {0, 1}, {1, 0}}))
                        .orElseThrow()
                        .i())
                .isCloseTo(-1, within(1e-12));
        assertThat(Moran.of(GRIDS.get(0).map(value -> 0.1))).isEmpty();
        double gap = Double.NaN;
        assertThat(Moran.of(Grid.of(1, 7, new double[] {1, gap, 2, gap, 5, gap, 3})))
                .isEmpty();
    }
}
