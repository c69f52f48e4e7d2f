/** Whatever wold does not read or write itself, through the programs of GDAL. */
@NullMarked
package dev.wold.io.internal.gdal;

import org.jspecify.annotations.NullMarked;
