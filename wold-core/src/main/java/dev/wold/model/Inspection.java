package dev.wold.model;

import dev.wold.grid.LagTable;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.causal.CausalFamily;
import dev.wold.model.internal.factor.CepstralRecursions;
import dev.wold.model.internal.factor.HalfPlane;
import dev.wold.model.internal.factor.WoldFactor;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a model implies, all derived from its spectrum {@code f}. Immutable. */
public final class Inspection {
    private static final int MAX_LAGS = 500;

    private final Model model;
    private final Coefficients covariance;
    private final Coefficients inverse;
    private final Coefficients cepstrum;
    private final WoldFactor factor;
    private final List<Warning> warnings;

    private Inspection(Model model, Spectrum spectrum, int lags) {
        if (lags < 0 || lags > MAX_LAGS) {
            throw new InputException("The number of lags must be from 0 to " + MAX_LAGS + ", not " + lags + ".");
        }
        this.model = model;
        this.covariance = spectrum.covariance(lags, lags);
        this.inverse = spectrum.inverseCovariance(lags, lags);
        this.cepstrum = spectrum.cepstrum(lags, lags);
        this.factor = WoldFactor.of(spectrum, HalfPlane.ROWS, lags);
        List<Warning> found = new ArrayList<>(Families.secondOrderCaveats(model));
        if (!(covariance.converged() && inverse.converged() && cepstrum.converged())) {
            found.add(Coefficients.UNRESOLVED);
        }
        nonGaussian().ifPresent(family -> found.addAll(family.momentCaveats(model)));
        found.addAll(factor.warnings());
        this.warnings = found.stream().distinct().toList();
    }

    /** Inspects a model up to so many rows and columns of lag. */
    public static Inspection of(Model model, int lags) {
        return new Inspection(model, Families.spectrum(model), lags);
    }

    /** The same for exp or fexp, with autocovariances by the exact cepstral recursions in place of a frequency mesh. */
    public static Inspection byRecursions(Model model, int lags) {
        return new Inspection(model, CepstralRecursions.of(model), lags);
    }

    /** {@code γ(0,0)}. */
    public double variance() {
        return covariance.table().get(0, 0);
    }

    /** The error variance of predicting a cell from all that precede it in reading order: {@code exp c(0,0)}. */
    public double innovationVariance() {
        return Math.exp(cepstrum.table().get(0, 0));
    }

    /** The error variance of predicting a cell from all others: one over the mean of {@code 1/f}. */
    public double interpolationVariance() {
        return 1 / inverse.table().get(0, 0);
    }

    /** The interpolation variance as a share {@code F} of the variance. */
    public double interpolationRatio() {
        return interpolationVariance() / variance();
    }

    /** The Fourier coefficients of {@code f}. */
    public LagTable autocovariance() {
        return covariance.table().toLagTable(1);
    }

    /** The autocovariances over the variance. */
    public LagTable correlation() {
        return covariance.table().toLagTable(1 / variance());
    }

    /** The correlations of the field whose spectrum is {@code 1/f}. */
    public LagTable inverseCorrelation() {
        return inverse.table().toLagTable(interpolationVariance());
    }

    /** The Fourier coefficients {@code c} of {@code log f}. */
    public LagTable cepstrum() {
        return cepstrum.table().toLagTable(1);
    }

    /** Wold's {@code b} in {@code X(t) = Σ b(h)·ε(t−h)}, for the past in reading order. It is 1 at {@code 0,0}. */
    public LagTable movingAverage() {
        return factor.movingAverage();
    }

    /** Its inverse {@code a} in {@code ε(t) = Σ a(h)·X(t−h)}. It is 1 at {@code 0,0}. */
    public LagTable whitening() {
        return factor.whitening();
    }

    /** Whether the cepstrum vanishes where {@code k·l < 0}, so that {@code b} and {@code a} keep to one quadrant. */
    public boolean quarterPlane() {
        return factor.quarterPlane();
    }

    /** {@code R²}: the share of the variance that the cells earlier in reading order explain. */
    public double rSquared() {
        return Math.max(0, 1 - innovationVariance() / variance());
    }

    /** For rcar and garch, the share of the variance that comes from its own feedback. It is below 1. */
    public OptionalDouble persistence() {
        return nonGaussian().stream()
                .mapToDouble(family -> family.persistence(model))
                .findFirst();
    }

    /** For garch, and rcar with one lag, {@code E X⁴/(E X²)²} under normal noise. It may be infinite. */
    public OptionalDouble kurtosis() {
        return nonGaussian().map(family -> family.kurtosis(model)).orElse(OptionalDouble.empty());
    }

    /** For garch, the arma model that the squared deviations from the mean follow. */
    public Optional<Model> squares() {
        return nonGaussian().flatMap(family -> family.squares(model));
    }

    private Optional<CausalFamily> nonGaussian() {
        return Families.recursive(model)
                .filter(family -> family.secondOrderCaveat().isPresent());
    }

    /** What limits the trust in these figures. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "variance %.6g, innovation variance %.6g", variance(), innovationVariance());
    }
}
