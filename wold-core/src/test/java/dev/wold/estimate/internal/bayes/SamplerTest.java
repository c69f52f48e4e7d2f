package dev.wold.estimate.internal.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.estimate.internal.problem.Draws;
import dev.wold.estimate.internal.problem.Mixing;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SamplerTest {
    private static double[][] autoregressions(double coefficient, double offset) {
        Random random = new Random(3);
        double[][] chains = new double[4][4000];
        for (int c = 0; c < chains.length; c++) {
            double value = 0;
            for (int t = 0; t < chains[c].length; t++) {
                value = coefficient * value + random.nextGaussian();
                chains[c][t] = value + (c == 0 ? offset : 0);
            }
        }
        return chains;
    }

    @Test
    void effectiveDrawsOfAnAutoregressionFollowTheClosedForm() {
        Mixing mixing = Mixing.of(autoregressions(0.6, 0));
        assertThat(mixing.effectiveDraws()).isCloseTo(16_000 * 0.4 / 1.6, withinPercentage(12));
        assertThat(mixing.rHat()).isBetween(0.999, 1.005);
    }

    @Test
    void aChainThatStandsApartOrStillShows() {
        assertThat(Mixing.of(autoregressions(0, 1)).rHat()).isGreaterThan(1.05);
        double[][] stuck = new double[2][40];
        Arrays.fill(stuck[1], 1);
        assertThat(Mixing.of(stuck).rHat()).isGreaterThan(2).isFinite();
    }

    @Test
    void findsASkewedBoundedLawFromAPoorApproximation() {
        // x is gamma with shape 3, and y is normal about x.
        Function<double[], Optional<Sampler.State>> posterior = point -> point[0] <= 0
                ? Optional.empty()
                : Optional.of(new Sampler.State(
                        point,
                        2 * Math.log(point[0]) - point[0] - Math.pow(point[1] - point[0], 2) / 2,
                        random -> point));
        Sampler sampler = new Sampler(posterior, new double[] {2, 1}, new double[][] {{1, 0}, {0, 1}}, 4, 1);
        sampler.warmUp(200);
        sampler.warmUp(400);
        Draws draws = new Draws(new TreeMap<>(Map.of("x", "", "y", "")), sampler.sample(8000));
        assertThat(draws.means().get("x")).isCloseTo(3, within(0.1));
        assertThat(draws.quantile("x", 0.025)).isCloseTo(0.6187, within(0.05));
        assertThat(draws.uncertainty().covariance("x", "y")).isCloseTo(3, within(0.35));
        assertThat(draws.uncertainty().covariance("y", "y")).isCloseTo(4, within(0.4));
    }
}
