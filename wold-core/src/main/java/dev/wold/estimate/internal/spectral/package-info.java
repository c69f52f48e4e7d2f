/** Estimators that work on the periodogram: Whittle's likelihoods, log-periodogram regression and narrow bands. */
@NullMarked
package dev.wold.estimate.internal.spectral;

import org.jspecify.annotations.NullMarked;
