/** The analysis of a field trial: its layout, its terms, their restricted likelihood and the errors of its means. */
@NullMarked
package dev.wold.analyse.internal.trial;

import org.jspecify.annotations.NullMarked;
