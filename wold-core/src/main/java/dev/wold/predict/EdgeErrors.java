package dev.wold.predict;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.factor.HalfPlane;
import dev.wold.model.internal.factor.WoldFactor;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.predict.internal.past.Edge;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Kohli's Corollary 2: beside the quarter plane, the prediction errors along a column or a row are a stationary series.
 * For a model without a quarter-plane cepstrum that holds only far from the corner, and a warning says so. Immutable.
 */
public final class EdgeErrors {
    private static final int MOST_LAGS = 200;

    private final double[] values;
    private final int lags;
    private final List<Warning> warnings;

    private EdgeErrors(Model model, HalfPlane past, int distance, int lags, double[] frequencies) {
        if (distance < 1 || distance > MOST_LAGS || lags < 0 || lags > MOST_LAGS) {
            throw new InputException("The distance from the edge must be from 1 to " + MOST_LAGS
                    + " and the lags from 0 to " + MOST_LAGS + ", not " + distance + " and " + lags + ".");
        }
        if (!Double.isFinite(Vectors.maxAbs(frequencies))) {
            throw new InputException("Every frequency must be a finite number.");
        }
        Spectrum spectrum = Families.spectrum(model);
        Edge edge = new Edge(spectrum, past, distance, lags, frequencies);
        this.values = edge.values();
        this.lags = lags;
        List<Warning> corner = WoldFactor.isQuarterPlane(spectrum)
                ? List.of()
                : List.of(
                        new Warning(
                                "not-quarter-plane",
                                "The cepstrum does not vanish in the mixed quadrants, so this holds only far from the corner."));
        this.warnings = Caveats.of(model, List.of(edge.warnings(), corner));
    }

    /** The errors at the targets {@code k,distance} with {@code k < 0}, up to a lag and at some frequencies. */
    public static EdgeErrors right(Model model, int distance, int lags, double... frequencies) {
        return new EdgeErrors(model, HalfPlane.COLUMNS, distance, lags, frequencies);
    }

    /** The errors at the targets {@code distance,l} with {@code l < 0}, up to a lag and at some frequencies. */
    public static EdgeErrors below(Model model, int distance, int lags, double... frequencies) {
        return new EdgeErrors(model, HalfPlane.ROWS, distance, lags, frequencies);
    }

    /** The errors' autocovariances from lag 0 on: (2.21) and (2.23). */
    public double[] autocovariance() {
        return Arrays.copyOf(values, lags + 1);
    }

    /** Their spectrum at each frequency: (2.22) and (2.24) times {@code 2π}, so that its mean is the variance. */
    public double[] spectrum() {
        return Arrays.copyOfRange(values, lags + 1, values.length);
    }

    /** What limits the trust in these figures. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "Errors along an edge, with variance %.6g", autocovariance()[0]);
    }
}
