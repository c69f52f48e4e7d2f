package dev.wold.estimate.internal.problem;

import dev.wold.estimate.FitOptions;
import dev.wold.model.Family;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import java.util.List;

/**
 * One model structure to estimate.
 *
 * @param data the observations on the model's scale
 * @param family the family at one order and symmetry
 * @param space its free parameters, with their start
 * @param options what the user asked for
 * @param started whether the start is already an estimate, or the user's own
 * @param highestOrder the highest order of the search that it is a candidate in; empty if it is in none
 */
public record Problem(
        Observations data,
        Family family,
        ParameterSpace space,
        FitOptions options,
        boolean started,
        List<Integer> highestOrder) {
    /** A problem that is not part of a search. */
    public Problem(Observations data, Family family, ParameterSpace space, FitOptions options, boolean started) {
        this(data, family, space, options, started, List.of());
    }

    /** The same problem as a candidate in a search up to an order. */
    public Problem among(List<Integer> most) {
        return new Problem(data, family, space, options, started, most);
    }

    /** What is known of the family. */
    public FamilyDefinition definition() {
        return Families.named(family.name());
    }

    /** Whether the family is a Gaussian field, to which the shared likelihoods apply. */
    public boolean gaussian() {
        return Families.secondOrderCaveats(space.template()).isEmpty();
    }

    /** Whether this is the default fill's fit, which is shrunk and only serves to predict. */
    public boolean predictive() {
        return space.shrunk() && !options.standardErrors();
    }

    /** The same problem over other parameters, whose start is to be trusted. */
    public Problem from(ParameterSpace other) {
        return new Problem(data, family, other, options, true, highestOrder);
    }

    /** The same problem under other options. */
    public Problem with(FitOptions others) {
        return new Problem(data, family, space, others, started, highestOrder);
    }
}
