package dev.wold.analyse;

import dev.wold.describe.internal.Crop;
import dev.wold.estimate.internal.StatedErrors;
import dev.wold.grid.Grid;
import dev.wold.predict.Decomposition;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.StackPrediction;
import dev.wold.predict.internal.adapt.ScreeningErrors;
import dev.wold.predict.internal.holdout.HoldOut;
import dev.wold.predict.internal.holdout.Patches;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.law.UserUnits;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.layer.WindowLayer;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Window;
import dev.wold.predict.internal.screen.Screening;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.predict.internal.window.WindowFill;
import dev.wold.run.InputException;
import dev.wold.run.internal.Internal;
import dev.wold.run.internal.Parallel;
import dev.wold.run.internal.Seeds;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A quick test of a fill. Observed cells are hidden under copies of its gaps, predicted as the gaps were, and weighted to
 * the depths at which the gaps lie, so that the scores estimate the fill's own. A grid's model is not fitted again,
 * which flatters it on a small grid: {@link Validation} does fit again. Immutable.
 */
public final class ErrorBarCheck {
    private static final int LEAST_CELLS = 30;
    private static final double HIDDEN_SHARE = 0.3;
    private static final int LEAST_SIDE = 96;
    private static final int MOST_SIDE = 384;
    /** A window is so many times as wide as the deep gaps are deep, which leaves data on every side of a patch. */
    private static final double SIDE_PER_DEPTH = 8;

    private static final double DEEP = 0.95;
    /** The cells of all windows together, for each cell of depth: errors within a patch are alike, so wide ones need more. */
    private static final int WORK_PER_DEPTH = 6_000;

    private static final int LEAST_WORK = 36_000;
    private static final int MOST_WORK = 150_000;
    private static final int TINY = 4_000;
    private static final int MOST_ROUNDS = 8;
    /** Neighbours err alike, so scoring more cells would add cost and no precision. */
    private static final int MOST_SCORED = 10_000;

    /** A stack is checked on about half of each layer, within these sides. */
    private static final int LEAST_STACK_SIDE = 80;

    private static final int MOST_STACK_SIDE = 192;
    /** So many neighbours hold the guides that matter. A long series of small layers gets more, up to so many cells. */
    private static final int STACK_LAYERS = 16;

    private static final int STACK_WORK = 300_000;
    /** Each tested layer costs as much as it did in the fill. */
    private static final int LAYERS_PER_TEST = 10;

    private static final int LEAST_TESTED = 3;

    private final HiddenCells cells;
    private final GapDepths gaps;
    private final double scale;

    private ErrorBarCheck(HiddenCells cells, GapDepths gaps, double scale) {
        this.cells = cells;
        this.gaps = gaps;
        this.scale = scale;
    }

    /** Checks a fill, given the options that made it. Empty for a constant field or under 30 observed cells. */
    public static Optional<ErrorBarCheck> of(Prediction prediction, FillOptions options) {
        if (!prediction.guides().isEmpty()) {
            if (options.guides().isEmpty()) {
                throw new InputException(
                        "This layer was guided by others. Check its stack, or give the options with the guides.");
            }
            return of(Scene.of(prediction.input(), options), options, whole(prediction.input()))
                    .map(check -> check.scaledTo(stated(List.of(prediction))));
        }
        Grid usable = prediction
                .decomposition()
                .map(Decomposition::nonDeterministicPart)
                .orElseGet(() -> Targets.usable(prediction.input(), options));
        if (usable.observed() < LEAST_CELLS || prediction.exact()) {
            return Optional.empty();
        }
        Patches patches = Validation.patches(prediction.input(), options);
        double depth = patches.depthOf(DEEP);
        int side = (int) Math.max(LEAST_SIDE, Math.min(MOST_SIDE, SIDE_PER_DEPTH * depth));
        double work = Math.max(LEAST_WORK, Math.min(MOST_WORK, WORK_PER_DEPTH * depth));
        // Going over a grid more than twice finds little new, unless it is tiny.
        work = Math.min(work, Math.max(TINY, 2.0 * usable.size()));
        int rounds = patches.points() && usable.observed() < TINY
                ? MOST_ROUNDS
                : (int) Math.max(1, Math.min(MOST_ROUNDS, Math.rint(work / Math.min(usable.size(), side * side))));
        List<Crop> windows = Crop.wellObserved(usable, side, rounds);
        Recipe quiet = Recipe.of(options.withClasses(prediction.classes())
                        .withCircular(prediction.circular().orElse(0)))
                .quiet();
        HiddenCells cells = HiddenCells.pooled(Parallel.within(
                options.settings(),
                () -> Parallel.map(rounds, round -> {
                    Crop window = windows.get(round % windows.size());
                    UniformRandomProvider random =
                            Seeds.generator(options.settings().seed(), round);
                    return round(prediction, window, patches, random, MOST_SCORED / rounds, quiet);
                })));
        return of(cells, GapDepths.of(prediction), patches);
    }

