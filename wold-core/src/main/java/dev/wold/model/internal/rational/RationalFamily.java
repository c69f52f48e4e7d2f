package dev.wold.model.internal.rational;

import dev.wold.grid.Lag;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.OrderRange;
import dev.wold.model.internal.family.SeparableProduct;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The families {@code f = scale·B/A^power}, where {@code A} and {@code B} are short cosine series (Ippoliti, Martin and
 * Bhansali, 2013). With the option {@code memory} they are multiplied by a pole, as in Kohli's (4.23).
 *
 * @param name the family's name
 * @param factors which of the two polynomials it has, in the order in which their orders are written
 * @param power the exponent of {@code A}; empty if that is a parameter
 */
public record RationalFamily(String name, List<Factor> factors, OptionalDouble power) implements FamilyDefinition {
    /** The level of the spectrum; for a CAR, a cell's variance given all the others. */
    public static final Term SCALE = Term.variance("scale");

    private static final Term POWER = Term.scalar("power", Term.Domain.REAL, 1, 1);

    /** The exponent of {@code A} in a model. */
    public double power(Model model) {
        return power.orElseGet(() -> model.parameter(POWER.name()));
    }

    @Override
    public List<Term> terms(Map<String, String> options) {
        List<Term> terms = new ArrayList<>(List.of(SCALE));
        factors.forEach(factor -> terms.add(Term.series(factor.series())));
        if (power.isEmpty()) {
            terms.add(POWER);
        }
        if (options.containsKey(Memory.OPTION)) {
            terms.addAll(Memory.of(options).terms());
        }
        return terms;
    }

    @Override
    public Set<String> options() {
        return Set.of(Memory.OPTION);
    }

    @Override
    public boolean hasSeveralMaxima() {
        return true;
    }

    @Override
    public OrderRange orders() {
        return factors.size() == 1
                ? new OrderRange("P", List.of(1), List.of(5))
                : new OrderRange("P,Q", List.of(1, 1), List.of(3, 3));
    }

    @Override
    public List<Lag> lags(String series, Family family) {
        List<Lag> lags = DistanceClasses.ofOrder(
                family.order().get(factors.get(0).series().equals(series) ? 0 : 1));
        int reach = lags.stream().mapToInt(Lag::row).max().orElse(0);
        return isSeparable(family) ? FamilyDefinition.halfPlane(reach, reach) : lags;
    }

    private static boolean isSeparable(Family family) {
        return family.symmetry().equals(Optional.of(Symmetry.SEPARABLE));
    }

    /** Each polynomial is then the product of its two axes. */
    @Override
    public List<SeparableProduct> products(Family family) {
        return factors.stream()
                .flatMap(factor -> lags(factor.series(), family).stream()
                        .filter(lag -> isSeparable(family) && lag.row() > 0 && lag.col() != 0)
                        .map(lag -> new SeparableProduct(
                                Series.name(factor.series(), lag),
                                factor.sign(),
                                Series.name(factor.series(), new Lag(lag.row(), 0)),
                                Series.name(factor.series(), new Lag(0, Math.abs(lag.col()))))))
                .toList();
    }

    /**
     * The rsd that a car, dc or rsd becomes with a negative nugget, as in Example 3.2 of Ippoliti, Martin and Bhansali:
     * {@code scale·B/A + nugget = (scale·B + nugget·A)/A}. Any other model is returned as it is stated.
     */
    public static Model stated(
            String family, Map<String, Double> parameters, Map<String, String> options, List<Model> parts) {
        Map<String, Double> own = new LinkedHashMap<>(parameters);
        Double nugget = own.remove("nugget");
        if (nugget == null
                || !(nugget < 0)
                || !Set.of("car", "dc", "rsd").contains(family)
                || options.containsKey(Memory.OPTION)) {
            return Model.of(family, parameters, options, parts);
        }
        Model signal = Model.of(family, own, options, parts);
        CosinePolynomial numerator =
                Factor.B.of(signal).times(signal.parameter(SCALE.name())).plus(nugget, Factor.A.of(signal));
        if (!numerator.isPositive()) {
            throw new InputException(
                    "The nugget " + nugget + " makes the spectrum negative at some frequency. Move it towards 0.");
        }
        own.keySet().removeIf(name -> Series.lagOf(Factor.B.series(), name).isPresent());
        own.putAll(Factor.B.parameters(numerator));
        own.put(SCALE.name(), numerator.constant());
        return Model.of("rsd", own, options, parts);
    }

    @Override
    public Set<Symmetry> symmetries() {
        return EnumSet.of(Symmetry.NONE, Symmetry.REFLECTION, Symmetry.COMPLETE, Symmetry.SEPARABLE);
    }

    @Override
    public void check(Model model) {
        factors.forEach(factor -> factor.check(model));
        Memory.in(model).ifPresent(memory -> memory.check(model));
    }

    @Override
    public Spectrum spectrum(Model model) {
        Spectrum fixedPower = new RationalSpectrum(model, factors, power(model));
        Spectrum shortMemory =
                power.isPresent() ? fixedPower : mesh -> fixedPower.on(mesh).times(byPower(model, mesh));
        return Memory.in(model).map(memory -> memory.times(shortMemory, model)).orElse(shortMemory);
    }

    /** A flat surface that carries the derivative by the power. */
    private static Surface byPower(Model model, Mesh mesh) {
        return Surface.of(
                new double[mesh.size()],
                Map.of(POWER.name(), () -> Factor.A.raised(model, -1, mesh).log()));
    }
}
