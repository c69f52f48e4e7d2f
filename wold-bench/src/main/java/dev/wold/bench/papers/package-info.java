/** Simulation studies that rerun the tables of the five works. */
@NullMarked
package dev.wold.bench.papers;

import org.jspecify.annotations.NullMarked;
