/** The joint law of a layer's gaps: each gap's margin, and how their errors go together. */
@NullMarked
package dev.wold.predict.internal.law;

import org.jspecify.annotations.NullMarked;
