/** Likelihoods that a condition at the grid's border makes quick: joined edges, zeros beyond them, or reflection. */
@NullMarked
package dev.wold.estimate.internal.border;

import org.jspecify.annotations.NullMarked;
