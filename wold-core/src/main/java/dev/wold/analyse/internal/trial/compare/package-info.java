/** Many comparisons of means at once. */
@NullMarked
package dev.wold.analyse.internal.trial.compare;

import org.jspecify.annotations.NullMarked;
