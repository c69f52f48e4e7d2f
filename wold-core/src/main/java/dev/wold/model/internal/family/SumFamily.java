package dev.wold.model.internal.family;

import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.SpectrumSum;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Independent fields added together. The trend belongs to the first. */
public final class SumFamily implements FamilyDefinition {
    @Override
    public String name() {
        return "sum";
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
                model.parts().stream().map(Families::uncheckedSpectrum).toList(),
                IntStream.range(0, model.parts().size())
                        .mapToObj(Families::partPrefix)
                        .toList());
    }
}
