package dev.wold.predict.internal.past;

import dev.wold.grid.Lag;
import dev.wold.model.internal.spectrum.Spectrum;
import java.util.List;

/** An infinite set of offsets from which others are predicted. */
public interface Region {
    /** Whether an offset belongs to it. */
    boolean contains(Lag offset);

    /** The place in it, or on its edge, that is nearest to an offset. */
    Lag nearest(Lag offset);

    /** How to project on it under a spectrum. */
    Projector projector(Spectrum spectrum);

    /** The shortest move of the region after which none of some of its cells belongs to it. */
    Lag retreat(List<Lag> cells);
}
