package dev.wold.io.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.predict.Prediction;

/** The grids of a prediction that can be written. */
public enum OutputKind {
    VALUES,
    ERRORS,
    LOWER,
    UPPER;

    /** This grid of a prediction, with intervals at a level. */
    public Grid of(Prediction prediction, double level) {
        return switch (this) {
            case VALUES -> prediction.values();
            case ERRORS -> prediction.standardErrors();
            case LOWER -> prediction.lower(level);
            case UPPER -> prediction.upper(level);
        };
    }

    /** What a file of it holds. */
    public Raster.Content content() {
        return this == ERRORS ? Raster.Content.ERRORS : Raster.Content.VALUES;
    }
}
