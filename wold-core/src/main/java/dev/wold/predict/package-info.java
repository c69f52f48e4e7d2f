/** Prediction: on a grid by kriging, and from an infinite past. */
@NullMarked
package dev.wold.predict;

import org.jspecify.annotations.NullMarked;
