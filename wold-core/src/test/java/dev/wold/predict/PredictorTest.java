package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PredictorTest {
    private static final int WINDOW = 12;
    private static final List<Past> PASTS = List.of(
            Past.QUARTER,
            Past.QUARTER,
            Past.HALF,
            Past.ALL,
            Past.rational(2, 1),
            Past.rational(-1, 3),
            Past.rational(0, -1));
    private static final Model MIXED = RandomModels.next(new Random(1), false);
    private static final Model QUADRANT = RandomModels.next(new Random(2), true);

    private static List<Lag> near(int lags) {
        return PredictorOptions.defaults().withLags(lags).around(Lag.ZERO);
    }

    private static PredictorOptions randomOptions(Random random) {
        Past past = PASTS.get(random.nextInt(PASTS.size()));
        List<Lag> cells = new ArrayList<>(near(2));
        Collections.shuffle(cells, random);
        Lag target =
                cells.stream().filter(h -> !past.contains(h, h)).findFirst().orElseThrow();
        cells.remove(target);
        return PredictorOptions.defaults()
                .withPast(past)
                .withTarget(target)
                .withLags(3)
                .withAdded(cells.stream()
                        .filter(h -> !past.contains(h, target))
                        .limit(random.nextInt(4))
                        .toList())
                .withMissing(cells.stream()
                        .filter(h -> past.contains(h, target))
                        .limit(random.nextInt(4))
                        .toList());
    }

    private static List<Lag> observed(PredictorOptions options) {
        return near(WINDOW).stream()
                .filter(h -> options.past().contains(h, options.target())
                        || options.added().contains(h))
                .filter(h -> !options.missing().contains(h))
                .toList();
    }

    @Property(tries = 60, seed = "7")
    void everyPredictorEqualsADenseProjection(@ForAll long seed) {
        Random random = new Random(seed);
        PredictorOptions options = randomOptions(random);
        boolean quarterPlane = random.nextBoolean();
        Model model = RandomModels.next(random, quarterPlane);
        Predictor predictor = Predictor.of(model, options);

        List<Lag> cells = observed(options);
        double[] dense = RandomModels.project(model.autocovariance(2 * WINDOW, 2 * WINDOW), cells, options.target());
        assertThat(predictor.closedForm())
                .isEqualTo(quarterPlane || !options.past().equals(Past.QUARTER));
        assertThat(predictor.warnings()).isEmpty();
        assertThat(predictor.errorVariance()).isCloseTo(dense[cells.size()], withinPercentage(1e-4));
        predictor.weights().forEach((cell, weight) -> assertThat(weight)
                .as("weight of %s", cell)
                .isCloseTo(cells.contains(cell) ? dense[cells.indexOf(cell)] : 0, within(1e-5)));
    }

    @Property(tries = 60, seed = "8")
    void addingNeverHurtsAndTheImpactKeepsToItsBounds(@ForAll long seed) {
        Random random = new Random(seed);
        PredictorOptions options = randomOptions(random);
        Model model = RandomModels.next(random, random.nextBoolean());
        Predictor predictor = Predictor.of(model, options);
        double without = Predictor.of(model, options.withAdded(List.of())).errorVariance();
        double slack = 1e-7 * Math.sqrt(without);

        assertThat(predictor.errorVariance()).isLessThanOrEqualTo(without * (1 + 1e-9));
        assertThat(predictor.worth()).isCloseTo(1 - predictor.errorVariance() / without, within(1e-8));
        assertThat(predictor.impact())
                .isBetween(predictor.impactLowerBound() - slack, predictor.impactUpperBound() + slack);
    }

    @Test
    void aMissingTargetInsideThePastIsKohlisCorollaryThree() {
        Lag target = new Lag(-2, -1);
        PredictorOptions options =
                PredictorOptions.defaults().withTarget(target).withMissing(List.of(target, new Lag(-1, -1)));
        List<Lag> cells = observed(options);
        for (Model model : List.of(MIXED, QUADRANT)) {
            double[] dense = RandomModels.project(model.autocovariance(2 * WINDOW, 2 * WINDOW), cells, target);
            Predictor predictor = Predictor.of(model, options);
            assertThat(predictor.errorVariance()).isCloseTo(dense[cells.size()], withinPercentage(1e-4));
            assertThat(predictor.impact()).isBetween(predictor.impactLowerBound(), predictor.impactUpperBound());
        }
    }

    @Test
    void theUpperBoundIsArezkisCorrected() {
        List<Lag> missing = List.of(new Lag(-2, 0), new Lag(-1, -1));
        Factorisation factor = Factorisation.of(QUADRANT, Past.QUARTER, 30);
        double upper = 0;
        for (Lag cell : missing) {
            Lag corner = cell.plus(new Lag(2, 1));
            double phi = factor.movingAverage().toMap().entrySet().stream()
                    .filter(b -> !Past.QUARTER.contains(corner.minus(b.getKey()), Lag.ZERO))
                    .mapToDouble(b -> b.getValue() * b.getValue())
                    .sum();
            upper += Math.sqrt(factor.innovationVariance() * phi)
                    * Math.abs(factor.whitening().get(cell.negate()));
        }
        assertThat(Predictor.of(QUADRANT, PredictorOptions.defaults().withMissing(missing))
                        .impactUpperBound())
                .isCloseTo(upper, withinPercentage(1e-6));
    }

    @Property(tries = 8, seed = "9")
    void theMapHoldsWhatEachSingleChangeWouldDo(@ForAll long seed) {
        Random random = new Random(seed);
        PredictorOptions options = randomOptions(random).withLags(1);
        Predictor now = Predictor.of(MIXED, options);
        Grid map = now.map().both();
        List<Lag> cells = options.around(options.target());
        assertThat(map.isGap(1, 1)).isTrue();
        for (int i : new int[] {0, 1, 2, 3, 5, 6, 7, 8}) {
            Lag cell = cells.get(i);
            boolean inPast = options.past().contains(cell, options.target());
            List<Lag> toggled = new ArrayList<>(inPast ? options.missing() : options.added());
            if (!toggled.remove(cell)) {
                toggled.add(cell);
            }
            double then = Predictor.of(MIXED, inPast ? options.withMissing(toggled) : options.withAdded(toggled))
                    .errorVariance();
            double expected = observed(options).contains(cell)
                    ? Math.sqrt(Math.max(0, then - now.errorVariance()))
                    : 1 - then / now.errorVariance();
            assertThat(map.get(i / 3, i % 3)).isCloseTo(expected, within(1e-5));
        }
    }

    @Test
    void errorsAtTwoTargetsCovaryAsInADenseProjection() {
        Lag first = new Lag(2, -1);
        Lag second = new Lag(1, 2);
        for (Model model : List.of(MIXED, QUADRANT)) {
            for (Past past : List.of(Past.QUARTER, Past.HALF)) {
                LagTable covariance = model.autocovariance(2 * WINDOW, 2 * WINDOW);
                List<Lag> cells = observed(PredictorOptions.defaults().withPast(past));
                double[] weights = RandomModels.project(covariance, cells, first);
                double dense = covariance.get(first.minus(second))
                        - Vectors.dot(weights, RandomModels.between(covariance, cells, second), cells.size());
                assertThat(PredictionErrors.of(model, past, List.of(first, second))
                                .covariance(first, second))
                        .isCloseTo(dense, within(1e-7));
            }
        }
    }

    @Test
    void errorsBesideTheQuarterPlaneAreStationary() {
        double[] frequencies =
                IntStream.range(0, 32).mapToDouble(j -> j * Math.PI / 16).toArray();
        EdgeErrors right = EdgeErrors.right(QUADRANT, 2, 1, frequencies);
        List<Lag> targets = List.of(new Lag(-1, 2), new Lag(-2, 2), new Lag(-7, 2), new Lag(-8, 2), new Lag(3, -4));
        PredictionErrors errors = PredictionErrors.of(QUADRANT, Past.QUARTER, targets);
        for (int i : new int[] {0, 2}) {
            assertThat(errors.covariance(targets.get(i), targets.get(i + 1)))
                    .isCloseTo(right.autocovariance()[1], within(1e-8));
        }
        assertThat(Vectors.sum(right.spectrum()) / 32).isCloseTo(errors.errorVariance(targets.get(0)), within(1e-6));
        assertThat(EdgeErrors.below(QUADRANT, 3, 0).autocovariance()[0])
                .isCloseTo(errors.errorVariance(targets.get(4)), within(1e-8));
        assertThat(EdgeErrors.below(MIXED, 1, 0).warnings())
                .extracting(Warning::code)
                .containsExactly("not-quarter-plane");
    }

    @Test
    void theStepRecursionGivesTheNextTargetsWeights() {
        for (Past past : List.of(Past.HALF, Past.QUARTER)) {
            Model model = past.equals(Past.HALF) ? MIXED : QUADRANT;
            List<SortedMap<Lag, Double>> steps =
                    Predictor.of(model, past, new Lag(1, -1)).stepRight(3);
            SortedMap<Lag, Double> direct =
                    Predictor.of(model, past, new Lag(1, 2)).weights();
            assertThat(steps.get(2)).containsKeys(new Lag(0, -1), new Lag(-1, 0));
            near(5).stream()
                    .filter(direct::containsKey)
                    .forEach(cell -> assertThat(steps.get(2).get(cell)).isCloseTo(direct.get(cell), within(1e-9)));
        }
    }

    @Test
    void cellsOnTheWrongSideOfTheEdgeAreRefused() {
        PredictorOptions defaults = PredictorOptions.defaults();
        Map.of(
                        "inside the past", defaults.withTarget(new Lag(-1, 0)),
                        "already in the past", defaults.withAdded(List.of(new Lag(0, -1))),
                        "target itself", defaults.withAdded(List.of(Lag.ZERO)),
                        "not in the past", defaults.withMissing(List.of(new Lag(-1, 1))),
                        "too far", defaults.withTarget(new Lag(Integer.MIN_VALUE, 1)))
                .forEach((cause, options) -> assertThatThrownBy(() -> Predictor.of(MIXED, options))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
        assertThatThrownBy(() -> Past.parse("rational:0,0")).isInstanceOf(InputException.class);
        assertThat(Past.parse("rational:3,0")).isEqualTo(Past.HALF);
    }
}
