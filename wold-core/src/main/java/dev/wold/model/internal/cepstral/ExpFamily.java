package dev.wold.model.internal.cepstral;

import dev.wold.model.Model;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.OrderRange;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Spectrum;
import java.util.List;
import java.util.Map;

/** The exponential or cepstral model: {@code log f = theta[0,0] + 2Σ theta[h]·cos(h·λ)}. */
public final class ExpFamily implements FamilyDefinition {
    static final Term LEVEL = Term.scalar("theta[0,0]", Term.Domain.LOG_VARIANCE, 0, 0);
    static final Term THETA = Term.series("theta");

    @Override
    public String name() {
        return "exp";
    }

    @Override
    public List<Term> terms(Map<String, String> options) {
        return List.of(LEVEL, THETA);
    }

    @Override
    public OrderRange orders() {
        return new OrderRange("P,Q", List.of(0, 0), List.of(3, 3));
    }

    @Override
    public Spectrum spectrum(Model model) {
        return new Series(THETA.name(), model.parameters())::asCepstrum;
    }
}
