/** Sample statistics of a grid with gaps: its periodogram and its covariances. */
@NullMarked
package dev.wold.describe.internal;

import org.jspecify.annotations.NullMarked;
