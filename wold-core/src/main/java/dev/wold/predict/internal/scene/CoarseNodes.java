package dev.wold.predict.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.internal.kriging.ErrorVariances;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.predict.internal.law.Kriging;
import dev.wold.predict.internal.layer.FieldModel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a tile knows at the nodes of the coarse pass that lie in its window. A node with data in the box around it is
 * pinned: the tile knows its value well. The others are free.
 *
 * @param area the nodes
 * @param anomalies the prediction of the field less its mean; NaN where there is none
 * @param variances its error variance at free nodes, and 0 at pinned ones
 * @param sources the weights {@code w} that give the anomalies as {@code Σ γ(node − other)·w(other)}; at free nodes they
 *     stand for the data between the nodes
 */
record CoarseNodes(Window area, double[] anomalies, double[] variances, double[] sources) {
    /** The coarse pass needs three digits of a difference between large predictions. */
    static final double TOLERANCE = 1e-6;

    /** The free nodes of a window that starts at a node. */
    static int[] free(Grid window, int stride) {
        int down = (window.rows() - 1) / stride + 1;
        int across = (window.cols() - 1) / stride + 1;
        boolean[] pinned = new boolean[down * across];
        for (int r = 0; r < window.rows(); r++) {
            int first = Math.min(down - 1, (r + stride / 2) / stride) * across;
            for (int c = 0; c < window.cols(); c++) {
                pinned[first + Math.min(across - 1, (c + stride / 2) / stride)] |= !window.isGap(r, c);
            }
        }
        return IntStream.range(0, pinned.length).filter(node -> !pinned[node]).toArray();
    }

    /** The nodes of a window that is not solved: those that are observed. */
    static CoarseNodes observed(Window area, Grid window, int stride) {
        double[] anomalies = Vectors.pick(window.toArray(), cells(area, window.cols(), stride));
        return new CoarseNodes(area, anomalies, new double[area.size()], new double[area.size()]);
    }

    /** The nodes of a window without data. */
    static CoarseNodes empty(Window area, double variance) {
        double[] variances = new double[area.size()];
        Arrays.fill(variances, variance);
        return new CoarseNodes(area, new double[area.size()], variances, new double[area.size()]);
    }

    /** The nodes of a solved window. */
    static CoarseNodes solved(Window area, FieldModel field, int[] free, int stride) {
        Kriging kriging = field.kriging();
        Whitening fine = kriging.whitening();
        int[] cells = cells(area, fine.data.cols, stride);
        double[] anomalies = Vectors.pick(kriging.anomalies(), cells);
        double[] variances = new double[cells.length];
        if (free.length == 0) {
            return new CoarseNodes(area, anomalies, variances, new double[cells.length]);
        }
        double[] found = ErrorVariances.of(
                fine,
                fine.covariance,
                Arrays.stream(free).map(node -> cells[node]).toArray(),
                false,
                field.applied().use().effort());
        for (int i = 0; i < free.length; i++) {
            variances[free[i]] = found[i];
        }
        EvenTable covariance = new EvenTable(area.height() - 1, area.width() - 1);
        for (int k = 0; k <= covariance.maxRow; k++) {
            for (int l = k == 0 ? 0 : -covariance.maxCol; l <= covariance.maxCol; l++) {
                covariance.add(k, l, fine.covariance.get(stride * k, stride * l));
            }
        }
        KrigingSystem system = new KrigingSystem(
                whitening(area, anomalies, covariance, field.recipe().settings().seed()));
        return new CoarseNodes(area, anomalies, variances, system.solve(anomalies, TOLERANCE).weights);
    }

    /** Factors the nodes that have a value. */
    static Whitening whitening(Window area, double[] values, EvenTable covariance, long seed) {
        Grid grid = Grid.of(area.height(), area.width(), values);
        return new Whitening(new Observations(grid, Map.of(), List.of(), List.of()), covariance, seed);
    }

    /** The cell of each node, in a window that starts at the first. */
    static int[] cells(Window area, int cols, int stride) {
        int[] cells = new int[area.size()];
        Arrays.setAll(cells, node -> stride * (node / area.width() * cols + node % area.width()));
        return cells;
    }

    boolean isFree(int node) {
        return variances[node] > 0;
    }
}
