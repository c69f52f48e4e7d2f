package dev.wold.model;

import static dev.wold.testing.RationalExamples.CAR;
import static dev.wold.testing.RationalExamples.RSD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.run.InputException;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DerivationTest {
    private static final Model EXP = Model.of("exp", Map.of("theta[1,0]", 0.4, "theta[1,-1]", 0.15, "nugget", 0.2));
    private static final Model LONG_MEMORY = Model.of("fexp", Map.of("alpha", 0.6, "theta[0,1]", 0.1));
    private static final List<Model> RATIONAL = List.of(
            CAR.with(Map.of("nugget", 0.4)),
            RSD,
            Model.of("car", Map.of("alpha[1,0]", 0.249993, "alpha[0,1]", 0.249993)),
            Model.of("dc", Map.of("beta[1,1]", 0.3)),
            Model.of("sar", Map.of("alpha[1,0]", 0.2, "alpha[0,1]", 0.22)),
            Model.of("power", Map.of("alpha[1,0]", 0.2, "alpha[0,1]", 0.1, "power", -2.0)),
            Model.of("arma", Map.of("variance", 2.0, "ar[1,0]", 0.4, "ar[0,1]", 0.3, "ma[1,1]", 0.5)),
            Model.sum(CAR, Model.of("dc", Map.of("beta[0,1]", 0.2))));
    private static final Grid BOX = Fields.of(2, 2, (r, c) -> 1);

    /** The covariance of two weighted sums, cell by cell. */
    private static ToDoubleFunction<Lag> ofSums(Model model, Grid weights, int down, int across) {
        LagTable fine = model.autocovariance(3 * down + weights.rows(), 3 * across + weights.cols());
        double[] w = weights.toArray();
        int cols = weights.cols();
        return lag -> {
            double sum = 0;
            for (int a = 0; a < w.length; a++) {
                for (int b = 0; b < w.length; b++) {
                    sum += w[a]
                            * w[b]
                            * fine.get(
                                    down * lag.row() + a / cols - b / cols, across * lag.col() + a % cols - b % cols);
                }
            }
            return sum;
        };
    }

    private static void assertCovariances(Model model, ToDoubleFunction<Lag> expected) {
        double tolerance = 1e-6 * expected.applyAsDouble(Lag.ZERO);
        model.autocovariance(3, 3).toMap().forEach((lag, value) -> assertThat(value)
                .as("%s", lag)
                .isCloseTo(expected.applyAsDouble(lag), within(tolerance)));
    }

    private static void assertResamples(Model model, String family, long seed) {
        Random random = new Random(seed);
        int down = 1 + random.nextInt(3);
        int across = 1 + random.nextInt(3);
        Grid weights = Fields.of(1 + random.nextInt(3), 1 + random.nextInt(3), (r, c) -> random.nextGaussian());
        Model filtered = Wold.derive(model).filter(weights).sample(down, across).model();
        Model summed = Wold.derive(model).aggregate(down, across).model();
        assertThat(List.of(filtered.family(), summed.family())).containsOnly(family);
        assertCovariances(filtered, ofSums(model, weights, down, across));
        assertCovariances(summed, ofSums(model, Fields.of(down, across, (r, c) -> 1), down, across));
    }

    @Property(tries = 3, seed = "1")
    void rationalModelsStayRational(@ForAll long seed) {
        for (int m = 0; m < RATIONAL.size(); m++) {
            assertResamples(RATIONAL.get(m), "rsd", 31 * seed + 1009 * m);
        }
    }

    @Property(tries = 3, seed = "2")
    void otherFamiliesGetTheRightCovariances(@ForAll long seed) {
        assertResamples(EXP, "derived", seed);
        assertResamples(LONG_MEMORY, "derived", seed);
    }

    @Test
    void samplingACarGivesThePapersExample() {
        double down = Math.pow(CAR.parameter("alpha[1,0]"), 2);
        double across = Math.pow(CAR.parameter("alpha[0,1]"), 2);
        Mesh mesh = Mesh.halfTorus(7, 9);
        double[] expected = mesh.tabulate((x, y) -> {
            double a1 = down * (1 + Math.cos(x));
            double a2 = across * (1 + Math.cos(y));
            double b1 = down * down * (3 + 4 * Math.cos(x) + Math.cos(2 * x));
            double b2 = across * across * (3 + 4 * Math.cos(y) + Math.cos(2 * y));
            return Math.log(2 * (1 - 2 * a1 - 2 * a2) / (1 - 4 * a1 - 4 * a2 - 8 * a1 * a2 + 2 * b1 + 2 * b2));
        });
        Model sampled = Wold.derive(CAR).sample(2, 2).model();
        assertThat(Families.spectrum(sampled).on(mesh).log()).containsExactly(expected, within(1e-12));
        assertThat(sampled.parameters()).as("an RSD(3,1)").hasSize(1 + 6 + 2);
    }

    @Test
    void addingWhiteNoiseGivesTheNoisyCar() {
        Model noisy = Wold.derive(CAR).add(Model.of("dc", Map.of("scale", 0.5))).model();
        double ratio = CAR.parameter("scale") / 0.5;
        assertThat(noisy.parameter("scale")).isCloseTo(0.5 * (1 + ratio), within(1e-12));
        assertThat(noisy.parameter("beta[1,0]") / noisy.parameter("alpha[1,0]"))
                .isCloseTo(-1 / (1 + ratio), within(1e-12));
    }

    @Test
    void covariancesAdd() {
        Model first = RATIONAL.get(0);
        Map.of(RSD, "rsd", first, "rsd", EXP, "sum").forEach((second, family) -> {
            Model sum = Wold.derive(first).add(second).model();
            LagTable one = first.autocovariance(3, 3);
            LagTable other = second.autocovariance(3, 3);
            assertThat(sum.family()).isEqualTo(family);
            assertCovariances(sum, lag -> one.get(lag) + other.get(lag));
        });
    }

    @Test
    void aFilterWithZerosGivesAUsableModelAndAWarning() {
        for (Model model : List.of(CAR, EXP)) {
            Derivation smoothed = Wold.derive(model).filter(BOX);
            assertThat(Fields.codes(smoothed.warnings())).containsExactly("spectrum-has-zeros");
            assertCovariances(smoothed.model(), ofSums(model, BOX, 1, 1));
            // The logarithm of this filter's gain has the mean 0.
            double expected =
                    Math.exp(Families.spectrum(model).cepstrum(0, 0).table().get(0, 0));
            assertThat(Math.exp(Families.spectrum(smoothed.model())
                            .cepstrum(0, 0)
                            .table()
                            .get(0, 0)))
                    .isCloseTo(expected, within(1e-4 * expected));
        }
    }

    @Test
    void aRatioTooLongToWriteIsKeptAsAPart() {
        Derivation coarse = Wold.derive(CAR).sample(40, 2);
        assertThat(Fields.codes(coarse.warnings())).containsExactly("not-rsd");
        assertCovariances(coarse.model(), ofSums(CAR, Fields.of(1, 1, (r, c) -> 1), 40, 2));
    }

    @Test
    void theMeanGoesThroughTheSameOperation() {
        Map<String, Double> mean = Map.of(
                "intercept", 3.0, "row", 0.5, "col^2", -0.1, "row*col", 0.2, "rowEffect[3]", 7.0, "colEffect[5]", 2.0);
        Grid fine = Grid.of(8, 12, Mean.evaluate(mean, 8, 12, List.of()));
        Derivation start = Wold.derive(EXP.with(mean));
        assertMean(start.sample(2, 4), Fields.of(4, 3, (r, c) -> fine.get(2 * r, 4 * c)));
        assertMean(start.aggregate(2, 1), Fields.of(4, 12, (r, c) -> fine.get(2 * r, c) + fine.get(2 * r + 1, c)));
        assertMean(
                start.filter(Grid.of(1, 3, new double[] {0, 2, 1})),
                Fields.of(8, 11, (r, c) -> 2 * fine.get(r, c) + fine.get(r, c + 1)));
        assertMean(start.add(CAR.with(Map.of("row", 1.0))), Fields.of(8, 12, (r, c) -> fine.get(r, c) + r + 1));
    }

    private static void assertMean(Derivation derivation, Grid expected) {
        assertThat(Mean.evaluate(Mean.coefficients(derivation.model()), expected.rows(), expected.cols(), List.of()))
                .containsExactly(expected.toArray(), within(1e-10));
    }

    @Test
    void aTransformSurvivesSamplingButNotSumming() {
        Derivation logged = Wold.derive(Model.of("car", CAR.parameters(), Map.of("transform", "log"), List.of()));
        assertThat(logged.sample(2, 2).model().transform()).isEqualTo(Transform.LOG);
        assertThatThrownBy(() -> logged.aggregate(2, 2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("transform log");
    }
}
