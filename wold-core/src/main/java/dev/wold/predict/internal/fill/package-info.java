/** The steps from a grid with gaps and a model to predictions in the user's units. */
@NullMarked
package dev.wold.predict.internal.fill;

import org.jspecify.annotations.NullMarked;
