package dev.wold.model.internal.factor;

import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;

/**
 * Wold's representation {@code X(t) = Σ b(h)·ε(t−h)}, {@code ε(t) = Σ a(h)·X(t−h)} up to some lag.
 *
 * @param movingAverage {@code b}
 * @param whitening {@code a}
 * @param quarterPlane whether the cepstrum vanishes where {@code k·l < 0}
 * @param warnings what limits the trust in them
 */
public record WoldFactor(LagTable movingAverage, LagTable whitening, boolean quarterPlane, List<Warning> warnings) {
    /** A cepstral coefficient below this counts as 0: it is within the quadrature's error. */
    private static final double VANISHING = 1e-6;

    /** A mixed term that only shows further out is too small to matter. */
    private static final int INSPECTED_LAGS = 48;

    /** The recursions take time as the fourth power of the lag. */
    private static final int MOST_RECURSIVE_LAGS = 100;

    /** The factor for a half-plane past: by the recursions where they hold and are quick, else by FFT. */
    public static WoldFactor of(Spectrum spectrum, HalfPlane past, int lags) {
        boolean quarterPlane = isQuarterPlane(spectrum);
        return quarterPlane && past.a() >= 0 && past.b() >= 0 && lags <= MOST_RECURSIVE_LAGS
                ? byRecursion(spectrum, lags)
                : byFft(spectrum, past, lags, quarterPlane);
    }

    /** Whether the cepstrum vanishes in the mixed quadrants, so that the quarter-plane formulas hold. */
    public static boolean isQuarterPlane(Spectrum spectrum) {
        EvenTable cepstrum = spectrum.cepstrum(INSPECTED_LAGS, INSPECTED_LAGS).table();
        for (int k = 1; k <= INSPECTED_LAGS; k++) {
            for (int l = 1; l <= INSPECTED_LAGS; l++) {
                if (!(Math.abs(cepstrum.get(k, -l)) <= VANISHING)) {
                    return false;
                }
            }
        }
        return true;
    }

    static WoldFactor byRecursion(Spectrum spectrum, int lags) {
        Coefficients cepstrum = spectrum.cepstrum(lags, lags);
        double[][] quadrant = new double[lags + 1][lags + 1];
        for (int k = 0; k <= lags; k++) {
            for (int l = 0; l <= lags; l++) {
                quadrant[k][l] = cepstrum.table().get(k, l);
            }
        }
        return new WoldFactor(
                table(Recursion.exponential(quadrant, 1)),
                table(Recursion.exponential(quadrant, -1)),
                true,
                cepstrum.converged() ? List.of() : List.of(Coefficients.UNRESOLVED));
    }

    private static LagTable table(double[][] quadrant) {
        int lags = quadrant.length - 1;
        return LagTable.of(lags, lags, h -> h.row() < 0 || h.col() < 0 ? 0 : quadrant[h.row()][h.col()]);
    }

    static WoldFactor byFft(Spectrum spectrum, HalfPlane past, int lags, boolean quarterPlane) {
        int side = 2 * lags + 1;
        int size = side * side;
        int depth = (Math.abs(past.a()) + Math.abs(past.b())) * lags;
        int steps = depth / (past.a() * past.a() + past.b() * past.b()) + 1;
        double[] units = new double[2 * size];
        Arrays.fill(units, 1);
        Limit limit = Limit.of(
                level -> Strip.Shape.of(past, depth, steps, level).map(shape -> {
                    Strip strip = new Strip(spectrum, shape);
                    double[] values = new double[2 * size];
                    for (int i = 0; i < size; i++) {
                        Lag lag = new Lag(i / side - lags, i % side - lags);
                        values[i] = strip.b(lag);
                        values[size + i] = strip.a(lag);
                    }
                    return new Limit.Term(values, strip.resolved, 0);
                }),
                units);
        double[] values = limit.values();
        return new WoldFactor(
                LagTable.of(lags, lags, h -> values[size / 2 + h.row() * side + h.col()]),
                LagTable.of(lags, lags, h -> values[size + size / 2 + h.row() * side + h.col()]),
                quarterPlane,
                limit.warnings());
    }
}
