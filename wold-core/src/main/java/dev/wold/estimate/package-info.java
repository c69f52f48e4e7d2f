/** Fitting a family to a grid: the options, and the fit that comes back. */
@NullMarked
package dev.wold.estimate;

import org.jspecify.annotations.NullMarked;
