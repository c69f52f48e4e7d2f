package dev.wold.model.internal.cepstral;

import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.OrderRange;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.spectrum.Spectrum;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The fractional exponential model: a cepstral spectrum times a pole. */
public final class FexpFamily implements FamilyDefinition {
    private final ExpFamily shortMemory = new ExpFamily();

    @Override
    public String name() {
        return Memory.FAMILY;
    }

    @Override
    public Set<String> options() {
        return Set.of(Memory.OPTION);
    }

    @Override
    public List<Term> terms(Map<String, String> options) {
        return Stream.concat(shortMemory.terms(options).stream(), Memory.of(options).terms().stream())
                .toList();
    }

    @Override
    public OrderRange orders() {
        return new OrderRange("P,Q", List.of(0, 0), List.of(5, 5));
    }

    /** A SAR's cepstrum dies away too slowly for a low order, and what is left over goes into the exponent. */
    @Override
    public Optional<Family> rival(Family family) {
        Family sar = Family.named("sar")
                .withOrder(1)
                .withMemory(family.options().getOrDefault(Memory.OPTION, Memory.ISOTROPIC));
        return Optional.of(family.hasNugget() ? sar.withNugget() : sar);
    }

    @Override
    public void check(Model model) {
        Memory.of(model.options()).check(model);
    }

    @Override
    public Spectrum spectrum(Model model) {
        return Memory.of(model.options()).times(shortMemory.spectrum(model), model);
    }
}
