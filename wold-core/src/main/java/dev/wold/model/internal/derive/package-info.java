/** The models of fields that are made from others: added, filtered, sampled, or approximated by a CAR. */
@NullMarked
package dev.wold.model.internal.derive;

import org.jspecify.annotations.NullMarked;
