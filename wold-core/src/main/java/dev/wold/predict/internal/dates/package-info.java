/** The dates at which results are asked for, and how layers differ and move from one to the next. */
@NullMarked
package dev.wold.predict.internal.dates;

import org.jspecify.annotations.NullMarked;
