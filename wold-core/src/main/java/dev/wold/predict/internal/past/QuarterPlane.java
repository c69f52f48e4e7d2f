package dev.wold.predict.internal.past;

import dev.wold.grid.Lag;
import dev.wold.model.internal.factor.WoldFactor;
import dev.wold.model.internal.spectrum.Spectrum;
import java.util.List;

/** The offsets with {@code k ≤ 0} and {@code l ≤ 0}, less {@code 0,0}. */
public record QuarterPlane() implements Region {
    @Override
    public boolean contains(Lag offset) {
        return offset.row() <= 0 && offset.col() <= 0 && !offset.equals(Lag.ZERO);
    }

    @Override
    public Lag nearest(Lag offset) {
        return new Lag(Math.min(0, offset.row()), Math.min(0, offset.col()));
    }

    @Override
    public Projector projector(Spectrum spectrum) {
        return WoldFactor.isQuarterPlane(spectrum)
                ? new QuarterPlaneProjector(spectrum)
                : new WindowProjector(spectrum);
    }

    @Override
    public Lag retreat(List<Lag> cells) {
        return cells.stream()
                .reduce(Lag.ZERO, (x, y) -> new Lag(Math.min(x.row(), y.row()), Math.min(x.col(), y.col())));
    }
}
