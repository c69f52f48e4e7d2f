/** Brings one grid onto the cells of another, by their coordinates. It knows nothing of files. */
@NullMarked
package dev.wold.io.internal.align;

import org.jspecify.annotations.NullMarked;
