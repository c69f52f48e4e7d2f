package dev.wold.predict.internal.past;

import dev.wold.model.internal.factor.Limit;
import java.util.Optional;

/**
 * Projects on an infinite past. All that is needed is one symmetric function of two offsets, the covariance matrix
 * swept on the past:
 *
 * <ul>
 *   <li>between two cells outside the past, the covariance of their prediction errors;
 *   <li>between one outside and one inside, the weight of the second in the predictor of the first;
 *   <li>between two inside, minus the entry of the inverse of the past's covariance matrix.
 * </ul>
 */
@FunctionalInterface
public interface Projector {
    /** Some values of that function, on a window that doubles with each level; empty if that is too much work. */
    Optional<Limit.Term> at(Entries entries, int level);

    /** False if it solves on a finite window instead of summing a formula. */
    default boolean closedForm() {
        return true;
    }
}
