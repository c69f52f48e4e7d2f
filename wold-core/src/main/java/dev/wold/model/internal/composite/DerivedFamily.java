package dev.wold.model.internal.composite;

import dev.wold.model.Model;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Any one model, filtered and then sampled. The filter and the step are options, so a fit leaves them alone. */
public record DerivedFamily(Function<Model, Spectrum> spectra) implements FamilyDefinition {
    private static final String NAME = "derived";
    private static final int MAX_CELLS = Resampling.MAX_STEP * Resampling.MAX_STEP;

    /** The model of a resampled field. */
    public static Model of(Model field, Resampling resampling) {
        return Model.of(NAME, Map.of(), resampling.options(), List.of(field));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Set<String> options() {
        return Set.of(Resampling.FILTER, Resampling.SAMPLE);
    }

    @Override
    public List<Term> terms(Map<String, String> options) {
        Resampling.of(options);
        return List.of();
    }

    @Override
    public boolean hasParts() {
        return true;
    }

    @Override
    public void check(Model model) {
        if (model.parts().size() != 1) {
            throw new InputException("A derived model has one part. Put several into a sum, and make that its part.");
        }
        if (!Mean.coefficients(model.parts().get(0)).isEmpty()) {
            throw new InputException(
                    "The part of a derived model has a trend. Put it among the parameters of the whole.");
        }
        if (cells(model) > MAX_CELLS) {
            throw new InputException("The steps together put more than " + MAX_CELLS
                    + " cells of the first field into one. Use smaller steps.");
        }
    }

    private static double cells(Model model) {
        return Resampling.of(model.options()).cells()
                * model.parts().stream().mapToDouble(DerivedFamily::cells).max().orElse(1);
    }

    @Override
    public Spectrum spectrum(Model model) {
        return new DerivedSpectrum(spectra.apply(model.parts().get(0)), Resampling.of(model.options()));
    }
}
