package dev.wold.predict.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.Targets;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Optional;

/** One band with its mask and covariates, read by windows and from any thread. */
@FunctionalInterface
public interface Scene {
    /** A rectangle that lies inside the scene. */
    Patch read(Window window);

    /**
     * One rectangle of every layer.
     *
     * @param values the band
     * @param mask whose zeros and gaps mark cells that are neither filled nor used
     * @param covariates the grids that enter the mean
     */
    record Patch(Grid values, Optional<Grid> mask, List<Grid> covariates) {
        /** A rectangle of this patch. */
        public Patch cut(Window part) {
            return new Patch(
                    cut(values, part),
                    mask.map(grid -> cut(grid, part)),
                    covariates.stream().map(grid -> cut(grid, part)).toList());
        }

        private static Grid cut(Grid grid, Window part) {
            return grid.window(part.top(), part.left(), part.height(), part.width());
        }

        /** The options, with this patch's mask and covariates. */
        public FillOptions in(FillOptions options) {
            FillOptions own = options.withFit(options.fit().withCovariates(covariates));
            return mask.map(own::withMask).orElse(own);
        }

        /** The band with its masked-out cells turned into gaps. */
        public Grid usable() {
            return Targets.usable(values, in(FillOptions.defaults()));
        }
    }

    /** A grid in memory, with the options' mask and covariates. */
    static Scene of(Grid grid, FillOptions options) {
        options.mask().ifPresent(mask -> requireShape("The mask", mask.rows(), mask.cols(), grid.rows(), grid.cols()));
        for (Grid covariate : options.fit().covariates()) {
            requireShape("A covariate", covariate.rows(), covariate.cols(), grid.rows(), grid.cols());
        }
        return new Patch(grid, options.mask(), options.fit().covariates())::cut;
    }

    /** Refuses a layer of another shape than the scene's. */
    static void requireShape(String layer, int rows, int cols, int sceneRows, int sceneCols) {
        if (rows != sceneRows || cols != sceneCols) {
            throw new InputException(layer + " has " + rows + " × " + cols + " cells, but the grid has " + sceneRows
                    + " × " + sceneCols + ". They must match cell for cell.");
        }
    }
}
