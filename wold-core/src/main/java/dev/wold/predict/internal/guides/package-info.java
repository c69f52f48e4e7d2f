/** Layers together: each is a regression on the others plus a field of its own. The constants here were chosen on the benchmark {@code stacks}. */
@NullMarked
package dev.wold.predict.internal.guides;

import org.jspecify.annotations.NullMarked;
