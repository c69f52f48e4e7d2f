/** Holding cells out in the shapes of real gaps, and the simple fillers that models are measured against. */
@NullMarked
package dev.wold.analyse.internal.validate;

import org.jspecify.annotations.NullMarked;
