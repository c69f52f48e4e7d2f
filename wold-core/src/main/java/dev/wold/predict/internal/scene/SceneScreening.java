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
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * The {@link Screening} of a layer that is filled in tiles, put together from their surveys.
 *
 * @param cols the layer's columns
 * @param wild its wild cells, numbered row after row, in ascending order
 * @param recurring the cells that are odd on many dates of its band, and so are real
 * @param bounds what the fills may not pass
 * @param extrapolated the share of its result that lies far from its data
 */
public record SceneScreening(int cols, long[] wild, long[] recurring, Bounds bounds, double extrapolated)
        implements Serializable {
    /** A pond or a roof stands out on every date and guides the others, so in a series a cell must be this much wilder. */
    private static final double AMONG_DATES = 2;

    /** A cell is real if faults at the band's rate would strike it again so often with less than this chance. */
    private static final double BY_CHANCE = 0.01;

    /** What the layers that measure one thing show together: their number, their ends, and the cells that are odd in many. */
    record Band(int layers, Extremes ends, long[] recurring) {
        /** Takes the surveys of each layer. */
        static Band of(Tiling tiling, List<List<Survey>> layers) {
            List<Survey> all = layers.stream().flatMap(List::stream).toList();
            long[] odd = layers.stream()
                    .flatMapToLong(surveys -> Arrays.stream(wild(tiling, surveys, 0)))
                    .toArray();
            if (layers.size() == 1 || odd.length == 0) {
                return new Band(layers.size(), Survey.extremes(all), new long[0]);
            }
            int most = PoissonDistribution.of((layers.size() - 1.0) * odd.length / (double) Survey.observed(all))
                    .inverseSurvivalProbability(BY_CHANCE);
            Arrays.sort(odd);
            long[] recurring = IntStream.range(most + 1, odd.length)
                    .filter(i -> odd[i] == odd[i - most - 1])
                    .mapToLong(i -> odd[i])
                    .distinct()
                    .toArray();
            return new Band(layers.size(), Survey.extremes(all), recurring);
        }
    }

    /** Screens a layer of a band. */
    static SceneScreening of(Tiling tiling, List<Survey> surveys, Band band, Recipe recipe) {
        long[] wild = Arrays.stream(wild(tiling, surveys, band.layers > 1 ? AMONG_DATES : 1))
                .filter(cell -> Arrays.binarySearch(band.recurring, cell) < 0)
                .toArray();
        double deep = surveys.stream().mapToDouble(Survey::deep).sum();
        double cells = Survey.observed(surveys)
                + surveys.stream().mapToDouble(Survey::gaps).sum();
        return new SceneScreening(
                tiling.cols(), wild, band.recurring, Bounds.of(band.ends, recipe), deep / Math.max(1, cells));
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

    /** Whether a cell of a rectangle is odd on many dates. */
    boolean recurs(Window area, int cell) {
        return Arrays.binarySearch(
                        recurring, (long) (area.top() + cell / area.width()) * cols + area.left() + cell % area.width())
                >= 0;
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
