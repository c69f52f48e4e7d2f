/** What all estimators share: a problem, the search for its maximum, and an estimate with its uncertainty. */
@NullMarked
package dev.wold.estimate.internal.problem;

import org.jspecify.annotations.NullMarked;
