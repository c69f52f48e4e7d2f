package dev.wold.internal.border;

import dev.wold.grid.Grid;
import dev.wold.internal.describe.Membrane;
import dev.wold.internal.describe.Periodogram;
import dev.wold.internal.estimate.Problem;
import dev.wold.internal.mean.Observations;
import dev.wold.internal.numeric.Vectors;
import dev.wold.internal.rational.ValidRegion;
import dev.wold.internal.spectrum.Mesh;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The torus fit as a start for the costly ones, on any grid. The periodogram is averaged over the best-observed tiles,
 * with their gaps bridged, and tapered: the jump where a smooth grid's edges are joined would swamp its high
 * frequencies.
 */
public final class TorusPilot {
    private static final int TILE = 96;
    private static final int MOST_TILES = 32;
    /** The share of a tile's side that is tapered. */
    private static final double TAPERED = 0.5;
    /** Keeps the start off the edge of the valid region, where the covariances are dearest. */
    private static final double MARGIN = 1e-6;

    private TorusPilot() {}

    /** A starting point, if the problem has coefficients of a rational family and no start to be trusted. */
    public static Optional<double[]> start(Problem problem) {
        if (problem.started()) {
            return Optional.empty();
        }
        return ValidRegion.of(problem.space()).map(region -> {
            int rows = Math.min(TILE, problem.data().rows);
            int cols = Math.min(TILE, problem.data().cols);
            TorusLikelihood likelihood = TorusLikelihood.of(rows, cols, periodogram(problem.data(), rows, cols));
            return region.withMargin(TorusEstimator.explore(problem, likelihood), MARGIN);
        });
    }

    private static double[] periodogram(Observations data, int rows, int cols) {
        List<Grid> tiles = bestTiles(Grid.of(data.rows, data.cols, data.spread(data.values, Double.NaN)), rows, cols);
        double observedTiles = tiles.stream().mapToDouble(Grid::observed).sum() / (rows * cols);
        double[] power = new double[Mesh.halfTorus(rows, cols).size()];
        for (Grid tile : tiles) {
            Vectors.addScaled(power, 1 / observedTiles, Periodogram.of(Membrane.bridge(tile), TAPERED).power);
        }
        return power;
    }

    private static List<Grid> bestTiles(Grid grid, int rows, int cols) {
        List<Grid> tiles = new ArrayList<>();
        for (int top = 0; top < grid.rows(); top += rows) {
            for (int left = 0; left < grid.cols(); left += cols) {
                tiles.add(
                        grid.window(Math.min(top, grid.rows() - rows), Math.min(left, grid.cols() - cols), rows, cols));
            }
        }
        int most = tiles.stream().mapToInt(Grid::observed).max().orElseThrow();
        tiles.removeIf(tile -> 2 * tile.observed() < most);
        int stride = (tiles.size() + MOST_TILES - 1) / MOST_TILES;
        return IntStream.iterate(0, i -> i < tiles.size(), i -> i + stride)
                .mapToObj(tiles::get)
                .toList();
    }
}
