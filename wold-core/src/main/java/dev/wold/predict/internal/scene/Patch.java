package dev.wold.predict.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.screen.Screening;
import dev.wold.predict.internal.screen.Targets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One rectangle of a layer and of the grids that go with it.
 *
 * @param values the layer
 * @param mask whose zeros and gaps mark cells that are neither filled nor used
 * @param covariates the grids that enter the mean
 */
public record Patch(Grid values, Optional<Grid> mask, List<Grid> covariates) {
    /** A grid in memory, with the options' mask and covariates. */
    public static Patch of(Grid grid, FillOptions options) {
        options.mask().ifPresent(mask -> requireShape("The mask", mask, grid));
        options.fit().covariates().forEach(covariate -> requireShape("A covariate", covariate, grid));
        return new Patch(grid, options.mask(), options.fit().covariates());
    }

    private static void requireShape(String name, Grid other, Grid grid) {
        Scene.requireShape(name, other.rows(), other.cols(), grid.rows(), grid.cols());
    }

    /** A rectangle of this patch. */
    public Patch cut(Window part) {
        return part.equals(new Window(0, 0, values.rows(), values.cols()))
                ? this
                : new Patch(
                        part.cut(values),
                        mask.map(part::cut),
                        covariates.stream().map(part::cut).toList());
    }

    /** This patch with the cells whose marks are 0 masked out as well. */
    public Patch keeping(double[] marks) {
        double[] both = mask.map(Grid::toArray).orElseGet(marks::clone);
        Arrays.setAll(both, cell -> marks[cell] == 0 ? 0 : both[cell]);
        return new Patch(values, Optional.of(values.withValues(both)), covariates);
    }

    /** This patch with only gaps. */
    Patch emptied() {
        return new Patch(values.map(value -> Double.NaN), mask, covariates);
    }

    /** The options, with this patch's mask and covariates. */
    public FillOptions in(FillOptions options) {
        FillOptions own = options.withFit(options.fit().withCovariates(covariates));
        return mask.map(own::withMask).orElse(own);
    }

    /** The layer with its masked-out cells turned into gaps. */
    public Grid usable() {
        return Targets.usable(values, in(FillOptions.defaults()));
    }

    /** This patch with nothing filled, under the model of another prediction of its layer. */
    public Prediction unfilled(Window place, Prediction like) {
        GapLaw law = new GapLaw(like.law().applied().shifted(place.top(), place.left()));
        return Prediction.of(
                values,
                like.law()
                        .screening()
                        .map(found -> law.withScreening(new Screening(new int[0], found.bounds(), 0)))
                        .orElse(law));
    }
}
