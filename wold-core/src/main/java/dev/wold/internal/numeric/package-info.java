/** Numerical kernels that know nothing of statistics: FFTs, dense algebra and the minimiser. */
@NullMarked
package dev.wold.internal.numeric;

import org.jspecify.annotations.NullMarked;
