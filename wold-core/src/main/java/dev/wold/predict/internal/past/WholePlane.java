package dev.wold.predict.internal.past;

import dev.wold.grid.Lag;
import dev.wold.model.internal.factor.Limit;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Spectrum;
import java.util.List;
import java.util.Optional;

/** Every offset. Targets are taken out of it as missing cells are. */
public record WholePlane() implements Region {
    @Override
    public boolean contains(Lag offset) {
        return true;
    }

    @Override
    public Lag nearest(Lag offset) {
        return offset;
    }

    /** The inverse of the whole covariance matrix holds the inverse autocovariances. */
    @Override
    public Projector projector(Spectrum spectrum) {
        return (entries, level) -> {
            Lag span = entries.span();
            Coefficients inverse = spectrum.inverseCovariance(span.row(), span.col());
            EvenTable table = inverse.table();
            return Optional.of(new Limit.Term(
                    entries.evaluate((x, y) -> -table.get(x.row() - y.row(), x.col() - y.col())),
                    inverse.converged(),
                    0));
        };
    }

    @Override
    public Lag retreat(List<Lag> cells) {
        throw new UnsupportedOperationException("No move takes a cell out of the whole plane.");
    }
}
