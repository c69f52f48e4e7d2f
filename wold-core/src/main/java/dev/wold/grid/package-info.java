/** Grids of numbers with gaps, their cells and lags, and their place on a map. */
@NullMarked
package dev.wold.grid;

import org.jspecify.annotations.NullMarked;
