/** Likelihoods, estimators and the search over orders. Each takes any family to which it applies. */
@NullMarked
package dev.wold.estimate.internal;

import org.jspecify.annotations.NullMarked;
