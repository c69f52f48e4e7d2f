package dev.wold.model.internal;

import dev.wold.model.Model;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.causal.CausalFamily;
import dev.wold.model.internal.causal.GarchFamily;
import dev.wold.model.internal.causal.RcarFamily;
import dev.wold.model.internal.cepstral.ExpFamily;
import dev.wold.model.internal.cepstral.FexpFamily;
import dev.wold.model.internal.cepstral.TemperedFamily;
import dev.wold.model.internal.composite.DerivedFamily;
import dev.wold.model.internal.composite.SumFamily;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.matern.MaternFamily;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.rational.BilateralFamily;
import dev.wold.model.internal.rational.Factor;
import dev.wold.model.internal.rational.RationalFamily;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.SpectrumSum;
import dev.wold.model.internal.spectrum.WhiteNoise;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The registry of families, and the way from a model to its spectrum. */
public final class Families {
    /** The least level that a model can state, which stands for no variance at all. */
    private static final double LEAST_LOG_VARIANCE = -600;

    /** White noise that any family may add. */
    public static final Term NUGGET = Term.scalar("nugget", Term.Domain.NOISE_VARIANCE, 0, 0.1);

    private static final List<FamilyDefinition> ALL = List.of(
            new TemperedFamily(),
            new ExpFamily(),
            new FexpFamily(),
            new RationalFamily("car", List.of(Factor.A), OptionalDouble.of(1)),
            new RationalFamily("dc", List.of(Factor.B), OptionalDouble.of(1)),
            new RationalFamily("sar", List.of(Factor.A), OptionalDouble.of(2)),
            new RationalFamily("power", List.of(Factor.A), OptionalDouble.empty()),
            new RationalFamily("rsd", List.of(Factor.A, Factor.B), OptionalDouble.of(1)),
            new BilateralFamily(),
            new ArmaFamily(),
            new RcarFamily(),
            new GarchFamily(),
            new MaternFamily(),
            new SumFamily(Families::uncheckedSpectrum),
            new DerivedFamily(Families::uncheckedSpectrum));

    private Families() {}

    /** Every family. */
    public static List<FamilyDefinition> all() {
        return ALL;
    }

    /** The family of a name. */
    public static FamilyDefinition named(String name) {
        for (FamilyDefinition definition : ALL) {
            if (definition.name().equals(name)) {
                return definition;
            }
        }
        throw new InputException("There is no family '" + name + "'. Use one of: "
                + String.join(", ", ALL.stream().map(FamilyDefinition::name).toList()) + ".");
    }

    /** The spectrum of a model, with its nugget. It throws an InputException if the model is not stationary. */
    public static Spectrum spectrum(Model model) {
        check(model);
        return uncheckedSpectrum(model);
    }

    /** The same for any parameters, for estimators that may leave the stationary range. */
    public static Spectrum uncheckedSpectrum(Model model) {
        return withNugget(model, named(model.family()).spectrum(model));
    }

    /** A spectrum plus a model's nugget. */
    public static Spectrum withNugget(Model model, Spectrum signal) {
        double nugget = model.parameter(NUGGET.name());
        return nugget == 0
                ? signal
                : new SpectrumSum(List.of(signal, new WhiteNoise(NUGGET.name(), nugget)), List.of("", ""));
    }

    /** Throws an InputException that says why, unless the model and all its parts are stationary fields. */
    public static void check(Model model) {
        named(model.family()).check(model);
        model.parts().forEach(Families::check);
    }

    /** The warnings that go with treating a model as a Gaussian field. */
    public static List<Warning> secondOrderCaveats(Model model) {
        List<Warning> caveats = new ArrayList<>();
        named(model.family()).secondOrderCaveat().ifPresent(caveats::add);
        model.parts().forEach(part -> caveats.addAll(secondOrderCaveats(part)));
        return caveats.stream().distinct().toList();
    }

    /** The definition of a model's family, if that is of a kind. */
    public static <T> Optional<T> as(Class<T> kind, Model model) {
        return Optional.of(named(model.family())).filter(kind::isInstance).map(kind::cast);
    }

    /** The same if the model follows a finite recursion: it is unilateral, and has no nugget or long memory. */
    public static Optional<CausalFamily> recursive(Model model) {
        return as(CausalFamily.class, model)
                .filter(family ->
                        model.parameter(NUGGET.name()) == 0 && Memory.in(model).isEmpty());
    }

    /** White noise in a family whose level is a log variance, as those of exp and tempered are. */
    public static Model whiteNoise(String family, double variance) {
        String level = named(family).level(Map.of()).orElseThrow().nameAtOrigin();
        return Model.of(family, Map.of(level, Math.max(LEAST_LOG_VARIANCE, Math.log(variance))));
    }

    /** The stated parameters of a model and its parts, named as in a fit. The effects of a median polish are left out. */
    public static Map<String, Double> allParameters(Model model) {
        Map<String, Double> all = new LinkedHashMap<>(model.parameters());
        all.keySet().removeIf(Mean::isEffect);
        for (int p = 0; p < model.parts().size(); p++) {
            String prefix = FamilyDefinition.partPrefix(p);
            allParameters(model.parts().get(p))
                    .forEach((name, value) ->
                            all.merge(Mean.isParameter(name) ? name : prefix + name, value, Double::sum));
        }
        return all;
    }

    /** The term that a parameter of a family's spectrum belongs to, if any does. */
    public static Optional<Term> term(String family, Map<String, String> options, String parameter) {
        for (Term term : named(family).terms(options)) {
            if (term.lagsIn(parameter).isPresent()) {
                return Optional.of(term);
            }
        }
        return parameter.equals(NUGGET.name()) ? Optional.of(NUGGET) : Optional.empty();
    }

    /** The model that a file states. A rational one with a negative nugget becomes the ratio that it equals. */
    public static Model stated(
            String family, Map<String, Double> parameters, Map<String, String> options, List<Model> parts) {
        return RationalFamily.stated(family, parameters, options, parts);
    }
}
