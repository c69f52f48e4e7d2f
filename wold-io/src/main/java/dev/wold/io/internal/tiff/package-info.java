/** GeoTIFF, read by windows and written in strips. */
@NullMarked
package dev.wold.io.internal.tiff;

import org.jspecify.annotations.NullMarked;
