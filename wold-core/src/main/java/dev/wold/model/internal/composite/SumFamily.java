package dev.wold.model.internal.composite;

import dev.wold.model.Model;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.SpectrumSum;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Independent fields added together, whose spectra a function gives. */
public record SumFamily(Function<Model, Spectrum> spectra) implements FamilyDefinition {
    @Override
    public String name() {
        return "sum";
    }

    @Override
    public boolean addsParts() {
        return true;
    }

    @Override
    public List<Term> terms(Map<String, String> options) {
        return List.of();
    }

    @Override
    public boolean hasParts() {
        return true;
    }

    @Override
    public Spectrum spectrum(Model model) {
        return new SpectrumSum(
                model.parts().stream().map(spectra).toList(),
                IntStream.range(0, model.parts().size())
                        .mapToObj(FamilyDefinition::partPrefix)
                        .toList());
    }
}
