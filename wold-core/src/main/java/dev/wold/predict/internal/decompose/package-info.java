/** Finding waves and stripes against a fitted smooth spectrum, estimating them, and filling with them. */
@NullMarked
package dev.wold.predict.internal.decompose;

import org.jspecify.annotations.NullMarked;
