/** Draws of the gaps' errors that go together as the fill's do: in space, over wide areas, and from date to date. */
@NullMarked
package dev.wold.predict.internal.draw;

import org.jspecify.annotations.NullMarked;
