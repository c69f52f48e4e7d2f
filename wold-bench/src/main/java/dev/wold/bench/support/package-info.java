/** Tables, timed processes and summaries of estimates, for every benchmark. */
@NullMarked
package dev.wold.bench.support;

import org.jspecify.annotations.NullMarked;
