package dev.wold.internal.prediction;

import dev.wold.internal.numeric.Vectors;
import dev.wold.internal.spectrum.Coefficients;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The limit of some values as their window doubles. Under long memory the error falls as a power of the window, so by
 * a steady ratio at each doubling, and Aitken's extrapolation removes most of it.
 */
public final class Limit {
    /** The error beyond which there is a warning, relative to each value or its unit, whichever is larger. */
    public static final double TOLERANCE = 1e-5;

    /** Lower than the tolerance, because the error is only estimated. */
    private static final double GOAL = TOLERANCE / 10;

    private static final double SLOWEST_RATIO = 0.98;

    private final double[] units;
    private double[] values;
    private double[] raw;
    private double[] changes;
    private double[] extrapolated;
    private double error = Double.POSITIVE_INFINITY;
    private Term last;

    /** The values on one window. */
    public static final class Term {
        private final double[] values;
        private final boolean resolved;
        private final double rounding;

        /**
         * Gathers them.
         *
         * @param resolved whether the quadrature behind them converged
         * @param rounding a relative error that no larger window would lower
         */
        Term(double[] values, boolean resolved, double rounding) {
            if (!Double.isFinite(Vectors.maxAbs(values))) {
                throw new ComputationException(
                        "The model's spectrum is too extreme to predict from. Check its parameters.");
            }
            this.values = values;
            this.resolved = resolved;
            this.rounding = rounding;
        }
    }

    private Limit(Term first, double[] units) {
        this.units = units;
        this.last = first;
        this.values = first.values;
        this.raw = values;
        this.extrapolated = values;
        this.changes = new double[values.length];
    }

    /** Takes levels 0, 1, … until the values have settled or a level is empty. It needs two. */
    static Limit of(IntFunction<Optional<Term>> levels, double[] units) {
        // The second level goes first, so that a request that is too large is refused before any work is done.
        Term second = levels.apply(1)
                .orElseThrow(
                        () -> new InputException(
                                "The cells are too many or too far apart to project on. Name fewer or nearer ones, or lower --lags."));
        Limit limit = new Limit(levels.apply(0).orElseThrow(), units);
        Optional<Term> next = Optional.of(second);
        for (int level = 2; next.isPresent(); level++) {
            limit.take(next.get());
            next = limit.error > Math.max(GOAL, limit.last.rounding) ? levels.apply(level) : Optional.empty();
        }
        return limit;
    }

    private void take(Term term) {
        double[] newChanges = Vectors.plus(term.values, -1, raw);
        double[] newExtrapolated = new double[raw.length];
        values = new double[raw.length];
        error = 0;
        for (int i = 0; i < raw.length; i++) {
            double ratio = newChanges[i] / changes[i];
            double rest = ratio > 0 && ratio < SLOWEST_RATIO ? newChanges[i] * ratio / (1 - ratio) : 0;
            newExtrapolated[i] = term.values[i] + rest;
            double plainError = Math.max(Math.abs(newChanges[i]), Math.abs(rest));
            double extrapolatedError = rest == 0 ? plainError : Math.abs(newExtrapolated[i] - extrapolated[i]);
            values[i] = extrapolatedError < plainError ? newExtrapolated[i] : term.values[i];
            error = Math.max(error, Math.min(plainError, extrapolatedError) / Math.max(units[i], Math.abs(values[i])));
        }
        last = term;
        raw = term.values;
        changes = newChanges;
        extrapolated = newExtrapolated;
    }

    /** The best estimate of the limit. */
    double[] values() {
        return values;
    }

    /** Says how far off the values may be, if that is beyond the tolerance. */
    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (!last.resolved) {
            warnings.add(Coefficients.UNRESOLVED);
        }
        double worst = Math.max(error, last.rounding);
        if (worst > TOLERANCE) {
            warnings.add(new Warning(
                    "slow-convergence",
                    String.format(
                            Locale.ROOT,
                            "The model's memory is too long for the sums over the past to reach the relative tolerance"
                                    + " of %.0e: results may be off by about %.0e.",
                            TOLERANCE,
                            worst)));
        }
        return warnings;
    }
}
