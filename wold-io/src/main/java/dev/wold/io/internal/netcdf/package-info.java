/** NetCDF with the CF conventions: classic files and version 4 in, classic files out. */
@NullMarked
package dev.wold.io.internal.netcdf;

import org.jspecify.annotations.NullMarked;
