package dev.wold.io.internal;

import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Source.PointErrors;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The standard errors of a file's observations.
 *
 * @param file a second file that holds them, if one does
 * @param number or else the one for all
 * @param points what becomes of those where a cell is the mean of some points
 * @param cols the columns of the grid
 */
record KnownErrors(Optional<Dataset> file, double number, Optional<PointErrors> points, int cols) {
    /** Those that the options name. */
    static Optional<KnownErrors> open(Dataset data, ReadOptions options) {
        if (options.errorsFile().isEmpty() && options.errors().isEmpty()) {
            return Optional.empty();
        }
        Optional<PointErrors> points = data.source().pointErrors();
        Optional<Dataset> file = options.errorsFile()
                .filter(name -> !points.map(PointErrors::listed).orElse(false))
                .map(name -> HelperFiles.open(name, data, data.frame(), Raster.Role.ERRORS, UnaryOperator.identity()));
        return Optional.of(new KnownErrors(
                file, options.errors().orElse(1.0), points, data.header().cols()));
    }

    /** The values of a window of a band, with their errors. */
    Grid attach(Grid values, int band, Window window) {
        double[] errors = file.map(
                        known -> known.read(band, window.top(), window.left(), window.height(), window.width()))
                .orElseGet(() -> values.map(value -> number))
                .toArray();
        for (int i = 0; i < errors.length; i++) {
            int row = i / window.width();
            int col = i % window.width();
            if (!values.isGap(row, col) && !(errors[i] >= 0)) {
                Dataset known = file.orElseThrow();
                throw new InputException("The cell at " + new Cell(window.top() + row, window.left() + col)
                        + (known.header().bands().size() > 1 ? " of band " + (band + 1) : "") + " is observed, but "
                        + known.name() + " has "
                        + (errors[i] < 0 ? "the negative error " + Decimals.format(errors[i]) : "no error")
                        + " there. Give it a standard error of 0 or more, or make the cell a gap.");
            }
        }
        points.map(shared -> window.cut(shared.factors(), cols))
                .ifPresent(factors -> Arrays.setAll(errors, i -> errors[i] * factors[i]));
        return values.withErrors(values.withValues(errors));
    }
}
