package dev.wold.predict.internal.scene;

import dev.wold.estimate.Fit;
import dev.wold.grid.Grid;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.decompose.Decomposer;
import dev.wold.predict.internal.fill.Filler;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.predict.internal.fill.Targets;
import java.util.Optional;

/**
 * What a {@code Prediction} is made of.
 *
 * @param input the grid that went in
 * @param kriged the predictions of some of its cells
 * @param fit how their model was fitted, unless it was given
 * @param parts the waves and stripes, if they were filled separately
 */
public record Solved(Grid input, Kriged kriged, Optional<Fit> fit, Optional<Decomposer> parts) {
    /** Predictions of a grid that was not taken apart. */
    public Solved(Grid input, Kriged kriged, Optional<Fit> fit) {
        this(input, kriged, fit, Optional.empty());
    }

    /** Fills a layer at once, so that its trend is estimated with it, and the trend's uncertainty is in the errors. */
    static Solved atOnce(Patch all, FillOptions general) {
        Grid grid = all.values();
        FillOptions options = all.in(general);
        int[] gaps = Targets.of(grid, options, false);
        if (options.decompose()) {
            Decomposer parts = new Decomposer(grid, options);
            return new Solved(grid, parts.fill(gaps), parts.fit(), Optional.of(parts));
        }
        Filler filler = Filler.of(grid, options);
        return new Solved(grid, filler.fill(gaps), filler.fit());
    }
}
