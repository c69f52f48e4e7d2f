package dev.wold.model.internal.derive;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.composite.DerivedFamily;
import dev.wold.model.internal.composite.Resampling;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.model.internal.rational.CosinePolynomial;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The outcome of one operation on a field without a mean: an {@code rsd} where the spectrum is rational, and else a model
 * that holds the old one as a part.
 *
 * @param model the new field
 * @param warnings what limits the trust in it
 */
public record Derived(Model model, List<Warning> warnings) {
    private static final String NUGGET = Families.NUGGET.name();
    /** How far, as a share of the variance, rounding may move the covariances of an {@code rsd} from the true ones. */
    private static final double TOLERANCE = 1e-6;

    private static final Warning ZEROS = new Warning(
            "spectrum-has-zeros",
            "The filter removes some frequencies altogether, so the spectrum is held just above 0 there. Covariances are"
                    + " unaffected; inverse correlations and the interpolation variance may depend on that floor.");
    private static final Warning NOT_RSD = new Warning(
            "not-rsd",
            "The spectrum is rational, but its coefficients would reach past lag " + Ratio.MAX_DEGREE
                    + " or be spoilt by rounding. The model holds the old one as a part instead, and is exact.");

    /** A model's field alone: without its mean and its transform. */
    public static Model bare(Model model) {
        return Scale.of(Transform.NONE).mark(Mean.without(model));
    }

    /** A field filtered and sampled. Its nugget stays a nugget if it stays white. */
    public static Derived resampled(Model field, Resampling resampling) {
        CosinePolynomial gain = resampling.gain();
        Model signal = resampling.isDisjoint() ? withoutNugget(field) : field;
        Model exact = DerivedFamily.of(signal, resampling);
        Families.check(exact);
        Optional<Ratio> before = Ratio.of(signal);
        Derived found = before.isEmpty()
                ? new Derived(exact, List.of())
                : asRsd(before.get().resampled(resampling), exact);
        return found.warning(resampling.cells() == 1 && !gain.isPositive(), ZEROS)
                .withNugget(gain.constant() * (field.parameter(NUGGET) - signal.parameter(NUGGET)));
    }

    /** The sum of two independent fields. */
    public static Derived sum(Model first, Model second) {
        Model signal = Model.sum(withoutNugget(first), withoutNugget(second));
        if (Ratio.of(signal.parts().get(0)).isEmpty()
                || Ratio.of(signal.parts().get(1)).isEmpty()) {
            return new Derived(Model.sum(first, second), List.of());
        }
        return asRsd(Ratio.of(signal), signal).withNugget(first.parameter(NUGGET) + second.parameter(NUGGET));
    }

    private static Derived asRsd(Optional<Ratio> ratio, Model exact) {
        return ratio.map(found -> found.numerator().isPositive()
                        ? found
                        : new Ratio(found.numerator().lifted(), found.denominator()))
                .flatMap(found -> ifTrue(found, exact))
                .map(rsd -> new Derived(rsd, List.<Warning>of()))
                .orElseGet(() -> new Derived(exact, List.of(NOT_RSD)));
    }

    private static Optional<Model> ifTrue(Ratio ratio, Model exact) {
        double[] expected = Families.spectrum(exact).covariance(1, 1).table().values;
        try {
            Model rsd = ratio.toModel();
            double[] found = Families.spectrum(rsd).covariance(1, 1).table().values;
            return Vectors.maxAbs(Vectors.plus(found, -1, expected)) <= TOLERANCE * expected[0]
                    ? Optional.of(rsd)
                    : Optional.empty();
        } catch (WoldException spoiltByRounding) {
            return Optional.empty();
        }
    }

    private static Model withoutNugget(Model model) {
        Map<String, Double> parameters = new LinkedHashMap<>(model.parameters());
        parameters.remove(NUGGET);
        return Model.of(model.family(), parameters, model.options(), model.parts());
    }

    private Derived withNugget(double nugget) {
        return nugget == 0 ? this : new Derived(model.with(Map.of(NUGGET, nugget)), warnings);
    }

    private Derived warning(boolean applies, Warning warning) {
        List<Warning> all = new ArrayList<>(warnings);
        if (applies) {
            all.add(warning);
        }
        return new Derived(model, List.copyOf(all));
    }
}
