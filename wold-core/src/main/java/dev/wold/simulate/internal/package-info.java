/** Draws for the parts that come before this one. */
@NullMarked
package dev.wold.simulate.internal;

import org.jspecify.annotations.NullMarked;
