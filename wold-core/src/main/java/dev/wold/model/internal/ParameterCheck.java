package dev.wold.model.internal;

import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks the names and ranges of what a model states. Whether the whole is stationary is its family's matter. */
public final class ParameterCheck {

    /** The longest lag that a parameter may have. */
    public static final int MAX_LAG = 256;

    private ParameterCheck() {}

    /** Throws an InputException unless the family takes these options, with these values. */
    public static void options(String family, Map<String, String> options) {
        FamilyDefinition definition = Families.named(family);
        for (String option : options.keySet()) {
            if (!option.equals(Scale.OPTION) && !definition.options().contains(option)) {
                List<String> takers = Families.all().stream()
                        .filter(other -> other.options().contains(option))
                        .map(FamilyDefinition::name)
                        .toList();
                throw new InputException("The family " + family + " does not take '" + option + "'."
                        + (takers.isEmpty() ? " Remove it." : " These do: " + String.join(", ", takers) + "."));
            }
        }
        definition.terms(options);
    }

    /** Throws an InputException unless the parameter exists and may have this value. */
    public static void parameter(String family, Map<String, String> options, String name, double value) {
        if (!Double.isFinite(value)) {
            throw new InputException("The parameter " + name + " must be a finite number, not " + value + ".");
        }
        Optional<Term> found = Families.term(family, options, name);
        if (found.isEmpty()) {
            if (Mean.isParameter(name) || (name.equals(Scale.LAMBDA) && "boxcox".equals(options.get(Scale.OPTION)))) {
                return;
            }
            throw unknown(family, options, name);
        }
        Term term = found.get();
        if (term.lagsIn(name).orElseThrow().stream()
                .anyMatch(lag -> lag.row() > MAX_LAG || lag.col() > MAX_LAG || lag.col() < -MAX_LAG)) {
            throw new InputException("The lag of " + name + " is past the limit of " + MAX_LAG + " cells.");
        }
        boolean zeroAllowed = term.domain() == Term.Domain.NON_NEGATIVE || term.domain() == Term.Domain.NOISE_VARIANCE;
        if (zeroAllowed ? value < 0 : term.domain().logarithmic() && value <= 0) {
            throw new InputException("The parameter " + name + " must be " + (zeroAllowed ? "at least" : "above")
                    + " 0, not " + value + ".");
        }
    }

    /** The error for a name that the family does not have. */
    public static InputException unknown(String family, Map<String, String> options, String name) {
        StringBuilder known = new StringBuilder();
        for (Term term : Families.named(family).terms(options)) {
            known.append(term.form()).append(", ");
        }
        return new InputException("The family " + family + " has no parameter '" + name + "'. It has " + known
                + "nugget, and a trend's intercept, row and col.");
    }
}
