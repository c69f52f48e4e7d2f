/** The mean of a field and the scale it is modelled on: trends, covariates and transforms. */
@NullMarked
package dev.wold.model.internal.mean;

import org.jspecify.annotations.NullMarked;
