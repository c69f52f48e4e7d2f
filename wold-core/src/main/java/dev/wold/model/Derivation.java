package dev.wold.model;

import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.composite.Resampling;
import dev.wold.model.internal.derive.CarApproximation;
import dev.wold.model.internal.derive.Derived;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Labels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The model of a field after some operations on it. Immutable: each operation returns a new derivation.
 *
 * <pre>{@code
 * Model coarse = Derivation.of(fine).add(noise).aggregate(2, 2).model();
 * }</pre>
 *
 * <p>A rational spectrum gives an {@code rsd} model. Any other gives a {@code sum}, or a {@code derived} model that holds
 * the old one as its part. The mean goes through the same operation as the field, and so must its covariates.
 */
public final class Derivation {
    private final Model model;
    private final List<Warning> warnings;

    private Derivation(Model model, List<Warning> warnings) {
        this.model = model;
        this.warnings = warnings;
    }

    /** Starts from a model, which must be stationary. */
    public static Derivation of(Model model) {
        Families.check(model);
        return new Derivation(model, Families.secondOrderCaveats(model));
    }

    /** Keeps every so many rows and columns, from the first on. Each step is from 1 to 64. */
    public Derivation sample(int rows, int cols) {
        return resample(Resampling.sample(new Lag(rows, cols)), Lag.ZERO);
    }

    /** Sums disjoint blocks of so many rows and columns, from 1 to 64 each. */
    public Derivation aggregate(int rows, int cols) {
        requireNoTransform(model, "aggregated");
        return resample(Resampling.aggregate(new Lag(rows, cols)), Lag.ZERO);
    }

    /**
     * Replaces each cell by a weighted sum of those around it. The weights, 65 × 65 at most, lie on the grid as they are
     * written, with their middle on the cell; where two are in the middle, the first.
     */
    public Derivation filter(Grid weights) {
        requireNoTransform(model, "filtered");
        return resample(Resampling.filter(weights), new Lag((weights.rows() - 1) / 2, (weights.cols() - 1) / 2));
    }

    /** Adds an independent field. Covariates of the same number count as the same grid. */
    public Derivation add(Model other) {
        requireNoTransform(model, "added");
        requireNoTransform(other, "added");
        Families.check(other);
        Map<String, Double> mean = new LinkedHashMap<>(Mean.coefficients(model));
        Mean.coefficients(other).forEach((name, value) -> mean.merge(name, value, Double::sum));
        return then(Derived.sum(Derived.bare(model), Derived.bare(other)), mean);
    }

    /** The nearest CAR of a neighbourhood order from 1 to 14. It keeps the variance, the mean and any symmetry. */
    public Derivation approximateCar(int order, CarMatch match) {
        Model field = Derived.bare(model);
        Derived car =
                switch (match) {
                    case ML -> CarApproximation.byLikelihood(field, order);
                    case RD -> CarApproximation.byReciprocalDistance(field, order);
                };
        return then(car, Mean.coefficients(model));
    }

    /** The model after the operations so far. */
    public Model model() {
        return model;
    }

    /** What limits the trust in it. */
    public List<Warning> warnings() {
        return warnings;
    }

    private Derivation resample(Resampling resampling, Lag centre) {
        return then(Derived.resampled(Derived.bare(model), resampling), resampling.mean(model, centre));
    }

    private Derivation then(Derived field, Map<String, Double> mean) {
        return new Derivation(
                Scale.of(model).mark(field.model().with(mean)),
                Stream.of(warnings, field.warnings(), Families.secondOrderCaveats(field.model()))
                        .flatMap(List::stream)
                        .distinct()
                        .toList());
    }

    private static void requireNoTransform(Model model, String operation) {
        if (model.transform() != Transform.NONE) {
            throw new InputException("A model with the transform " + Labels.of(model.transform()) + " cannot be "
                    + operation + ": sums of its cells are not Gaussian on any scale. Fit without {@transform}, or"
                    + " remove it from the file to work on the transformed values.");
        }
    }

    @Override
    public String toString() {
        return model().toString();
    }
}
