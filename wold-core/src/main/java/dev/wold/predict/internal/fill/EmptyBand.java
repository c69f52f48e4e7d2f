package dev.wold.predict.internal.fill;

import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.predict.Prediction;
import dev.wold.run.Warning;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A band with next to no data, such as a day of full cloud. Among others it is left as it is, and stops nothing. */
public final class EmptyBand {
    public static final Warning WARNING =
            new Warning("empty-band", "It has too few observed cells to fill from, so it is left as it is.");

    private static final int LEAST_CELLS = 3;

    private EmptyBand() {}

    /** Whether so many usable cells are too few. */
    public static boolean is(long observed) {
        return observed < LEAST_CELLS;
    }

    /** The band unchanged. */
    public static Prediction unfilled(Grid band) {
        Kriged none = new Kriged(new int[0], new double[0], new double[0], Model.of("exp", Map.of()), List.of(WARNING));
        return Predictions.of(band, none, Optional.empty());
    }
}
