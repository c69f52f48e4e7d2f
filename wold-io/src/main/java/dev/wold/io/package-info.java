/** Reads and writes grids and models in the files that users hold. */
@NullMarked
package dev.wold.io;

import org.jspecify.annotations.NullMarked;
