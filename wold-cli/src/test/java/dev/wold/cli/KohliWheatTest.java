package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.grid.Grid;
import dev.wold.io.Grids;
import dev.wold.model.Family;
import dev.wold.model.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.junit.jupiter.api.Test;

/** Why the separable exponents in Kohli's Table 11 are not wold's, by a regression that is written out in full. */
class KohliWheatTest {
    private static final Grid WHEAT = Grids.read(Path.of("../examples/wheat.csv"));

    @Test
    void herExponentsComeFromKeepingTheFrequenciesOnThePole() {
        Model ours = Wold.fit(
                        WHEAT,
                        Family.named("fexp").withOrder(0, 0).withMemory("separable"),
                        FitOptions.defaults().withMethod(Method.REGRESSION))
                .model();
        assertThat(exponents(Double.NaN, 0))
                .containsExactly(new double[] {ours.parameter("alpha1"), ours.parameter("alpha2")}, within(1e-6));
        assertThat(exponents(7.4, 0)).containsExactly(new double[] {0.315, 0.167}, within(0.012));
        assertThat(exponents(7.4, 1)).containsExactly(new double[] {0.260, 0.137}, within(0.012));
    }

    /** With a stand-in for the infinite regressor on the pole; NaN leaves those frequencies out. */
    private static double[] exponents(double onPole, int order) {
        List<double[]> design = new ArrayList<>();
        List<Double> response = new ArrayList<>();
        for (int j = 0; j <= 9; j++) {
            for (int k = j == 0 ? 1 : -12; k <= 12; k++) {
                double x = 2 * Math.PI * j / 20;
                double y = 2 * Math.PI * k / 25;
                double[] row = {
                    j == 0 ? onPole : memory(x),
                    k == 0 ? onPole : memory(y),
                    1,
                    Math.cos(x),
                    Math.cos(y),
                    Math.cos(x + y),
                    Math.cos(x - y)
                };
                if (!Double.isNaN(row[0] + row[1])) {
                    design.add(Arrays.copyOf(row, 3 + 4 * order));
                    response.add(logPower(x, y));
                }
            }
        }
        return new QRDecomposition(MatrixUtils.createRealMatrix(design.toArray(double[][]::new)))
                .getSolver()
                .solve(MatrixUtils.createRealVector(
                        response.stream().mapToDouble(value -> value).toArray()))
                .getSubVector(0, 2)
                .toArray();
    }

    private static double memory(double frequency) {
        return -Math.log(2 - 2 * Math.cos(frequency));
    }

    private static double logPower(double x, double y) {
        double re = 0;
        double im = 0;
        for (int r = 0; r < 20; r++) {
            for (int c = 0; c < 25; c++) {
                re += WHEAT.get(r, c) * Math.cos(r * x + c * y);
                im += WHEAT.get(r, c) * Math.sin(r * x + c * y);
            }
        }
        return Math.log(re * re + im * im);
    }
}
