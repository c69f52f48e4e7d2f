/** Coordinate reference systems. */
@NullMarked
package dev.wold.io.internal.crs;

import org.jspecify.annotations.NullMarked;
