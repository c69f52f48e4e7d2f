package dev.wold.internal.border;

import dev.wold.grid.Grid;
import dev.wold.internal.estimate.Problem;
import dev.wold.internal.mean.Observations;
import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.Vectors;
import dev.wold.internal.rational.ValidRegion;
import dev.wold.internal.spectrum.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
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
    /** The share of a tile's side over which the taper rises. */
    private static final double TAPERED = 0.25;
    /** Keeps the start off the edge of the valid region, where the covariances are dearest. */
    private static final double MARGIN = 1e-6;

    private static final int SWEEPS = 8;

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
        Mesh mesh = Mesh.halfTorus(rows, cols);
        RealFft fft = new RealFft(rows, cols);
        double[] taper = new double[rows * cols];
        Arrays.setAll(taper, at -> taper(at / cols, rows) * taper(at % cols, cols));
        List<Grid> tiles = bestTiles(Grid.of(data.rows, data.cols, data.spread(data.values, Double.NaN)), rows, cols);
        double[] power = new double[mesh.size()];
        for (Grid tile : tiles) {
            RealFft.Half half = fft.forward(Vectors.product(bridged(tile.toArray(), rows, cols), taper), rows, cols);
            Vectors.addScaled(power, 1, Vectors.product(half.re, half.re));
            Vectors.addScaled(power, 1, Vectors.product(half.im, half.im));
        }
        double observedTiles = tiles.stream().mapToDouble(Grid::observed).sum() / taper.length;
        return Vectors.scaled(power, 1 / (observedTiles * Vectors.dot(taper, taper)));
    }

    private static double taper(int index, int length) {
        double inwards = Math.min(index + 0.5, length - index - 0.5) / (TAPERED * length);
        return inwards >= 1 ? 1 : (1 - Math.cos(Math.PI * inwards)) / 2;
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

    /** Fills the gaps in place with a membrane, started from that of a grid half as fine. */
    private static double[] bridged(double[] values, int rows, int cols) {
        int[] gaps = IntStream.range(0, values.length)
                .filter(at -> Double.isNaN(values[at]))
                .toArray();
        if (gaps.length == 0) {
            return values;
        }
        int coarseCols = (cols + 1) / 2;
        double[] coarse = new double[(rows + 1) / 2 * coarseCols];
        Arrays.fill(coarse, Double.NaN);
        for (int at = 0; at < values.length; at++) {
            if (!Double.isNaN(values[at])) {
                coarse[at / cols / 2 * coarseCols + at % cols / 2] = values[at];
            }
        }
        double[] parents = bridged(coarse, (rows + 1) / 2, coarseCols);
        for (int at : gaps) {
            values[at] = parents[at / cols / 2 * coarseCols + at % cols / 2];
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int at : gaps) {
                double vertical =
                        values[at < cols ? at : at - cols] + values[at + cols < values.length ? at + cols : at];
                double horizontal = values[at % cols == 0 ? at : at - 1] + values[(at + 1) % cols == 0 ? at : at + 1];
                values[at] = (vertical + horizontal) / 4;
            }
        }
        return values;
    }
}
