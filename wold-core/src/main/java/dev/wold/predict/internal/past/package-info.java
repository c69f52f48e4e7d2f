/** Prediction from an infinite past: Wold's factorisation, projections on a past, and the Wiener predictor. */
@NullMarked
package dev.wold.predict.internal.past;

import org.jspecify.annotations.NullMarked;
