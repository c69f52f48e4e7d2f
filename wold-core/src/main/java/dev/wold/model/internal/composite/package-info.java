/** The families that are built from other models: sums, and fields that are filtered and sampled. */
@NullMarked
package dev.wold.model.internal.composite;

import org.jspecify.annotations.NullMarked;
