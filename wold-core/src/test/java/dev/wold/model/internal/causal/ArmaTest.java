package dev.wold.model.internal.causal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.LagTable;
import dev.wold.model.Inspection;
import dev.wold.model.Model;
import dev.wold.run.InputException;
import dev.wold.testing.CausalExamples;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The general ARMA model against the closed forms of Saidi's first chapter. */
class ArmaTest {
    private static final double A1 = 0.5;
    private static final double A2 = 0.3;
    private static final double A3 = -0.1;

    private static Model firstOrder(double a1, double a2, double a3) {
        return Model.of("arma", Map.of("ar[1,0]", a1, "ar[0,1]", a2, "ar[1,1]", a3));
    }

    @Test
    void stationarityIsThatOfProposition12() {
        Random random = new Random(1);
        int stationary = 0;
        for (int trial = 0; trial < 2000; trial++) {
            double[] a = random.doubles(3, -1.1, 1.1).toArray();
            double ends = a[0] + a[1] * a[2];
            boolean expected = Math.max(Math.abs(a[0]), Math.max(Math.abs(a[1]), Math.abs(a[2]))) < 1
                    && Math.pow(1 + a[0] * a[0] - a[1] * a[1] - a[2] * a[2], 2) > 4 * ends * ends
                    && 1 - a[1] * a[1] > Math.abs(ends);
            // Shearing the lags into the half plane changes the variables of the polynomial, and nothing else.
            Model sheared = Model.of("arma", Map.of("ar[1,-2]", a[0], "ar[0,1]", a[1], "ar[1,-1]", a[2]));
            assertThat(ArmaFamily.autoregression(firstOrder(a[0], a[1], a[2])).isStable())
                    .isEqualTo(expected);
            assertThat(ArmaFamily.autoregression(sheared).isStable()).isEqualTo(expected);
            stationary += expected ? 1 : 0;
        }
        assertThat(stationary).isBetween(300, 1700);
    }

    @Test
    void aSeparableSecondOrderIsStationaryInsideItsTriangle() {
        Random random = new Random(2);
        for (int trial = 0; trial < 300; trial++) {
            double first = random.nextDouble(-2, 2);
            double second = random.nextDouble(-1.2, 1.2);
            Model model = Model.of(
                    "arma",
                    Map.of(
                            "ar[1,0]",
                            first,
                            "ar[2,0]",
                            second,
                            "ar[0,1]",
                            0.7,
                            "ar[1,1]",
                            -0.7 * first,
                            "ar[2,1]",
                            -0.7 * second));
            assertThat(ArmaFamily.autoregression(model).isStable())
                    .isEqualTo(second > -1 && Math.abs(first) + second < 1);
        }
    }

    @Test
    void anErrorSaysWhichConditionFails() {
        assertThatThrownBy(() -> firstOrder(0.5, 0.5, 0).variance())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not stationary");
        assertThatThrownBy(() -> Model.of("arma", Map.of("ma[1,0]", 0.7, "ma[0,1]", -0.6))
                        .variance())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not invertible");
    }

    private static double factorial(int n) {
        return IntStream.rangeClosed(1, n).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    /** (1.21). */
    private static double multinomial(int k, int l) {
        return IntStream.rangeClosed(0, Math.min(k, l))
                .mapToDouble(r -> factorial(k + l - r)
                        / factorial(k - r)
                        / factorial(l - r)
                        / factorial(r)
                        * Math.pow(A1, k - r)
                        * Math.pow(A2, l - r)
                        * Math.pow(A3, r))
                .sum();
    }

    @Test
    void psiAndPiWeightsAreMultinomial() {
        LagTable psi = Wold.inspect(firstOrder(A1, A2, A3), 4).movingAverage();
        LagTable pi = Wold.inspect(Model.of("arma", Map.of("ma[1,0]", -A1, "ma[0,1]", -A2, "ma[1,1]", -A3)), 4)
                .whitening();
        psi.toMap().forEach((lag, value) -> {
            double expected = lag.row() < 0 || lag.col() < 0 ? 0 : multinomial(lag.row(), lag.col());
            assertThat(value).isCloseTo(expected, within(1e-7));
            assertThat(pi.get(lag)).isCloseTo(expected, within(1e-7));
        });
    }

    @Test
    void halfPlaneRecursionsAgreeWithTheSpectrum() {
        Model model = CausalExamples.HALF_PLANE;
        Inspection inspection = Wold.inspect(model, 3);
        LagTable psi = ArmaFamily.movingAverage(model).over(ArmaFamily.autoregression(model), 3, 3);
        LagTable above = ArmaFamily.movingAverage(model).logarithm(3, 3);
        LagTable below = ArmaFamily.autoregression(model).logarithm(3, 3);
        psi.toMap().forEach((lag, value) -> {
            assertThat(inspection.movingAverage().get(lag)).isCloseTo(value, within(1e-6));
            if (lag.isHalfPlane()) {
                assertThat(above.get(lag) - below.get(lag))
                        .isCloseTo(inspection.cepstrum().get(lag), within(1e-6));
            }
        });
    }

    /** (1.25), (1.26) and Proposition 1.3. */
    @Test
    void firstOrderCorrelationsAreGeometric() {
        double middle = 1 + A1 * A1 - A2 * A2 - A3 * A3;
        double ends = A1 + A2 * A3;
        double lambda = (middle - Math.sqrt(middle * middle - 4 * ends * ends)) / (2 * ends);
        double mu = (A2 + A3 * lambda) / (1 - A1 * lambda);
        Inspection pure = Wold.inspect(firstOrder(A1, A2, A3), 4);
        assertThat(1 / pure.variance())
                .isCloseTo(1 - A1 * lambda - A2 * mu - A3 * (A1 * mu + A2 * lambda + A3), within(1e-7));
        LagTable mixed = Wold.inspect(CausalExamples.QUARTER_PLANE, 4).correlation();
        for (int s = 1; s <= 4; s++) {
            for (int t = 1; t <= 4; t++) {
                double decay = Math.pow(lambda, s - 1) * Math.pow(mu, t - 1);
                assertThat(pure.correlation().get(s, -t)).isCloseTo(lambda * mu * decay, within(1e-7));
                assertThat(mixed.get(s, -t)).isCloseTo(mixed.get(1, -1) * decay, within(1e-7));
            }
        }
    }

    @Test
    void farimaIsAMovingAverageOfFractionalNoise() {
        double alpha = 0.3;
        double ma = 0.4;
        Model model =
                Model.of("arma", Map.of("alpha1", alpha, "ma[1,0]", ma), Map.of("memory", "separable"), List.of());
        double first = alpha / (1 - alpha);
        double second = first * (1 + alpha) / (2 - alpha);
        double expected = ((1 + ma * ma) * first + ma * (1 + second)) / (1 + ma * ma + 2 * ma * first);
        assertThat(Wold.inspect(model, 1).correlation().get(1, 0)).isCloseTo(expected, within(1e-7));
        assertThatThrownBy(() -> model.with(Map.of("alpha1", 0.5)).variance()).hasMessageContaining("below 1/2");
    }
}
