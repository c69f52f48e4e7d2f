/** The covariance of the plots of one field, under each model of its soil. */
@NullMarked
package dev.wold.analyse.internal.trial.field;

import org.jspecify.annotations.NullMarked;
