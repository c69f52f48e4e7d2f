package dev.wold.predict;

import dev.wold.grid.Lag;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.predict.internal.past.Entries;
import dev.wold.predict.internal.past.Projection;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.List;
import java.util.Set;

/** The errors of the best linear predictors of several targets from one infinite past. Immutable. */
public final class PredictionErrors {
    private static final int MOST_TARGETS = 1000;

    private final Set<Lag> targets;
    private final Projection projection;
    private final double variance;
    private final List<Warning> warnings;

    private PredictionErrors(Model model, Past past, List<Lag> targets) {
        Spectrum spectrum = Families.spectrum(model);
        this.targets = Set.copyOf(targets);
        this.projection = new Projection(spectrum, past.region(), Entries.of(targets, List.of(), false));
        projection.setKnown(targets, false);
        Covariance covariance = spectrum.covariance(0, 0);
        this.variance = covariance.table().get(0, 0);
        this.warnings = Caveats.of(model, List.of(projection.warnings(), Caveats.unresolved(covariance)));
    }

    /** The errors at some targets. With {@link Past#ALL} the past is every cell but the targets. */
    public static PredictionErrors of(Model model, Past past, List<Lag> targets) {
        if (targets.isEmpty() || targets.size() > MOST_TARGETS) {
            throw new InputException("Name from 1 to " + MOST_TARGETS + " targets, not " + targets.size() + ".");
        }
        targets.forEach(past::requireTarget);
        return new PredictionErrors(model, past, targets.stream().distinct().toList());
    }

    /** The covariance of the errors at two of the targets: {@code σ²·Σ b(h−u)·b(h′−u)} over the cells outside the past. */
    public double covariance(Lag first, Lag second) {
        for (Lag target : List.of(first, second)) {
            if (!targets.contains(target)) {
                throw new InputException("The offset " + target + " is not among the targets.");
            }
        }
        return projection.get(first, second);
    }

    /** The error variance at a target. */
    public double errorVariance(Lag target) {
        return covariance(target, target);
    }

    /** The share of the field's variance that the past explains at a target. */
    public double rSquared(Lag target) {
        return Math.max(0, 1 - errorVariance(target) / variance);
    }

    /** True if a formula gave the errors, and false if they were projected on a window grown until they settled. */
    public boolean closedForm() {
        return projection.closedForm();
    }

    /** What limits the trust in these figures. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "Prediction errors, " + (closedForm() ? "in closed form" : "found numerically");
    }
}
