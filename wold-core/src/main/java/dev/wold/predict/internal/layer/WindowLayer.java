package dev.wold.predict.internal.layer;

import dev.wold.grid.Grid;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One layer within a window. The suppliers are called a few times, from any thread.
 *
 * @param name what messages call it
 * @param number its place in the user's stack; negative for a guide from outside, whose time may be NaN
 * @param time days since 1970-01-01 in a stack of calendar dates, else any number
 * @param band layers of one band measure the same thing at different times
 * @param values the usable values in the user's units, with NaN in the gaps
 * @param cells the cells to predict, numbered row after row; null if the layer only guides others
 * @param covariates complete grids that enter its mean
 * @param model its model, if that is settled already
 * @param sample in a tile of a stack, its values on the model's scale at cells of the whole scene that all layers share
 */
public record WindowLayer(
        String name,
        int number,
        double time,
        int band,
        Supplier<Grid> values,
        @Nullable Supplier<int[]> cells,
        List<Grid> covariates,
        @Nullable FieldModel model,
        double[] sample) {
    /** A layer of which nothing is known beyond the window. */
    public WindowLayer(
            String name,
            int number,
            double time,
            int band,
            Supplier<Grid> values,
            @Nullable Supplier<int[]> cells,
            List<Grid> covariates,
            @Nullable FieldModel model) {
        this(name, number, time, band, values, cells, covariates, model, new double[0]);
    }

    /** A grid that is filled alone. */
    public static WindowLayer of(Grid usable, int[] cells, List<Grid> covariates) {
        return new WindowLayer("", 0, 0, 0, () -> usable, () -> cells, covariates, null);
    }

    /** The same under a settled model, which holds the observations. */
    public WindowLayer under(FieldModel settled) {
        return new WindowLayer(name, number, time, band, values, cells, covariates, settled, sample);
    }

    /** Whether it is a guide from outside the stack. */
    public boolean outside() {
        return number < 0;
    }

    /** The cells to predict, if any. */
    public int[] targets() {
        return cells == null ? new int[0] : cells.get();
    }
}
