package dev.wold.model.internal.factor;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The limit of some values as their window doubles. Under long memory the error is a sum of powers of the window, each
 * of which falls by a steady ratio at a doubling. Wynn's epsilon algorithm removes one of them with every two levels.
 */
public final class Limit {
    /** The error beyond which there is a warning, relative to each value or its unit, whichever is larger. */
    public static final double TOLERANCE = 1e-5;

    /** Lower than the tolerance, because the error is only estimated. */
    private static final double GOAL = TOLERANCE / 10;

    private static final double SLOWEST_RATIO = 0.9995;

    private final double[] units;
    private final List<double[]> levels = new ArrayList<>();
    private final double[] values;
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
        public Term(double[] values, boolean resolved, double rounding) {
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
        this.values = new double[units.length];
        levels.add(first.values);
    }

    /** Takes levels 0, 1, … until the values have settled or a level is empty. It needs two. */
    public static Limit of(IntFunction<Optional<Term>> terms, double[] units) {
        // The second level goes first, so that a request that is too large is refused before any work is done.
        Term second = terms.apply(1)
                .orElseThrow(
                        () -> new InputException(
                                "The cells are too many or too far apart to project on. Name fewer or nearer ones, or lower {@lags}."));
        Limit limit = new Limit(terms.apply(0).orElseThrow(), units);
        Optional<Term> next = Optional.of(second);
        for (int level = 2; next.isPresent(); level++) {
            limit.take(next.get());
            next = limit.error > Math.max(GOAL, limit.last.rounding) ? terms.apply(level) : Optional.empty();
        }
        return limit;
    }

    private void take(Term term) {
        last = term;
        levels.add(term.values);
        error = 0;
        double[] sequence = new double[levels.size()];
        for (int i = 0; i < values.length; i++) {
            for (int level = 0; level < sequence.length; level++) {
                sequence[level] = levels.get(level)[i];
            }
            Estimate estimate = extrapolate(sequence, GOAL * units[i]);
            values[i] = estimate.value();
            error = Math.max(error, estimate.error() / Math.max(units[i], Math.abs(values[i])));
        }
    }

    private record Estimate(double value, double error) {}

    /** The end of the sequence, or of whichever of its extrapolations has settled best. */
    private static Estimate extrapolate(double[] sequence, double enough) {
        int n = sequence.length;
        double change = sequence[n - 1] - sequence[n - 2];
        double ratio = n > 2 ? change / (sequence[n - 2] - sequence[n - 3]) : 0;
        if (!(ratio > 0 && ratio < SLOWEST_RATIO)) {
            return new Estimate(sequence[n - 1], Math.abs(change));
        }
        double changesToCome = Math.max(1, ratio / (1 - ratio));
        Estimate best = new Estimate(sequence[n - 1], Math.abs(change) * changesToCome);
        double[] odd = new double[n];
        double[] even = sequence;
        for (int length = n - 2; length >= 2 && best.error() > enough; length -= 2) {
            odd = nextColumn(odd, even);
            even = nextColumn(even, odd);
            double error = Math.abs(even[length - 1] - even[length - 2]) * changesToCome;
            best = error < best.error() ? new Estimate(even[length - 1], error) : best;
        }
        return best;
    }

    private static double[] nextColumn(double[] before, double[] column) {
        double[] next = new double[column.length - 1];
        Arrays.setAll(next, j -> before[j + 1] + 1 / (column[j + 1] - column[j]));
        return next;
    }

    /** The best estimate of the limit. */
    public double[] values() {
        return values;
    }

    /** Says how far off the values may be, if that is beyond the tolerance. */
    public List<Warning> warnings() {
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
                                    + " of %.0e: results may be off by %.0e or so.",
                            TOLERANCE,
                            worst)));
        }
        return warnings;
    }
}
