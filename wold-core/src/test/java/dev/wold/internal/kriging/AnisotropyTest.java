package dev.wold.internal.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.grid.Grid;
import dev.wold.internal.kriging.ErrorVariances.Effort;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnisotropyTest {
    private static Whitening whitening(Grid grid, double alpha, double stretch, double shear) {
        Model model = Model.of("tempered", Map.of("alpha", alpha, "kappa", 0.05, "stretch", stretch, "shear", shear));
        return Whitening.of(Observations.under(model, grid, List.of()), Families.spectrum(model), 1);
    }

    /** On so few cells the full effort is a dense solve, and the quick one uses neighbourhoods. */
    @ParameterizedTest
    @CsvSource({"1.6, 2, 0", "1.6, -3.5, 0", "2.2, -3.5, 0", "2, 1, -2.5", "2.5, 0, 3"})
    void errorsInAHoleStayNearThoseOfADenseSolve(double alpha, double stretch, double shear) {
        Grid grid = Fields.of(40, 40, (r, c) -> Math.hypot(r - 18, c - 21) < 15 ? Double.NaN : 0);
        int[] gaps = IntStream.range(0, 1600)
                .filter(cell -> grid.isGap(cell / 40, cell % 40))
                .toArray();
        Whitening whitening = whitening(grid, alpha, stretch, shear);
        double[] dense = ErrorVariances.of(whitening, whitening.covariance, gaps, false, Effort.FULL);
        double[] quick = ErrorVariances.of(whitening, whitening.covariance, gaps, false, Effort.QUICK);
        assertThat(quick).isNotEqualTo(dense);
        for (int t = 0; t < gaps.length; t++) {
            assertThat(Math.sqrt(quick[t] / dense[t])).isBetween(0.99, 1.25);
        }
    }

    @Test
    void theMetricIsTheModelsAndANarrowGridDoesNotPassForOne() {
        Grid square = Fields.of(60, 60, (r, c) -> r == c ? 0 : Double.NaN);
        assertThat(Metric.of(whitening(square, 1.6, 1.5, 0).covariance).ratio())
                .isCloseTo(Math.exp(1.5), withinPercentage(10));
        assertThat(StretchedPyramid.of(whitening(square, 1.6, 0.3, 0.2), StretchedPyramid.LEAST_RATIO))
                .isEmpty();
        assertThat(StretchedPyramid.of(
                        whitening(Fields.of(2, 200, (r, c) -> 0), 1.6, 0, 0), StretchedPyramid.LEAST_RATIO))
                .isEmpty();
    }

    @Test
    void theTreeFindsWhatSortingFinds() {
        Random random = new Random(1);
        double[][] places = {
            random.doubles(500).toArray(),
            random.ints(500, 0, 4).asDoubleStream().toArray()
        };
        NearestTree tree = new NearestTree(places, IntStream.range(0, 500).toArray());
        for (int trial = 0; trial < 20; trial++) {
            double[] place = {2 * random.nextDouble(), 4 * random.nextDouble()};
            int[] found = new int[30];
            tree.nearest(place, found, tree.nearest(place, found, 0, 10), 30);
            assertThat(Arrays.stream(found).boxed().toList())
                    .isEqualTo(IntStream.range(0, 500)
                            .boxed()
                            .sorted(Comparator.comparingDouble(
                                    i -> Math.hypot(places[0][i] - place[0], places[1][i] - place[1])))
                            .limit(30)
                            .toList());
        }
    }
}
