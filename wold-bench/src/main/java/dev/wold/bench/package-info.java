/** Benchmarks, simulation studies and comparisons with other gap fillers. Not part of the public API. */
@NullMarked
package dev.wold.bench;

import org.jspecify.annotations.NullMarked;
