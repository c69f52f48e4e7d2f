package dev.wold.estimate;

import dev.wold.estimate.internal.Findings;
import dev.wold.model.Family;
import java.util.OptionalDouble;

/** One line in the table of the models that a fit compared. Immutable. */
public final class Candidate {
    private final Findings.Score scored;

    Candidate(Findings.Score scored) {
        this.scored = scored;
    }

    /** The family, with the order and symmetry that were tried. */
    public Family family() {
        return scored.family();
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
        Double value = scored.criteria().get(criterion);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** Whether the optimiser reached its tolerance. */
    public boolean converged() {
        return scored.converged();
    }

    @Override
    public String toString() {
        return family() + ", " + parameterCount() + " parameters, " + scored.criteria();
    }
}
