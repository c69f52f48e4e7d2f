package dev.wold.predict.internal.fill;

import dev.wold.estimate.FitOptions;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.predict.FillOptions;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a look at a layer's values shows before any model is fitted.
 *
 * @param wild the observed cells that take no part, numbered row after row, in ascending order
 * @param bounds what the fills may not pass
 * @param classes whether the values are classes
 */
public record Screening(int[] wild, Bounds bounds, boolean classes) {
    /** Screens the usable cells of a layer, in the user's units. */
    public static Screening of(Grid usable, FillOptions options) {
        int[] wild = WildCells.in(usable, options).cells();
        return new Screening(
                wild,
                Bounds.of(Extremes.of(WildCells.without(usable, wild)), options),
                options.classes().orElse(false));
    }

    /** Whether the options ask for the default fit with all that is automatic. */
    public static boolean automatic(FillOptions options) {
        FitOptions fit = options.fit();
        return options.model().isEmpty()
                && !options.stationary()
                && !options.classes().orElse(false)
                && options.family().name().equals(Family.tempered().name())
                && options.family().order().isEmpty()
                && fit.start().isEmpty()
                && fit.selection().isEmpty()
                && fit.minOrder().isEmpty()
                && fit.maxOrder().isEmpty();
    }

    /** The layer with gaps in place of its wild cells. */
    public Grid sound(Grid layer) {
        return WildCells.without(layer, wild);
    }

    /** The wild cells of a layer with so many columns. */
    public List<Cell> outliers(int cols) {
        return Arrays.stream(wild)
                .mapToObj(cell -> new Cell(cell / cols, cell % cols))
                .toList();
    }

    /** Predictions of the whole layer, with all that this gives cause to say. */
    public Kriged applyTo(Kriged kriged, int cols) {
        List<Warning> warnings = new ArrayList<>(WildCells.warnings(outliers(cols), wild.length));
        warnings.addAll(bounds.warnings());
        return kriged.withWarnings(warnings).with(this);
    }
}
