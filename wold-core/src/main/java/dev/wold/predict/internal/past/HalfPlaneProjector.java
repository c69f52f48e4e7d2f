package dev.wold.predict.internal.past;

import dev.wold.grid.Lag;
import dev.wold.model.internal.factor.HalfPlane;
import dev.wold.model.internal.factor.Limit;
import dev.wold.model.internal.factor.Strip;
import dev.wold.model.internal.spectrum.Spectrum;
import java.util.Optional;

/**
 * The closed forms for a half-plane past {@code P}. Errors have the covariance {@code σ²·Σ b(h−u)·b(h′−u)} and the
 * weight on {@code w} is {@code −Σ b(h−u)·a(u−w)}, both over {@code u ∉ P}; the past's inverse covariance is {@code Σ
 * a(u−w)·a(u−w′)/σ²} over {@code u ∈ P}.
 */
record HalfPlaneProjector(Spectrum spectrum, HalfPlane past) implements Projector {
    private static final double MOST_PRODUCTS = 4e9;

    /** The strip that holds every lag between some entries' cells, unless it or the sums on it are too large. */
    static Optional<Strip.Shape> shape(HalfPlane past, Entries entries, int level) {
        double lines = entries.total(cell -> Math.abs(past.depth(cell)) + 1);
        return Strip.Shape.of(past, entries.extent(past::depth), entries.extent(past::steps), level)
                .filter(shape -> lines * shape.length() <= MOST_PRODUCTS);
    }

    @Override
    public Optional<Limit.Term> at(Entries entries, int level) {
        return shape(past, entries, level).map(shape -> {
            Strip strip = new Strip(spectrum, shape);
            return new Limit.Term(entries.evaluate((x, y) -> swept(strip, x, y)), strip.resolved, 0);
        });
    }

    private double swept(Strip strip, Lag x, Lag y) {
        if (past.contains(x)) {
            return past.contains(y)
                    ? -strip.whiteningProducts(x, y) / strip.innovationVariance
                    : -strip.crossProducts(y, x);
        }
        return past.contains(y)
                ? -strip.crossProducts(x, y)
                : strip.innovationVariance * strip.errorProducts(x, y, true);
    }
}
