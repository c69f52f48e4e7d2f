package dev.wold.model.internal.mean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShrinkageTest {
    private static final int CELLS = 60;

    private static double[] noise(Random random) {
        return random.doubles(CELLS).map(ignored -> random.nextGaussian()).toArray();
    }

    private static Shrinkage fit(List<Regressors> groups, double[] values, Shrinkage.Noise noise) {
        return Shrinkage.of(
                groups, Regressors.at(groups, IntStream.range(0, values.length).toArray()), values, noise);
    }

    @Test
    void aBalancedFactorHasTheVariancesOfItsAnalysisOfVariance() {
        double[] values = {1, 3, 6, 8, 10, 14};
        List<Regressors> groups = List.of(
                Regressors.factor("level", List.of("all"), new int[6]),
                Regressors.factor("group", List.of("a", "b", "c"), new int[] {0, 0, 1, 1, 2, 2})
                        .shrink());
        Shrinkage fit = fit(groups, values, Shrinkage.Noise.ESTIMATED);
        // The mean squares are 50 between the groups and 4 within them.
        assertThat(fit.noiseVariance).isCloseTo(4, within(1e-4));
        assertThat(fit.variances[1]).isCloseTo(23, within(1e-3));
        assertThat(fit.coefficients).containsExactly(new double[] {7, -4.6, 0, 4.6}, within(1e-4));
        assertThat(fit.covariance()[0][0]).isCloseTo(50.0 / 6, within(1e-3));
    }

    @Test
    void noChangeOfAVarianceRaisesTheDenseLikelihood() {
        int out = 0;
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            double[] ones = new double[CELLS];
            Arrays.fill(ones, 1);
            List<Regressors> groups = new ArrayList<>(List.of(Regressors.of("level", ones)));
            double[] values = noise(random);
            double[] shared = noise(random);
            for (int g = 0; g < 4; g++) {
                double[][] columns = new double[1 + 3 * g][];
                for (int c = 0; c < columns.length; c++) {
                    double[] column = Vectors.plus(noise(random), 2, shared);
                    Vectors.addScaled(values, g % 2 * random.nextGaussian(), column);
                    columns[c] = Vectors.scaled(Vectors.plus(column, 100, ones), Math.pow(100, g));
                }
                groups.add(Regressors.of("group" + g, columns).shrink());
            }
            Shrinkage fit = fit(groups, values, seed % 2 == 0 ? Shrinkage.Noise.UNIT : Shrinkage.Noise.ESTIMATED);
            double best = dense(groups, values, fit.variances, fit.noiseVariance);
            assertThat(fit.logLikelihood).isCloseTo(best, within(1e-5));
            for (int g = 1; g < groups.size(); g++) {
                out += fit.variances[g] == 0 ? 1 : 0;
                for (double factor : new double[] {0.9, 1.1}) {
                    double[] moved = fit.variances.clone();
                    moved[g] = moved[g] == 0 ? 1e-4 / Math.pow(1e4, g - 1) : factor * moved[g];
                    assertThat(dense(groups, values, moved, fit.noiseVariance)).isLessThan(best + 1e-6);
                }
            }
        }
        assertThat(out).isBetween(10, 45);
    }

    @Test
    void repeatedAndEmptyColumnsDoNoHarmToAnExactFit() {
        double[] guide = noise(new Random(1));
        List<Regressors> groups = List.of(
                Regressors.of("twice", guide, guide).shrink(),
                Regressors.of("empty", new double[CELLS]).shrink());
        Shrinkage fit = fit(groups, Vectors.scaled(guide, 3), Shrinkage.Noise.ESTIMATED);
        assertThat(fit.coefficients).containsExactly(new double[] {1.5, 1.5, 0}, within(1e-3));
    }

    /** The restricted log-likelihood from the covariance of the cells, where the first group is a free level. */
    private static double dense(List<Regressors> groups, double[] values, double[] variances, double noise) {
        int[] cells = IntStream.range(0, CELLS).toArray();
        double[][] covariance = new double[CELLS][CELLS];
        IntStream.range(0, CELLS).forEach(i -> covariance[i][i] = noise);
        for (int g = 1; g < groups.size(); g++) {
            for (double[] column : Regressors.at(List.of(groups.get(g)), cells)) {
                for (int i = 0; i < CELLS; i++) {
                    Vectors.addScaled(covariance[i], variances[g] * column[i], column);
                }
            }
        }
        Cholesky factor = Cholesky.of(covariance).orElseThrow();
        double[] level = factor.whiten(Regressors.at(groups.subList(0, 1), cells)[0]);
        double[] white = factor.whiten(values);
        double information = Vectors.dot(level, level);
        double squares = Vectors.dot(white, white) - Math.pow(Vectors.dot(level, white), 2) / information;
        return -((CELLS - 1) * Math.log(2 * Math.PI) + factor.logDeterminant() + Math.log(information) + squares) / 2;
    }
}
