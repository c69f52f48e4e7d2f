/** Markov chain Monte Carlo: the priors, the sampler, its draws and the checks of their mixing. */
@NullMarked
package dev.wold.estimate.internal.bayes;

import org.jspecify.annotations.NullMarked;
