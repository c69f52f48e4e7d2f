package dev.wold.model.internal.rational;

import dev.wold.grid.Lag;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.OrderRange;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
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
        return DistanceClasses.ofOrder(
                family.order().get(factors.get(0).series().equals(series) ? 0 : 1));
    }

    @Override
    public Set<Symmetry> symmetries() {
        return EnumSet.of(Symmetry.NONE, Symmetry.REFLECTION, Symmetry.COMPLETE);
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
