/** Estimates of unilateral fields from the mean and variance of each cell given earlier ones. */
@NullMarked
package dev.wold.estimate.internal.conditional;

import org.jspecify.annotations.NullMarked;
