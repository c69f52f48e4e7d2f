/** The commands of prediction theory: predictor, one-step and sites. */
@NullMarked
package dev.wold.cli.internal.predictors;

import org.jspecify.annotations.NullMarked;
