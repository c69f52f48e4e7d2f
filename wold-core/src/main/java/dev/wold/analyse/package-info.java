/** Judging and taking apart: scores, validation on held-out cells, comparison of grids, and the Wold decomposition. */
@NullMarked
package dev.wold.analyse;

import org.jspecify.annotations.NullMarked;
