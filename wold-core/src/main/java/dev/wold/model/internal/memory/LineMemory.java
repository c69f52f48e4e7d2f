package dev.wold.model.internal.memory;

import dev.wold.grid.Lag;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A pole along a line, {@code (4sin²((λ1 + K·λ2)/2))^−alpha}: fractional noise in steps of one row and K columns. */
final class LineMemory extends Memory {
    /** A base below this is a point of the line that rounding has moved. */
    private static final double ROUNDING = 1e-26;

    private final int slope;

    LineMemory(int slope) {
        super(List.of("alpha"), 0.5);
        this.slope = slope;
    }

    @Override
    public List<Lag> directions() {
        return List.of(new Lag(1, slope));
    }

    @Override
    List<double[]> bases(Mesh mesh) {
        double[] base = mesh.outerSum(
                new double[][] {mesh.mapRows(x -> 2 * Math.sin(x / 2)), mesh.mapRows(x -> 2 * Math.cos(x / 2))},
                new double[][] {mesh.mapCols(x -> Math.cos(slope * x / 2)), mesh.mapCols(x -> Math.sin(slope * x / 2))
                });
        Arrays.setAll(base, at -> base[at] * base[at] < ROUNDING ? 0 : base[at] * base[at]);
        return List.of(base);
    }

    @Override
    Function<double[], EvenTable> covariances(int maxRow, int maxCol) {
        return alphas -> {
            EvenTable table = new EvenTable(maxRow, maxCol);
            double[] along = fractionalNoise(alphas[0], maxRow);
            for (int k = 0; k <= maxRow && k * Math.abs(slope) <= maxCol; k++) {
                table.add(k, k * slope, along[k]);
            }
            return table;
        };
    }
}
