package dev.wold.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 49, 300})
    void agreesWithAnLuDecomposition(int size) {
        Random random = new Random(size);
        double[][] root = new double[size][];
        Arrays.setAll(root, i -> random.doubles(size, -1, 1).toArray());
        RealMatrix matrix = MatrixUtils.createRealMatrix(root)
                .multiplyTransposed(MatrixUtils.createRealMatrix(root))
                .scalarMultiply(1.0 / size)
                .add(MatrixUtils.createRealIdentityMatrix(size));
        LUDecomposition reference = new LUDecomposition(matrix);
        RealMatrix inverse = reference.getSolver().getInverse();
        Cholesky factor = Cholesky.of(matrix.getData()).orElseThrow();

        assertThat(MatrixUtils.createRealMatrix(factor.inverse())
                        .subtract(inverse)
                        .getNorm1())
                .isLessThan(1e-11);
        assertThat(factor.solve(root[0])).containsExactly(inverse.operate(root[0]), within(1e-12));
        assertThat(factor.logDeterminant()).isCloseTo(Math.log(reference.getDeterminant()), within(1e-9));
        assertThat(factor.whiten(factor.colour(root[0]))).containsExactly(root[0], within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 31, 32, 70})
    void aGramMatrixIsTheProductWithTheTranspose(int size) {
        Random random = new Random(size);
        double[][] rows = new double[size][];
        Arrays.setAll(rows, i -> random.doubles(101, -1, 1).toArray());
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows);

        assertThat(MatrixUtils.createRealMatrix(Matrices.gram(rows))
                        .subtract(matrix.multiplyTransposed(matrix))
                        .getNorm1())
                .isLessThan(1e-11);
    }

    @Test
    void refusesWhatIsNotPositiveDefinite() {
        assertThat(Cholesky.of(new double[][] {{1, 2}, {2, 1}})).isEmpty();
        assertThat(Cholesky.of(new double[][] {{Double.NaN}})).isEmpty();
    }
}
