package dev.wold.predict.internal.scene;

import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.screen.Extremes;
import dev.wold.predict.internal.screen.HoleRule;
import dev.wold.predict.internal.screen.Plausibility;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.predict.internal.screen.WildCells;
import dev.wold.run.InputException;
import dev.wold.run.internal.Messages;
import dev.wold.run.internal.Seeds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What a first reading of one tile's core shows. It also meets whatever is wrong with the input before the work starts.
 *
 * @param digest a hash of every layer, if there are several tiles to resume
 * @param blocks the parts of the core that hold usable values
 * @param rims the gaps along its edge, for each rule on holes
 * @param wild the cells that are wild beside the rest of the core
 * @param extremes the ends of the other usable values
 * @param moments their mean and variance on the model's scale, if there are several tiles
 * @param sample some of them on that scale, with NaN for a gap, at the same cells in every layer
 * @param gaps the gaps to fill; none under a rule on holes, which the core alone cannot apply
 * @param deep how many of them lie far from the core's data
 */
public record Survey(
        long digest,
        List<Block> blocks,
        List<Holes.Rim> rims,
        WildCells.Found wild,
        Extremes extremes,
        Moments moments,
        double[] sample,
        int gaps,
        int deep)
        implements Serializable {
    /** The samples of all tiles have about so many cells. */
    private static final int SAMPLE = 1024;

    /** That of a layer which is not read. */
    static final Survey NONE =
            new Survey(0, List.of(), List.of(), WildCells.Found.NONE, Extremes.NONE, Moments.NONE, new double[0], 0, 0);

    /**
     * A place where the model may be fitted.
     *
     * @param area its cells
     * @param observed how many of them are usable
     * @param varied whether those differ
     */
    public record Block(Window area, int observed, boolean varied) implements Serializable {}

    /** The number of some values, their mean, and their mean squared distance from it. */
    public record Moments(long count, double mean, double variance) implements Serializable {
        static final Moments NONE = new Moments(0, 0, 0);

        static Moments of(double[] cells) {
            double[] values = Arrays.stream(cells).filter(Double::isFinite).toArray();
            double mean = Vectors.sum(values) / values.length;
            Arrays.setAll(values, i -> values[i] - mean);
            return values.length == 0
                    ? NONE
                    : new Moments(values.length, mean, Vectors.dot(values, values) / values.length);
        }

        Moments plus(Moments other) {
            double share = (double) other.count / Math.max(1, count + other.count);
            double step = other.mean - mean;
            return new Moments(
                    count + other.count,
                    mean + share * step,
                    (1 - share) * variance + share * other.variance + share * (1 - share) * step * step);
        }
    }

    /** Reads a tile's core. */
    public static Survey of(Tiling tiling, int tile, LayerSource layer, FillOptions options) {
        Window core = tiling.core(tile);
        Patch patch = checked(layer, core, options);
        Grid usable = patch.usable();
        List<Grid> layers = new ArrayList<>(List.of(patch.values()));
        patch.mask().ifPresent(layers::add);
        layers.addAll(patch.covariates());
        patch.values().errors().ifPresent(layers::add);
        long digest = patch.mask().isPresent() ? 1 : 0;
        boolean tiled = tiling.count() > 1;
        for (Grid grid : tiled ? layers : List.<Grid>of()) {
            for (double value : grid.toArray()) {
                digest = Seeds.hash(digest, Double.doubleToLongBits(value));
            }
        }
        List<Block> blocks = new ArrayList<>();
        Tiling parts = new Tiling(core.height(), core.width(), Mosaic.blockSide(tiling));
        for (int part = 0; part < parts.count(); part++) {
            blocks.add(block(usable, parts.core(part), core));
        }
        blocks.removeIf(block -> block.observed() == 0);
        WildCells.Found wild = WildCells.in(usable, Recipe.of(options));
        Grid sound = Targets.without(usable, wild.cells());
        boolean limited = (tiled && !HoleRule.of(options).isEmpty())
                || (usable.observed() == 0 && Double.isFinite(options.maxDistance()));
        int[] gaps = limited ? new int[0] : Targets.of(patch.values(), patch.in(options), false);
        double[] scaled = tiled ? scale(options).forward(sound).toArray() : new double[0];
        return new Survey(
                digest,
                blocks,
                Holes.rims(tiling, core, patch, options),
                wild,
                Extremes.of(sound),
                Moments.of(scaled),
                sample(scaled, tiling),
                gaps.length,
                Plausibility.deep(usable, gaps));
    }

    private static double[] sample(double[] cells, Tiling tiling) {
        int count = Math.min(cells.length, 1 + SAMPLE / tiling.count());
        return IntStream.range(0, count)
                .mapToDouble(i -> cells[(int) ((i + Seeds.uniform(0, i)) * cells.length / count)])
                .toArray();
    }

    /** Reads a rectangle, and refuses values that the transform cannot take. */
    static Patch checked(LayerSource layer, Window area, FillOptions options) {
        Patch patch = layer.read(area);
        return scale(options).transform() == Transform.NONE
                ? patch
                : located(area, () -> {
                    scale(options).forward(patch.usable());
                    return patch;
                });
    }

    private static Scale scale(FillOptions options) {
        return Scale.of(
                options.model().map(Model::transform).orElse(options.fit().transform()));
    }

    /** The number of usable cells in some tiles. */
    public static long observed(List<Survey> surveys) {
        return surveys.stream()
                .flatMap(survey -> survey.blocks().stream())
                .mapToLong(Block::observed)
                .sum();
    }

    /** The moments of their sound values. */
    static Moments moments(List<Survey> surveys) {
        return surveys.stream().map(Survey::moments).reduce(Moments.NONE, Moments::plus);
    }

    /** The ends of their sound values. */
    static Extremes extremes(List<Survey> surveys) {
        return surveys.stream().map(Survey::extremes).reduce(Extremes.NONE, Extremes::plus);
    }

    private static Block block(Grid usable, Window part, Window core) {
        int observed = 0;
        double first = Double.NaN;
        boolean varied = false;
        for (double value : usable.window(part.top(), part.left(), part.height(), part.width())
                .toArray()) {
            if (!Double.isNaN(value)) {
                first = observed++ == 0 ? value : first;
                varied |= value != first;
            }
        }
        return new Block(
                new Window(core.top() + part.top(), core.left() + part.left(), part.height(), part.width()),
                observed,
                varied);
    }

    /** Does work on a window, whose errors count rows and columns from its corner and must say so. */
    static <T> T located(Window window, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException problem) {
            if (window.top() + window.left() == 0) {
                throw problem;
            }
            throw new InputException(
                    "In the tile that starts at " + new Cell(window.top(), window.left()) + ", counting from there: "
                            + Messages.of(problem),
                    problem);
        }
    }
}
