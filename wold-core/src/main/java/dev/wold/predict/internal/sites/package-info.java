/** The greedy choice of cells to measure or to give up, exactly on small grids and approximately on large ones. */
@NullMarked
package dev.wold.predict.internal.sites;

import org.jspecify.annotations.NullMarked;
