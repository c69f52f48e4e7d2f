/** The parameters of a model as the coordinates of a search, and the region in which they are valid. */
@NullMarked
package dev.wold.model.internal.space;

import org.jspecify.annotations.NullMarked;