    /** Hides cells of a window and predicts about so many of them as the fill did. Wild cells take no part. */
    private static HiddenCells round(
            Prediction fill, Crop window, Patches patches, UniformRandomProvider random, int most, Recipe recipe) {
        Screening screening = screening(fill, window, recipe);
        HoldOut cut = HoldOut.under(patches, screening.sound(window.grid()), HIDDEN_SHARE, random);
        List<Grid> covariates = window.of(recipe.fit().covariates());
        Recipe own = recipe.withFit(recipe.fit().withCovariates(covariates));
        // A posterior would take as long again for each of its draws.
        AppliedModel used = fill.law().applied();
        AppliedModel model = AppliedModel.of(used.model(), used.use()).shifted(window.top(), window.left());
        WindowLayer layer = WindowLayer.of(cut.training(), some(cut.hidden(), most, random), covariates)
                .under(FieldModel.under(model, cut.training(), own));
        GapLaw law = ScreeningErrors.added(
                WindowFill.of(layer, own), cut::training, new Screening(new int[0], screening.bounds(), 0));
        return new HiddenCells(cut.against(law), List.of(new HiddenSums(cut, law)));
    }

    /** The fill's own wild cells within a window. A part of a scene that was cut out unfilled is screened anew. */
    private static Screening screening(Prediction fill, Crop window, Recipe recipe) {
        Grid grid = window.grid();
        if (fill.filled() == 0) {
            return Screening.of(grid, recipe);
        }
        Window area = new Window(window.top(), window.left(), grid.rows(), grid.cols());
        int[] wild = fill.outliers().stream()
                .filter(cell -> area.contains(cell.row(), cell.col()))
                .mapToInt(cell -> area.index(cell.row(), cell.col()))
                .toArray();
        return Screening.given(grid, wild, recipe);
    }

    /**
     * Checks the fill of a stack, pooled over its layers. Cells are hidden in a few layers, and in those that share their
     * gaps, and filled again from the layers around them. Cells that no layer observes are left out, unless they are nearly
     * all the gaps.
     */
    public static Optional<ErrorBarCheck> of(StackPrediction stack, FillOptions options) {
        List<Prediction> layers = stack.layers();
        Prediction fullest =
                Collections.max(layers, Comparator.comparingDouble(layer -> layer.observed() * (layer.filled() + 1.0)));
        Optional<ErrorBarCheck> part =
                layers.stream().allMatch(layer -> layer.guides().isEmpty())
                        ? of(fullest, options)
                        : of(Scene.of(stack.input(), options), options, whole(fullest.input()));
        return part.map(check -> check.scaledTo(stated(layers)));
    }

    private static Window whole(Grid grid) {
        return new Window(0, 0, grid.rows(), grid.cols());
    }

    private static double stated(List<Prediction> layers) {
        StatedErrors errors = new StatedErrors(
                layers.get(0).input().rows(), layers.get(0).input().cols());
        layers.forEach(layer -> errors.add(0, layer.input(), layer.standardErrors()));
        return errors.size();
    }

