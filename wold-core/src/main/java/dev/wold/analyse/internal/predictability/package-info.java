/** The delta method and the Wald tests behind the measures of predictability and their comparison. */
@NullMarked
package dev.wold.analyse.internal.predictability;

import org.jspecify.annotations.NullMarked;
