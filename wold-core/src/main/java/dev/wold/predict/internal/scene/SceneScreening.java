package dev.wold.predict.internal.scene;

import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.screen.Bounds;
import dev.wold.predict.internal.screen.Extremes;
import dev.wold.predict.internal.screen.Screening;
import dev.wold.predict.internal.screen.WildCells;
import dev.wold.run.Warning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The {@link Screening} of a layer that is filled in tiles, put together from their surveys.
 *
 * @param cols the layer's columns
 * @param wild its wild cells, numbered row after row, in ascending order
 * @param bounds what the fills may not pass
 * @param extrapolated the share of its result that lies far from its data
 */
public record SceneScreening(int cols, long[] wild, Bounds bounds, double extrapolated) implements Serializable {
    /** A pond or a roof stands out on every date and guides the others, so in a series a cell must be this much wilder. */
    private static final double AMONG_DATES = 2;

    /** Screens a layer, given the ends of all layers that measure the same thing, and whether there are others. */
    static SceneScreening of(Tiling tiling, List<Survey> surveys, Extremes band, boolean amongDates, Recipe recipe) {
        double deep = surveys.stream().mapToDouble(Survey::deep).sum();
        double cells = Survey.observed(surveys)
                + surveys.stream().mapToDouble(Survey::gaps).sum();
        return new SceneScreening(
                tiling.cols(),
                wild(tiling, surveys, amongDates ? AMONG_DATES : 1),
                Bounds.of(band, recipe),
                deep / Math.max(1, cells));
    }

    /** A tile's wild cells must be rare in the whole layer too, so that a house on a plain is judged as in one piece. */
    private static long[] wild(Tiling tiling, List<Survey> surveys, double margin) {
        double squares = surveys.stream()
                .mapToDouble(survey ->
                        survey.extremes().count() * Math.pow(survey.wild().usual(), 2))
                .sum();
        double usual = Math.sqrt(squares / Math.max(1, Survey.observed(surveys)));
        return IntStream.range(0, surveys.size())
                .boxed()
                .flatMapToLong(tile -> {
                    Window core = tiling.core(tile);
                    return surveys.get(tile)
                            .wild()
                            .beside(margin
                                    * Math.max(usual, surveys.get(tile).wild().usual()))
                            .mapToLong(cell -> (long) (core.top() + cell / core.width()) * tiling.cols()
                                    + core.left()
                                    + cell % core.width());
                })
                .sorted()
                .toArray();
    }

    /** That of a rectangle, numbered within it. */
    Screening within(Window area) {
        int[] cells = Arrays.stream(wild, firstFrom(area.top()), firstFrom(area.bottom()))
                .filter(cell -> area.contains((int) (cell / cols), (int) (cell % cols)))
                .mapToInt(cell -> area.index((int) (cell / cols), (int) (cell % cols)))
                .toArray();
        return new Screening(cells, bounds, extrapolated);
    }

    private int firstFrom(int row) {
        int found = Arrays.binarySearch(wild, (long) row * cols);
        return found < 0 ? -found - 1 : found;
    }

    /** The layer with gaps in place of its wild cells. */
    LayerSource sound(LayerSource layer) {
        return window -> {
            Patch patch = layer.read(window);
            Grid values = within(window).sound(patch.values());
            return new Patch(values, patch.mask(), patch.covariates());
        };
    }

    /** The warning that names the wild cells, if there are any. */
    public List<Warning> warnings() {
        return WildCells.warnings(Arrays.stream(wild)
                .mapToObj(cell -> new Cell((int) (cell / cols), (int) (cell % cols)))
                .toList());
    }
}
