/** Hiding observed cells as real gaps hide them, and setting a fill against what was hidden. */
@NullMarked
package dev.wold.predict.internal.holdout;

import org.jspecify.annotations.NullMarked;
