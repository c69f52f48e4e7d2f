package dev.wold.predict.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.predict.FillOptions;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Messages;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a fill reads: layers of one place. A single grid is a scene of one layer.
 *
 * @param rows the rows of each layer
 * @param cols its columns
 * @param layers the layers, in the order in which their results are wanted
 */
public record Scene(int rows, int cols, List<Layer> layers) {
    /**
     * One of the layers.
     *
     * @param name what messages call it, if there are several
     * @param source its cells
     */
    public record Layer(String name, LayerSource source) {}

    /** A grid in memory, with the options' mask and covariates. */
    public static Scene of(Grid grid, FillOptions options) {
        return new Scene(grid.rows(), grid.cols(), List.of(new Layer("The grid", Patch.of(grid, options)::cut)));
    }

    /** The cells of a layer. */
    public LayerSource source(int layer) {
        return layers.get(layer).source();
    }

    /** Does work on a layer and returns its warnings. Among several layers, these and any error name it. */
    public List<Warning> naming(int layer, Supplier<List<Warning>> work) {
        String prefix = prefix(layer);
        return named(layer, work).stream()
                .map(warning -> Messages.prefixed(prefix, warning))
                .toList();
    }

    <T> T named(int layer, Supplier<T> work) {
        try {
            return work.get();
        } catch (WoldException problem) {
            throw layers.size() > 1 ? Messages.prefixed(prefix(layer), problem) : problem;
        }
    }

    private String prefix(int layer) {
        return layers.size() > 1 ? layers.get(layer).name() + ": " : "";
    }

    /** Refuses a grid of another shape than the scene's. */
    public static void requireShape(String grid, int rows, int cols, int sceneRows, int sceneCols) {
        if (rows != sceneRows || cols != sceneCols) {
            throw new InputException(grid + " has " + rows + " × " + cols + " cells, but the grid has " + sceneRows
                    + " × " + sceneCols + ". They must match cell for cell.");
        }
    }
}
