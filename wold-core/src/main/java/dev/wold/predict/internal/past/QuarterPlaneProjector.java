package dev.wold.predict.internal.past;

import dev.wold.grid.Lag;
import dev.wold.model.internal.factor.HalfPlane;
import dev.wold.model.internal.factor.Limit;
import dev.wold.model.internal.factor.Strip;
import dev.wold.model.internal.spectrum.Spectrum;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Kohli's and Arezki's closed forms for the quarter-plane past {@code Q}, which hold when {@code b} and {@code a} vanish
 * outside the first quadrant. They are those of {@link HalfPlaneProjector}, but only the errors' sums are infinite.
 */
record QuarterPlaneProjector(Spectrum spectrum) implements Projector {
    private static final QuarterPlane PAST = new QuarterPlane();

    @Override
    public Optional<Limit.Term> at(Entries entries, int level) {
        Optional<Strip.Shape> byRows = HalfPlaneProjector.shape(HalfPlane.ROWS, entries, level);
        Optional<Strip.Shape> byColumns = HalfPlaneProjector.shape(HalfPlane.COLUMNS, entries, level);
        if (byRows.isEmpty() || byColumns.isEmpty()) {
            return Optional.empty();
        }
        Strip rows = new Strip(spectrum, byRows.get());
        Strip columns = new Strip(spectrum, byColumns.get());
        double[] values = entries.evaluate((x, y) -> {
            if (PAST.contains(x)) {
                return PAST.contains(y) ? -inverseCovariance(rows, x, y) : weight(rows, y, x);
            }
            return PAST.contains(y) ? weight(rows, x, y) : errorCovariance(rows, columns, x, y);
        });
        return Optional.of(new Limit.Term(values, rows.resolved && columns.resolved, 0));
    }

    /** Outside the past lie the rows below it and the columns to its right, which overlap, and the origin. */
    private static double errorCovariance(Strip rows, Strip columns, Lag x, Lag y) {
        Lag last = new Lag(Math.min(x.row(), y.row()), Math.min(x.col(), y.col()));
        double overlap = sum(new Lag(1, 1), last, u -> rows.b(x.minus(u)) * rows.b(y.minus(u)));
        double origin = last.row() < 0 || last.col() < 0 ? 0 : rows.b(x) * rows.b(y);
        return rows.innovationVariance
                * (rows.errorProducts(x, y, false) + columns.errorProducts(x, y, false) - overlap + origin);
    }

    private static double weight(Strip strip, Lag target, Lag cell) {
        return sum(cell, PAST.nearest(target), u -> strip.b(target.minus(u)) * strip.a(u.minus(cell)));
    }

    private static double inverseCovariance(Strip strip, Lag x, Lag y) {
        Lag first = new Lag(Math.max(x.row(), y.row()), Math.max(x.col(), y.col()));
        return sum(first, Lag.ZERO, u -> strip.a(u.minus(x)) * strip.a(u.minus(y))) / strip.innovationVariance;
    }

    /** The sum over a rectangle, less the origin. */
    private static double sum(Lag first, Lag last, ToDoubleFunction<Lag> term) {
        double sum = 0;
        for (int k = first.row(); k <= last.row(); k++) {
            for (int l = first.col(); l <= last.col(); l++) {
                sum += k == 0 && l == 0 ? 0 : term.applyAsDouble(new Lag(k, l));
            }
        }
        return sum;
    }
}