    /**
     * For wold's own modules: checks a joint fill within an area. The result still has to be {@link #scaledTo} the fill.
     *
     * @hidden
     */
    @Internal
    public static Optional<ErrorBarCheck> of(Scene scene, FillOptions options, Window area) {
        int side = (int) Math.max(LEAST_STACK_SIDE, Math.min(MOST_STACK_SIDE, Math.sqrt(area.size() / 2.0)));
        int layers = Math.max(
                STACK_LAYERS, Math.min(scene.all().size() / 5, STACK_WORK / Math.min(area.size(), side * side)));
        StackHoldOut stack = new StackHoldOut(scene, options, area, side, layers);
        int tested = Math.max(LEAST_TESTED, Math.min(scene.layers().size() / LAYERS_PER_TEST, layers / 3));
        StackHoldOut.Round round = stack.hide(
                tested,
                HIDDEN_SHARE,
                Optional.empty(),
                Seeds.generator(options.settings().seed(), 0));
        return round.tested().isEmpty()
                ? Optional.empty()
                : Optional.of(stack.fill(round, options, warning -> {}))
                        .filter(cells -> cells.size() > 0)
                        .map(cells -> new ErrorBarCheck(cells, GapDepths.withoutErrors(stack.gaps), 1));
    }

    private static Optional<ErrorBarCheck> of(HiddenCells cells, GapDepths gaps, Patches patches) {
        boolean filled = Arrays.stream(gaps.counts).sum() > 0;
        return cells.size() == 0
                ? Optional.empty()
                : Optional.of(new ErrorBarCheck(cells, filled ? gaps : GapDepths.withoutErrors(patches.counts()), 1));
    }

    /** About so many of the cells, at random. */
    private static int[] some(int[] cells, int most, UniformRandomProvider random) {
        return Arrays.stream(cells)
                .filter(cell -> random.nextInt(cells.length) < most)
                .toArray();
    }

    /**
     * The check of a scene, from that of a part of it.
     *
     * @param standardError the root mean square of the standard errors of all the scene's filled cells
     */
    public ErrorBarCheck scaledTo(double standardError) {
        double ratio = standardError / cells.standardError(gaps);
        return ratio > 0 && Double.isFinite(ratio) ? new ErrorBarCheck(cells, gaps, ratio) : this;
    }

    /** The scores to expect of the fill, with 95% intervals. Their cells are those that were hidden and scored. Of classes only the coverage has a meaning: it is the share that are right. */
    public Scores scores() {
        return scores(Scores.USUAL_LEVEL);
    }

    /** The same with intervals at another level. */
    public Scores scores(double level) {
        UserUnits.requireLevel(level);
        return cells.scores(gaps, level).weighted(cells.size(), scale);
    }

    /**
     * The share of the real gaps that lie no deeper than hidden cells did. For the rest the scores lean on the model's
     * own standard errors, and are no test of them.
     */
    public double reach() {
        return cells.reach(gaps.counts);
    }

    /**
     * How the 95% intervals of sums fared, such as {@link ZonalStatistics} gives.
     *
     * @param side that of the squares over which the hidden cells were added up
     * @param count the number of squares
     * @param coverage the share whose interval held the true sum
     */
    public record Sums(int side, int count, double coverage) {}

    /** The coverage of sums, which is worked out at each call. Empty for classes and angles, and if the hidden cells lie too far apart. */
    public Optional<Sums> sums() {
        List<Boolean> held = cells.sumsHeld();
        return held.isEmpty()
                ? Optional.empty()
                : Optional.of(new Sums(
                        HiddenSums.SIDE, held.size(), (double) Collections.frequency(held, true) / held.size()));
    }

    /** Each error over its standard error, on the model's scale. They are standard normal if the model holds. */
    public double[] standardisedErrors() {
        return cells.standardised();
    }

    /** The share of the hidden cells within their intervals, at a level from 0 to 1, weighted as the scores are. */
    public double coverage(double level) {
        if (!(level >= 0 && level <= 1)) {
            throw new InputException("The level of an interval must lie from 0 to 1, not " + level + ".");
        }
        double score = UserUnits.reach(level);
        return cells.share(gaps.counts, error -> Math.abs(error) <= score);
    }

    @Override
    public String toString() {
        return "Hidden cells: " + scores();
    }
}
