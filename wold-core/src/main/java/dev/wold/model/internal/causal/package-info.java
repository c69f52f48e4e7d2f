/** Unilateral fields, in which each cell follows from earlier ones: ARMA, RCAR and GARCH. */
@NullMarked
package dev.wold.model.internal.causal;

import org.jspecify.annotations.NullMarked;
