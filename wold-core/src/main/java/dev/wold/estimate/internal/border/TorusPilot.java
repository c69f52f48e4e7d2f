package dev.wold.estimate.internal.border;

import dev.wold.describe.internal.Crop;
import dev.wold.describe.internal.Membrane;
import dev.wold.describe.internal.Periodogram;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ValidRegion;
import dev.wold.model.internal.spectrum.Mesh;
import java.util.List;
import java.util.Optional;

/**
 * The torus fit as a start for the costly ones, on any grid. The periodogram is averaged over the best-observed tiles,
 * with their gaps bridged, and tapered: the jump where a smooth grid's edges are joined would swamp its high
 * frequencies.
 */
public final class TorusPilot {
    /** Large tiles resolve a sharp peak, and small ones fit between gaps. */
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
        Grid residuals = Grid.of(data.rows, data.cols, data.spread(data.values, Double.NaN));
        List<Grid> tiles = Crop.wellObserved(residuals, rows, cols, MOST_TILES).stream()
                .map(Crop::grid)
                .toList();
        double observedTiles = tiles.stream().mapToDouble(Grid::observed).sum() / (rows * cols);
        double[] power = new double[Mesh.halfTorus(rows, cols).size()];
        for (Grid tile : tiles) {
            Vectors.addScaled(power, 1 / observedTiles, Periodogram.of(Membrane.bridge(tile), TAPERED).power);
        }
        return power;
    }
}
