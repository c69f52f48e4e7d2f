package dev.wold.estimate.internal;

import dev.wold.estimate.internal.likelihood.Contrasts;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A grid less its fitted mean, on the model's scale. */
public final class Residuals {
    /** The checks of a larger grid look at a window with about this many observed cells. */
    private static final int MOST_CHECKED = 25_000;

    /** Up to here the exact factor, whose cost is cubic, is quick enough. */
    private static final int MOST_EXACT = 1000;

    /** The row and column of the grid at which an excerpt starts. */
    public final Cell corner;

    final Observations data;

    private Residuals(Grid residuals, Cell corner) {
        this.corner = corner;
        this.data = new Observations(residuals, Map.of(), List.of(), List.of());
    }

    /** The residuals of all observed cells from a model's mean. */
    public static Residuals of(Observations data, Model model) {
        double[] leastSquares = Vectors.plus(
                data.meanAt(data.mean(), data.cells), -1, data.meanAt(Mean.coefficients(model), data.cells));
        return new Residuals(data.grid(Vectors.plus(data.values, 1, leastSquares)), new Cell(0, 0));
    }

    /** These if they are few; else those of a window round the middle of the observed cells. */
    public Residuals excerpt() {
        if (data.count() <= MOST_CHECKED) {
            return this;
        }
        double area = (double) MOST_CHECKED * data.rows * data.cols / data.count();
        int height = (int) Math.min(data.rows, Math.max(Math.sqrt(area), area / data.cols));
        int width = (int) Math.min(data.cols, area / height);
        int row = data.cells[data.count() / 2] / data.cols;
        int[] inRow = Arrays.stream(data.cells)
                .filter(cell -> cell / data.cols == row)
                .toArray();
        int top = Math.max(0, Math.min(data.rows - height, row - height / 2));
        int left = Math.max(0, Math.min(data.cols - width, inRow[inRow.length / 2] % data.cols - width / 2));
        return new Residuals(data.grid(data.values).window(top, left, height, width), new Cell(top, left));
    }

    /**
     * Each cell's standardised error of prediction from earlier cells: from all those before it in reading order on a
     * small grid, else from its nearest ones in Vecchia's order. They are independent and standard normal if the model
     * holds.
     */
    public Grid whitened(Model model, long seed) {
        EvenTable covariance = Families.spectrum(model)
                .covariance(data.rows - 1, data.cols - 1)
                .table();
        return data.grid(
                        data.count() <= MOST_EXACT
                                ? Contrasts.cells(data).factor(covariance).whiten(data.values)
                                : new Whitening(data, covariance, seed).factor.whiten(data.values))
                .withoutErrors();
    }
}
