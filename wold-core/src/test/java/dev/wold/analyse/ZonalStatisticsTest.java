package dev.wold.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.Wold;
import dev.wold.analyse.ZonalStatistics.Estimate;
import dev.wold.analyse.ZonalStatistics.Row;
import dev.wold.analyse.internal.zones.PolygonCover;
import dev.wold.analyse.internal.zones.PolygonCover.Ring;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Scale;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.holdout.Depths;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.testing.Fields;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ZonalStatisticsTest {
    private static final Model MODEL = Model.of("matern", Map.of("range", 6.0, "smoothness", 1.0));
    private static final Grid GAPPY =
            Fields.hide(Wold.simulate(MODEL, 24, 24, 1), (row, col) -> Math.hypot(row - 11, col - 13) < 7);
    private static final FillOptions GIVEN = FillOptions.defaults().withModel(MODEL);
    private static final ZonalOptions USUAL = ZonalOptions.defaults();

    private static Row whole(Prediction fill, ZonalOptions options) {
        return Wold.zonal(fill, Zones.whole(fill.input()), options).rows().get(0);
    }

    @Test
    void theErrorOfATotalIsThatOfBlockKriging() {
        EvenTable table = Families.spectrum(MODEL).covariance(23, 23).table();
        int[] observed = table.positions(Depths.observed(GAPPY), 24);
        int[] gaps = table.positions(Targets.of(GAPPY, GIVEN, false), 24);
        double[] cross = Cholesky.of(table.between(observed, observed))
                .orElseThrow()
                .whiten(Arrays.stream(table.between(observed, gaps))
                        .mapToDouble(Vectors::sum)
                        .toArray());
        double error = Math.sqrt(Arrays.stream(table.between(gaps, gaps))
                        .mapToDouble(Vectors::sum)
                        .sum()
                - Vectors.dot(cross, cross));

        Prediction fill = Wold.fill(GAPPY, GIVEN);
        Row row = whole(fill, USUAL);
        Estimate total = row.total().orElseThrow();
        assertThat(total.value()).isCloseTo(Vectors.sum(fill.values().toArray()), within(1e-9));
        assertThat(total.standardError()).isCloseTo(error, withinPercentage(7));
        assertThat(total.upper() - total.lower()).isCloseTo(2 * 1.96 * error, withinPercentage(7));
        assertThat(row.mean().orElseThrow().standardError()).isCloseTo(total.standardError() / 576, within(1e-12));
        assertThat(List.of(row.cells(), row.observed(), row.area()))
                .containsExactly(576.0, (double) observed.length, 576.0);
    }

    @Test
    void theErrorOfAnEstimatedMeanIsSharedByAllGaps() {
        Random random = new Random(1);
        Grid noise = Fields.of(30, 30, (row, col) -> row < 4 ? random.nextGaussian() : Double.NaN);
        Prediction fill = Wold.fill(noise, FillOptions.defaults().withFamily(Family.exp(0, 0)));
        double error = fill.standardErrors().get(20, 20) / Math.sqrt(1 + 1 / 120.0);
        assertThat(whole(fill, USUAL).total().orElseThrow().standardError())
                .isCloseTo(error * Math.sqrt(780 + 780 * 780 / 120.0), withinPercentage(10));
    }

    @Test
    void aZoneOfOneCellHasThatCellsSkewedIntervalAndChance() {
        Model logs = Scale.of(Transform.LOG).mark(MODEL);
        Prediction fill = Wold.fill(GAPPY.map(Math::exp), FillOptions.defaults().withModel(logs));
        Zones zones = Zones.ofLabels(Fields.of(24, 24, (row, col) -> row == 11 && col == 13 ? 7 : Double.NaN));
        double value = fill.values().get(11, 13);
        Row row = Wold.zonal(fill, zones, USUAL.withAbove(value)).rows().get(0);
        assertThat(row.zone()).isEqualTo("7");
        assertThat(row.mean().orElseThrow().lower()).isCloseTo(fill.lower(0.95).get(11, 13), withinPercentage(10));
        assertThat(row.mean().orElseThrow().upper()).isCloseTo(fill.upper(0.95).get(11, 13), withinPercentage(10));
        Estimate area = row.areaAbove().orElseThrow();
        assertThat(new double[] {area.lower(), area.value(), area.upper()})
                .containsExactly(new double[] {0, fill.chanceAbove(value).get(11, 13), 1}, within(1e-9));
    }

    @Test
    void anUnlikelyAreaHasAnIntervalFromExactlyNone() {
        Prediction fill = Wold.fill(GAPPY);
        Estimate area = whole(fill, USUAL.withAbove(Vectors.maxAbs(fill.values().toArray()) + 2))
                .areaAbove()
                .orElseThrow();
        assertThat(area.value()).isPositive();
        assertThat(area.lower()).isZero();
    }

    @Test
    void knownErrorsOfObservedCellsCount() {
        Grid noisy = Wold.simulate(MODEL, 10, 10, 2).withErrors(0.5);
        assertThat(whole(Wold.fill(noisy, GIVEN), USUAL).mean().orElseThrow().standardError())
                .isCloseTo(0.05, within(1e-9));
    }

    @Test
    void periodsAverageTheirDatesBandByBand() {
        List<Grid> layers = IntStream.range(0, 5)
                .mapToObj(t -> Fields.of(3, 3, (row, col) -> 10 * t + row - 1))
                .toList();
        Stack stack = Stack.of(layers)
                .withDates(Stream.of("2020-01-05", "2020-02-01", "2020-01-20", "2021-01-01", "2020-01-05")
                        .map(day -> LocalDateTime.parse(day + "T00:00"))
                        .toList())
                .withBands(0, 0, 0, 0, 1);
        List<Row> rows = Wold.zonal(
                        Wold.fill(stack, GIVEN),
                        Zones.whole(layers.get(0)),
                        USUAL.withPeriod(ZonalOptions.Period.MONTH))
                .rows();
        assertThat(rows.stream()
                        .map(row -> row.band() + " " + row.time() + " "
                                + Math.round(row.mean().orElseThrow().value())))
                .containsExactly("0 2020-01 10", "0 2020-02 10", "0 2021-01 30", "1 2020-01 40");
        assertThatThrownBy(() -> whole(Wold.fill(GAPPY, GIVEN), USUAL.withPeriod(ZonalOptions.Period.YEAR)))
                .hasMessageContaining("needs the layers' dates");
    }

    @Test
    void theCellsOfTheGlobeAddUpToItsArea() {
        // With rows on the poles, and a last column that repeats the first.
        Grid globe = Fields.of(19, 37, (row, col) -> 1)
                .withGeoreference(Georeference.of(-185, 10, 0, 95, 0, -10).withCrs("EPSG:4326"));
        assertThat(whole(Wold.fill(globe), USUAL).area()).isCloseTo(510_065_621.724e6, withinPercentage(1e-6));
    }

    @Test
    void polygonsCoverCellsAsAFineLatticeOfPointsDoes() {
        double[][] outline = {{-1.3, 0.4}, {4.2, -0.7}, {3.1, 2.5}, {7.6, 4.4}, {0.9, 5.8}};
        double[][] hole = {{1.2, 1.1}, {1.8, 1.3}, {1.5, 3.6}};
        PolygonCover cover = new PolygonCover(5, 6);
        cover.add("a", List.of(new Ring(outline, false), new Ring(hole, true)), false);
        double[] shares = new double[30];
        cover.visit(0, 5, (zone, row, from, to, share) -> Arrays.fill(shares, 6 * row + from, 6 * row + to, share));
        double[] counted = new double[30];
        for (double y = 0.005; y < 5; y += 0.01) {
            for (double x = 0.005; x < 6; x += 0.01) {
                counted[6 * (int) y + (int) x] += holds(outline, x, y) && !holds(hole, x, y) ? 1e-4 : 0;
            }
        }
        assertThat(shares).containsExactly(counted, within(2e-3));
        assertThat(Fields.codes(cover.warnings())).containsExactly("zone-partly-outside");
        assertThatThrownBy(() -> cover.add(
                        "bow", List.of(new Ring(new double[][] {{0, 0}, {4, 4}, {4, 0}, {0, 4}}, false)), false))
                .hasMessageContaining("crosses itself");
    }

    private static boolean holds(double[][] ring, double x, double y) {
        boolean inside = false;
        for (int i = 0; i < ring.length; i++) {
            double[] a = ring[i];
            double[] b = ring[(i + 1) % ring.length];
            inside ^= (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]);
        }
        return inside;
    }
}
