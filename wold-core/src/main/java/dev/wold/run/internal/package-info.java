/** Machinery that may change in any release: nothing here or below is public API. */
@NullMarked
package dev.wold.run.internal;

import org.jspecify.annotations.NullMarked;
