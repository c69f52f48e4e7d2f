/** The one fill of a window, which everything that predicts from cells calls. */
@NullMarked
package dev.wold.predict.internal.window;

import org.jspecify.annotations.NullMarked;
