/** What a family declares of itself. */
@NullMarked
package dev.wold.model.internal.family;

import org.jspecify.annotations.NullMarked;
