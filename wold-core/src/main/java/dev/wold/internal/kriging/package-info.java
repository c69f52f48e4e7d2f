/** Gaussian conditioning on a grid: neighbourhoods, the Vecchia factor, conjugate gradients and error variances. */
@NullMarked
package dev.wold.internal.kriging;

import org.jspecify.annotations.NullMarked;
