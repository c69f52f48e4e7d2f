/**
 * Coordinate reference systems. Proj4J does the mathematics and holds the EPSG's tables; it reads none of the notations
 * that grid files use, so those are translated here, to and from one {@code Definition}.
 */
@NullMarked
package dev.wold.io.internal.crs;

import org.jspecify.annotations.NullMarked;
