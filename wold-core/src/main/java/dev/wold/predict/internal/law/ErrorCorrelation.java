package dev.wold.predict.internal.law;

import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * How the errors of a layer's gaps go together: as those of kriging under a stationary model. Their sizes are left to
 * the margins, so a draw agrees with the fill whatever the stages changed.
 *
 * @param model that of the layer, or of what its guides leave unexplained
 * @param rows the rows of the window that was filled
 * @param cols its columns
 * @param observed its cells that took part
 * @param trend the terms of the trend that were estimated from them, whose errors all gaps share
 * @param noise the known standard errors of the observed cells, on the model's scale
 */
public record ErrorCorrelation(
        Model model, int rows, int cols, BitSet observed, List<String> trend, Optional<Grid> noise) {
    /** That of kriging with a known mean. */
    public ErrorCorrelation(Model model, int rows, int cols, BitSet observed) {
        this(model, rows, cols, observed, List.of(), Optional.empty());
    }

    /** That of kriging from some observations. */
    public static ErrorCorrelation of(Model model, Observations data) {
        BitSet observed = new BitSet(data.rows * data.cols);
        Arrays.stream(data.cells).forEach(observed::set);
        List<String> trend = data.design.names().stream()
                .filter(name -> !name.startsWith(Mean.COVARIATE))
                .toList();
        return new ErrorCorrelation(
                model,
                data.rows,
                data.cols,
                observed,
                trend,
                data.noisy() ? data.grid(data.values).errors() : Optional.empty());
    }

    /** That of kriging from the cells of a grid on the model's scale, with a known mean. */
    public static ErrorCorrelation of(Model model, Grid usable) {
        double[] values = usable.toArray();
        BitSet observed = new BitSet(values.length);
        for (int cell = 0; cell < values.length; cell++) {
            observed.set(cell, !Double.isNaN(values[cell]));
        }
        return new ErrorCorrelation(model, usable.rows(), usable.cols(), observed, List.of(), usable.errors());
    }
}
