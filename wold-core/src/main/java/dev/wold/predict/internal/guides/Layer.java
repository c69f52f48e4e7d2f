package dev.wold.predict.internal.guides;

import dev.wold.grid.Grid;
import java.util.List;
import java.util.function.Supplier;

/**
 * One layer of a stack. The suppliers are called a few times, from any thread.
 *
 * @param values the usable values in the user's units, with NaN in the gaps
 * @param time days since 1970-01-01 in a stack of calendar dates, else any number
 * @param band layers of one band measure the same thing at different times
 * @param outside whether it is a guide from elsewhere, which has no time and is not filled
 * @param cells the gaps to predict, numbered row after row
 * @param covariates complete grids that enter its mean
 */
public record Layer(
        Supplier<Grid> values, double time, int band, boolean outside, Supplier<int[]> cells, List<Grid> covariates) {}
