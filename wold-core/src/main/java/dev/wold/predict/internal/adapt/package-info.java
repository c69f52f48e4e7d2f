/** The stages that let a stationary law follow a real scene. Their constants were chosen on the benchmarks {@code suite} and {@code hard}. */
@NullMarked
package dev.wold.predict.internal.adapt;

import org.jspecify.annotations.NullMarked;
