/** Wold's factor of a spectrum: its moving average and whitening filter for a half-plane past. */
@NullMarked
package dev.wold.model.internal.factor;

import org.jspecify.annotations.NullMarked;
