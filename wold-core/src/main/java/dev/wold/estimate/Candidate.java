package dev.wold.estimate;

import dev.wold.estimate.internal.problem.Scored;
import dev.wold.model.Family;
import java.util.OptionalDouble;

/** One line in the table of the models that a fit compared. Immutable. */
public final class Candidate {
    private final Scored scored;

    Candidate(Scored scored) {
        this.scored = scored;
    }

    /** The family, with the order and symmetry that were tried. */
    public Family family() {
        return scored.problem().family();
    }

    /** The number of estimated parameters, the trend's included. */
    public int parameterCount() {
        return scored.parameterCount();
    }

    /** The log-likelihood of the data in the user's units, if the method has one. */
    public OptionalDouble logLikelihood() {
        return scored.logLikelihood();
    }

    /** The value of a criterion, where the method defines it. Lower is better. */
    public OptionalDouble criterion(Selection criterion) {
        return scored.criterion(criterion);
    }

    /** Whether the optimiser reached its tolerance. */
    public boolean converged() {
        return scored.estimate().converged();
    }
}
