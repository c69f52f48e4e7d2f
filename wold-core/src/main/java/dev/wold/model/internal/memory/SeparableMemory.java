package dev.wold.model.internal.memory;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Poles along both axes: {@code (4sin²(λ1/2))^−alpha1·(4sin²(λ2/2))^−alpha2}. */
final class SeparableMemory extends Memory {
    SeparableMemory() {
        super(List.of("alpha1", "alpha2"), 0.5);
    }

    @Override
    public List<Lag> directions() {
        return List.of(new Lag(1, 0), new Lag(0, 1));
    }

    @Override
    List<double[]> bases(Mesh mesh) {
        return List.of(
                mesh.outerSum(
                        new double[][] {mesh.mapRows(Memory::chordSquared)}, new double[][] {mesh.mapCols(x -> 1)}),
                mesh.outerSum(
                        new double[][] {mesh.mapRows(x -> 1)}, new double[][] {mesh.mapCols(Memory::chordSquared)}));
    }

    @Override
    Function<double[], EvenTable> covariances(int maxRow, int maxCol) {
        return alphas -> {
            double[] across = fractionalNoise(alphas[1], maxCol);
            return reflected(Arrays.stream(fractionalNoise(alphas[0], maxRow))
                    .mapToObj(down -> Vectors.scaled(across, down))
                    .toArray(double[][]::new));
        };
    }
}
