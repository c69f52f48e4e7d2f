package dev.wold.estimate.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Observations;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactLikelihoodTest {
    private static final Model MODEL =
            Model.of("fexp", Map.of("theta[0,0]", -0.2, "theta[1,0]", 0.3, "theta[1,-1]", -0.2, "alpha", 0.5));
    private static final List<String> NAMES = List.of("theta[0,0]", "theta[1,-1]", "alpha");

    /** Even and odd complete grids are split in halves; the one with a gap is not. */
    @ParameterizedTest
    @CsvSource({"6,5,-1,false", "5,7,-1,false", "5,7,-1,true", "5,7,17,true", "6,5,3,false", "6,5,3,true"})
    void matchesADenseSolveAndItsOwnDifferences(int rows, int cols, int gap, boolean restricted) {
        Grid grid = Fields.hide(Fields.terrain(rows, cols, 1), (r, c) -> r * cols + c == gap);
        Observations data = new Observations(grid, Map.of(), List.of("intercept", "col"), List.of());
        ExactLikelihood likelihood = new ExactLikelihood(data, restricted);
        double[] gradient = new double[NAMES.size()];
        assertThat(likelihood.evaluate(MODEL, NAMES, gradient)).isCloseTo(dense(data, restricted), within(1e-7));
        for (int p = 0; p < gradient.length; p++) {
            String name = NAMES.get(p);
            DoubleUnaryOperator moved = step -> -likelihood
                    .solve(MODEL.with(Map.of(name, MODEL.parameter(name) + step)))
                    .logLikelihood();
            assertThat(gradient[p])
                    .isCloseTo((moved.applyAsDouble(1e-5) - moved.applyAsDouble(-1e-5)) / 2e-5, within(1e-4));
        }
    }

    private static double dense(Observations data, boolean restricted) {
        LagTable covariances = MODEL.autocovariance(data.rows, data.cols);
        int count = data.count();
        RealMatrix covariance = MatrixUtils.createRealMatrix(count, count);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                int a = data.cells[i];
                int b = data.cells[j];
                covariance.setEntry(
                        i, j, covariances.get(a / data.cols - b / data.cols, a % data.cols - b % data.cols));
            }
        }
        RealMatrix precision = MatrixUtils.inverse(covariance);
        RealMatrix basis = MatrixUtils.createRealMatrix(data.design.basis());
        RealVector values = MatrixUtils.createRealVector(data.values);
        RealMatrix information = basis.multiply(precision).multiplyTransposed(basis);
        RealVector trend = MatrixUtils.inverse(information)
                .multiply(basis)
                .multiply(precision)
                .operate(values);
        RealVector residuals = values.subtract(basis.preMultiply(trend));
        double deviance = count * Math.log(2 * Math.PI)
                + logDeterminant(covariance)
                + residuals.dotProduct(precision.operate(residuals));
        return (deviance + (restricted ? logDeterminant(information) - 2 * Math.log(2 * Math.PI) : 0)) / 2;
    }

    private static double logDeterminant(RealMatrix matrix) {
        return Math.log(new LUDecomposition(matrix).getDeterminant());
    }
}
