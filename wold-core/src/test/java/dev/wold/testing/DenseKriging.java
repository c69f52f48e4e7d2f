package dev.wold.testing;

import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Universal kriging from the textbook's bordered system, by Hipparchus: the slow twin of the fast path. */
public final class DenseKriging {
    private final Grid grid;
    private final List<Grid> regressors;
    private final int[] observed;
    private final DecompositionSolver solver;
    private final RealVector data;

    /** Conditions on a grid whose mean is an unknown combination of the regressors. */
    public DenseKriging(Grid grid, LagTable covariance, List<Grid> regressors) {
        this.grid = grid;
        this.regressors = regressors;
        double[] values = grid.toArray();
        this.observed = IntStream.range(0, values.length)
                .filter(cell -> !Double.isNaN(values[cell]))
                .toArray();
        double[] errors = grid.errors().map(Grid::toArray).orElse(new double[grid.size()]);
        int size = observed.length + regressors.size();
        RealMatrix system = MatrixUtils.createRealMatrix(size, size);
        this.data = new ArrayRealVector(size);
        for (int i = 0; i < observed.length; i++) {
            RealVector column = right(observed[i], covariance);
            column.addToEntry(i, errors[observed[i]] * errors[observed[i]]);
            system.setColumnVector(i, column);
            system.setRowVector(i, column);
            data.setEntry(i, values[observed[i]]);
        }
        this.solver = new LUDecomposition(system).getSolver();
    }

    private RealVector right(int cell, LagTable covariance) {
        int cols = grid.cols();
        RealVector right = new ArrayRealVector(observed.length + regressors.size());
        for (int i = 0; i < observed.length; i++) {
            right.setEntry(i, covariance.get(cell / cols - observed[i] / cols, cell % cols - observed[i] % cols));
        }
        for (int b = 0; b < regressors.size(); b++) {
            right.setEntry(observed.length + b, regressors.get(b).get(cell / cols, cell % cols));
        }
        return right;
    }

    /** The prediction and standard error of a field, or a part of it, that has this covariance. */
    public double[] at(int row, int col, LagTable target) {
        RealVector right = right(row * grid.cols() + col, target);
        RealVector weights = solver.solve(right);
        return new double[] {weights.dotProduct(data), Math.sqrt(target.get(0, 0) - weights.dotProduct(right))};
    }
}
