/** Finds the grid in a table of cells, be it a matrix with labels or a long table. */
@NullMarked
package dev.wold.io.internal.table;

import org.jspecify.annotations.NullMarked;
