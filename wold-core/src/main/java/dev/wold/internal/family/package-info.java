/** The model families, one file each, and their registry. */
@NullMarked
package dev.wold.internal.family;

import org.jspecify.annotations.NullMarked;
