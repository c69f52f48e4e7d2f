/** Drawing fields from a model, freely or given a grid. */
@NullMarked
package dev.wold.simulate;

import org.jspecify.annotations.NullMarked;
