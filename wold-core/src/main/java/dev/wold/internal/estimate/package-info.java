/** Likelihoods, estimators and the search over orders. Each takes any family to which it applies. */
@NullMarked
package dev.wold.internal.estimate;

import org.jspecify.annotations.NullMarked;
