/** Markov chain Monte Carlo: the priors, the sampler and their estimator. */
@NullMarked
package dev.wold.estimate.internal.bayes;

import org.jspecify.annotations.NullMarked;
