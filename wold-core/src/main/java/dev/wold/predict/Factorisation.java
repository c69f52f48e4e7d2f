package dev.wold.predict;

import dev.wold.grid.LagTable;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.factor.HalfPlane;
import dev.wold.model.internal.factor.WoldFactor;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.predict.internal.past.HalfPlaneRegion;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.List;
import java.util.Locale;

/**
 * Wold's representation of a model: {@code X(t) = Σ b(h)·ε(t−h)} and {@code ε(t) = Σ a(h)·X(t−h)}, where {@code ε} is
 * the error of predicting each cell from its past. Its variance is the same for every half plane; {@code b} and {@code
 * a} are not. Immutable.
 */
public final class Factorisation {
    private static final int MOST_LAGS = 500;

    private final WoldFactor factor;
    private final double innovationVariance;
    private final List<Warning> warnings;

    private Factorisation(Model model, Spectrum spectrum, WoldFactor factor) {
        this.factor = factor;
        this.innovationVariance = Math.exp(spectrum.cepstrum(0, 0).table().get(0, 0));
        this.warnings = Caveats.of(model, List.of(factor.warnings()));
    }

    /** Factors a model for a half plane, or for the quarter plane if its cepstrum allows, up to so many lags. */
    public static Factorisation of(Model model, Past past, int lags) {
        if (lags < 0 || lags > MOST_LAGS) {
            throw new InputException("A factor is given for 0 to " + MOST_LAGS + " lags, not " + lags + ".");
        }
        Spectrum spectrum = Families.spectrum(model);
        if (past.equals(Past.ALL) || (past.equals(Past.QUARTER) && !WoldFactor.isQuarterPlane(spectrum))) {
            throw new InputException("This model has no factor for the past '" + past + "'. Use a half plane.");
        }
        HalfPlane order = past.region() instanceof HalfPlaneRegion half ? half.plane() : HalfPlane.ROWS;
        return new Factorisation(model, spectrum, WoldFactor.of(spectrum, order, lags));
    }

    /** {@code b}, which is 1 at {@code 0,0}. */
    public LagTable movingAverage() {
        return factor.movingAverage();
    }

    /** {@code a}, which is 1 at {@code 0,0}. */
    public LagTable whitening() {
        return factor.whitening();
    }

    /** The variance of {@code ε}. */
    public double innovationVariance() {
        return innovationVariance;
    }

    /** Whether the cepstrum vanishes where {@code k·l < 0}, so that the quarter-plane formulas hold. */
    public boolean quarterPlane() {
        return factor.quarterPlane();
    }

    /** What limits the trust in these figures. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "Wold factorisation with the innovation variance %.6g", innovationVariance());
    }
}
