/** ESRI ASCII grids. */
@NullMarked
package dev.wold.io.internal.esri;

import org.jspecify.annotations.NullMarked;
