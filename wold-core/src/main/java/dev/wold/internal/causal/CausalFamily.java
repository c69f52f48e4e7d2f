package dev.wold.internal.causal;

import dev.wold.grid.Lag;
import dev.wold.internal.family.FamilyDefinition;
import dev.wold.model.Family;
import dev.wold.model.Symmetry;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A family whose cells follow from earlier ones, on the quarter plane or the half plane. */
public abstract class CausalFamily implements FamilyDefinition {
    static final String SUPPORT = "support";

    /** Whether a series has the order {@code Q1,Q2} of {@code P1,P2,Q1,Q2}. */
    abstract boolean takesSecondPair(String series);

    /** Reads the option {@code support}. */
    static boolean onHalfPlane(Map<String, String> options) {
        String support = options.getOrDefault(SUPPORT, "quarter");
        if (!support.equals("quarter") && !support.equals("half")) {
            throw new InputException("There is no support '" + support + "'. Use quarter or half.");
        }
        return support.equals("half");
    }

    @Override
    public List<Lag> lags(String series, Family family) {
        int first = takesSecondPair(series) ? 2 : 0;
        boolean half = onHalfPlane(family.options());
        return FamilyDefinition.halfPlane(
                        family.order().get(first), family.order().get(first + 1))
                .stream()
                .filter(lag -> half || lag.col() >= 0)
                .toList();
    }

    /** Tying or dropping unilateral coefficients does not give the spectrum a symmetry. */
    @Override
    public Set<Symmetry> symmetries() {
        return Set.of(Symmetry.NONE);
    }
}
