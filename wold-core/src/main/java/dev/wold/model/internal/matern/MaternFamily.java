package dev.wold.model.internal.matern;

import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.family.Term.Domain;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.InputException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The covariance of classical kriging, with smoothness {@code ν}.
 *
 * <pre>
 * γ(k,l) = variance·2^(1−ν)/Γ(ν)·d^ν·K_ν(d),    d² = (e^−stretch·u² + e^stretch·v²)/range²
 * u = k·cos(angle) + l·sin(angle),    v = l·cos(angle) − k·sin(angle)
 * </pre>
 */
public final class MaternFamily implements FamilyDefinition {
    private static final int MOST_SMOOTHNESS = 30;
    private static final int MOST_STRETCH = 6;
    private static final double RANGE_LIMIT = 1e9;

    /** Without stretch the angle has no effect, so a search must not start there. */
    private static final List<Term> TERMS = List.of(
            Term.variance("variance"),
            Term.scalar("range", Domain.POSITIVE, 1, 4),
            Term.scalar("smoothness", Domain.POSITIVE, 0.5, 0.7),
            Term.scalar("stretch", Domain.STRETCH, 0, 0.3),
            Term.scalar("angle", Domain.SHEAR, 0, 0));

    @Override
    public String name() {
        return "matern";
    }

    @Override
    public List<Term> terms(Map<String, String> options) {
        return TERMS;
    }

    @Override
    public Set<Symmetry> symmetries() {
        return EnumSet.of(Symmetry.NONE, Symmetry.REFLECTION, Symmetry.COMPLETE);
    }

    @Override
    public void check(Model model) {
        if (model.parameter("smoothness") > MOST_SMOOTHNESS) {
            throw new InputException("The smoothness of a matern model must be at most " + MOST_SMOOTHNESS + ", not "
                    + model.parameter("smoothness") + ".");
        }
        if (Math.abs(model.parameter("stretch")) > MOST_STRETCH) {
            throw new InputException("The stretch of a matern model is the logarithm of its ranges' ratio, from -"
                    + MOST_STRETCH + " to " + MOST_STRETCH + ", not " + model.parameter("stretch") + ".");
        }
        double range = model.parameter("range");
        if (range > RANGE_LIMIT || range < 1 / RANGE_LIMIT) {
            throw new InputException("The range of a matern model is in cells, from 1e-9 to 1e9, not " + range + ".");
        }
    }

    @Override
    public Spectrum spectrum(Model model) {
        check(model);
        return new MaternSpectrum(
                model.parameter("variance"),
                model.parameter("smoothness"),
                new Ellipse(model.parameter("range"), model.parameter("stretch"), model.parameter("angle")));
    }
}
