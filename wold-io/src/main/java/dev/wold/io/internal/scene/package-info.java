/** Fills files that are too large to hold: their bands as scenes, finished tiles on disk, and outputs by strips. */
@NullMarked
package dev.wold.io.internal.scene;

import org.jspecify.annotations.NullMarked;
