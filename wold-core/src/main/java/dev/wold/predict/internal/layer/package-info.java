/** One layer alone: its model, and the law that this gives its gaps. */
@NullMarked
package dev.wold.predict.internal.layer;

import org.jspecify.annotations.NullMarked;
