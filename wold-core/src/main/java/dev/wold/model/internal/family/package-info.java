/** The model families, one file each, and their registry. */
@NullMarked
package dev.wold.model.internal.family;

import org.jspecify.annotations.NullMarked;
