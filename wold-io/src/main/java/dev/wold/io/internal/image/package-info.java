/** PNG, JPEG and PGM pictures as grids of their pixel values. */
@NullMarked
package dev.wold.io.internal.image;

import org.jspecify.annotations.NullMarked;
