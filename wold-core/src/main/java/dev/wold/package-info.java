/** The one-line entry points. Start at {@link dev.wold.Wold}. */
@NullMarked
package dev.wold;

import org.jspecify.annotations.NullMarked;
