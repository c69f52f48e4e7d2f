package dev.wold.internal.estimate;

import dev.wold.estimate.FitOptions;
import dev.wold.internal.family.Families;
import dev.wold.internal.family.FamilyDefinition;
import dev.wold.internal.mean.Observations;
import dev.wold.model.Family;

/**
 * One model structure to estimate.
 *
 * @param data the observations on the model's scale
 * @param family the family at one order and symmetry
 * @param space its free parameters, with their start
 * @param options what the user asked for
 * @param started whether the start is already an estimate, or the user's own
 */
public record Problem(Observations data, Family family, ParameterSpace space, FitOptions options, boolean started) {
    /** What is known of the family. */
    public FamilyDefinition definition() {
        return Families.named(family.name());
    }

    /** Whether the family is a Gaussian field, to which the shared likelihoods apply. */
    public boolean gaussian() {
        return Families.secondOrderCaveats(space.template()).isEmpty();
    }

    /** The same problem over other parameters, whose start is to be trusted. */
    public Problem from(ParameterSpace other) {
        return new Problem(data, family, other, options, true);
    }
}
