package dev.wold.predict;

import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.predict.internal.dates.Schedule;
import dev.wold.predict.internal.dates.TimeStep;
import dev.wold.predict.internal.recipe.Stage;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.run.internal.Draft;
import dev.wold.run.internal.Internal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Which model predicts a grid, and which of its gaps. Immutable: each {@code with} method returns a changed copy. */
public final class FillOptions {
    private static final int SMALLEST_TILE = 32;
    private static final int LARGEST_TILE = 4096;

    private final Values values;

    private static final class Values extends Draft<Values> {
        Family family = Family.tempered();
        FitOptions fit = FitOptions.defaults();

        @Nullable
        Model model;

        boolean stationary;

        @Nullable
        Grid mask;

        double maxDistance = Double.POSITIVE_INFINITY;
        boolean holesOnly;
        boolean decompose;
        OptionalInt tile = OptionalInt.empty();
        boolean local;
        boolean footprint;
        OptionalLong maxHole = OptionalLong.empty();
        Optional<Boolean> wrap = Optional.empty();
        double rangeLow = Double.NEGATIVE_INFINITY;
        double rangeHigh = Double.POSITIVE_INFINITY;
        boolean rangeDetection = true;
        boolean keepOutliers;
        Optional<Boolean> classes = Optional.empty();
        OptionalDouble circular = OptionalDouble.empty();
        boolean separately;
        boolean seenOnly;
        List<Grid> guides = List.of();
        List<Stack> guideStacks = List.of();
        Schedule schedule = Schedule.NONE;
        double maxTimeGap = Double.POSITIVE_INFINITY;
        Set<Stage> skipped = Set.of();
    }

    private FillOptions(Values values) {
        this.values = values;
    }

    /** The options of the command line when none is given. */
    public static FillOptions defaults() {
        return new FillOptions(new Values());
    }

    private FillOptions with(Consumer<Values> change) {
        return new FillOptions(values.with(change));
    }

    /** Sets the family that is fitted when no model is given. */
    public FillOptions withFamily(Family family) {
        return with(copy -> copy.family = family);
    }

    /** Sets the options of that fit; its covariates and settings also apply to a given model. */
    public FillOptions withFit(FitOptions fit) {
        return with(copy -> copy.fit = fit);
    }

    /** Sets a model whose parameters and trend count as known, so that nothing is fitted. */
    public FillOptions withModel(Model model) {
        return with(copy -> copy.model = model);
    }

    /** Sets whether the default fit's local adjustments are turned off. */
    public FillOptions withStationary(boolean stationary) {
        return with(copy -> copy.stationary = stationary);
    }

    /** Sets a grid of the same shape whose zeros and gaps mark cells that are neither filled nor used. */
    public FillOptions withMask(Grid mask) {
        return with(copy -> copy.mask = mask);
    }

    /** Sets the greatest distance in cells from the data at which a gap is filled. */
    public FillOptions withMaxDistance(double maxDistance) {
        if (!(maxDistance >= 0)) {
            throw new InputException("{@max-distance} must be at least 0 cells, not " + maxDistance + ".");
        }
        return with(copy -> copy.maxDistance = maxDistance);
    }

    /** Sets whether gaps that reach the grid's edge are left as they are. */
    public FillOptions withHolesOnly(boolean holesOnly) {
        return with(copy -> copy.holesOnly = holesOnly);
    }

    /** Sets the side of the tiles that {@code fill} works in. Without it, only large grids are tiled. */
    public FillOptions withTile(int side) {
        if (side < SMALLEST_TILE || side > LARGEST_TILE) {
            throw new InputException(
                    "{@tile} takes from " + SMALLEST_TILE + " to " + LARGEST_TILE + " cells a side, not " + side + ".");
        }
        return with(copy -> copy.tile = OptionalInt.of(side));
    }

    /** Sets whether {@code fill} fits a model to each tile and blends them, for a scene whose character changes. */
    public FillOptions withLocal(boolean local) {
        return with(copy -> copy.local = local);
    }

    /** The side of the tiles, if one was asked for. */
    public OptionalInt tile() {
        return values.tile;
    }

    /** Whether each tile gets its own model. */
    public boolean local() {
        return values.local;
    }

    /** Sets whether a fill finds waves and stripes first, and fills them and the rest separately. */
    public FillOptions withDecompose(boolean decompose) {
        return with(copy -> copy.decompose = decompose);
    }

    /** Whether a fill finds waves and stripes first. */
    public boolean decompose() {
        return values.decompose;
    }

    /** The family that is fitted when no model is given. */
    public Family family() {
        return values.family;
    }

    /** The options of that fit. */
    public FitOptions fit() {
        return values.fit;
    }

    /** A model whose parameters and trend count as known, so that nothing is fitted. */
    public Optional<Model> model() {
        return Optional.ofNullable(values.model);
    }

    /** Whether the default fit's local adjustments are turned off. */
    public boolean stationary() {
        return values.stationary;
    }

    /** A grid of the same shape whose zeros and gaps mark cells that are neither filled nor used. */
    public Optional<Grid> mask() {
        return Optional.ofNullable(values.mask);
    }

    /** The greatest distance in cells from the data at which a gap is filled. */
    public double maxDistance() {
        return values.maxDistance;
    }

    /** Whether gaps that reach the grid's edge are left as they are. */
    public boolean holesOnly() {
        return values.holesOnly;
    }

    /** Sets the values that a fill and its intervals may not pass. An infinite end is left open. */
    public FillOptions withRange(double low, double high) {
        if (!(low < high)) {
            throw new InputException(
                    "The low end of {@range} must lie below its high end, not " + low + " and " + high + ".");
        }
        return with(copy -> {
            copy.rangeLow = low;
            copy.rangeHigh = high;
        });
    }

    /** The least value of a fill, or minus infinity. */
    public double rangeLow() {
        return values.rangeLow;
    }

    /** The greatest value of a fill, or infinity. */
    public double rangeHigh() {
        return values.rangeHigh;
    }

    /**
     * Sets whether an open end of the range is taken from the valid range that a file declares or, under the default
     * fit, from a floor or ceiling on which many cells sit. It is, unless this turns it off.
     */
    public FillOptions withRangeDetection(boolean rangeDetection) {
        return with(copy -> copy.rangeDetection = rangeDetection);
    }

    /** Whether an open end of the range is taken from the file or the data. */
    public boolean rangeDetection() {
        return values.rangeDetection;
    }

    /** Sets whether the default fit uses every cell, even one that is far out of line with those around it. */
    public FillOptions withKeepOutliers(boolean keepOutliers) {
        return with(copy -> copy.keepOutliers = keepOutliers);
    }

    /** Whether the default fit uses every cell. */
    public boolean keepOutliers() {
        return values.keepOutliers;
    }

    /** Sets whether the values are classes, such as kinds of land cover. Unless it is set, a file's colour table says so. */
    public FillOptions withClasses(boolean classes) {
        return with(copy -> copy.classes = Optional.of(classes));
    }

    /** Whether the values are classes, if that was set. */
    public Optional<Boolean> classes() {
        return values.classes;
    }

    /**
     * Sets that the values are angles, given a full turn such as 360; or with 0, that they are not. Unless it is set, a
     * file's CF name for a direction says so.
     */
    public FillOptions withCircular(double period) {
        if (!(period >= 0 && Double.isFinite(period))) {
            throw new InputException(
                    "{@circular} takes the size of a full turn, such as 360, or 0 for plain numbers; not " + period
                            + ".");
        }
        return with(copy -> copy.circular = OptionalDouble.of(period));
    }

    /** A full turn, or 0 for plain numbers, if that was set. */
    public OptionalDouble circular() {
        return values.circular;
    }

    /** Sets the seed, threads and progress listener. */
    public FillOptions withSettings(Settings settings) {
        return withFit(values.fit.withSettings(settings));
    }

    /** The seed, threads and progress listener. */
    public Settings settings() {
        return values.fit.settings();
    }

    /** Sets whether each layer of a stack is filled without help from the others. */
    public FillOptions withSeparately(boolean separately) {
        return with(copy -> copy.separately = separately);
    }

    /** Whether each layer of a stack is filled without help from the others. */
    public boolean separately() {
        return values.separately;
    }

    /** Sets other grids of the same cells that may help, such as other dates, bands or sensors. They may have gaps. */
    public FillOptions withGuides(List<Grid> guides) {
        return with(copy -> copy.guides = List.copyOf(guides));
    }

    /** Other grids of the same cells that may help. */
    public List<Grid> guides() {
        return values.guides;
    }

    /** Sets series of the same cells that may help, such as a coarser sensor's. They meet the layers by their times. */
    public FillOptions withGuideStacks(List<Stack> guides) {
        return with(copy -> copy.guideStacks = List.copyOf(guides));
    }

    /** Series of the same cells that may help. */
    public List<Stack> guideStacks() {
        return values.guideStacks;
    }

    /**
     * Sets a stack's results to come at even steps, in place of its own dates.
     *
     * @param step such as {@code 6h}, {@code 5d}, {@code 1month} or {@code 1year}
     */
    public FillOptions withEvery(String step) {
        return with(copy -> copy.schedule = copy.schedule.withEvery(TimeStep.parse(step, "{@every}")));
    }

    /** Sets the first date of a stack's results, which is otherwise its own first. */
    public FillOptions withFrom(LocalDateTime date) {
        return with(copy -> copy.schedule = copy.schedule.withFrom(Schedule.days(date)));
    }

    /** Sets the last date that they may have, which is otherwise the stack's last. */
    public FillOptions withTo(LocalDateTime date) {
        return with(copy -> copy.schedule = copy.schedule.withTo(Schedule.days(date)));
    }

    /** Sets a stack's results to come at these dates, in place of its own. */
    public FillOptions withAt(List<LocalDateTime> dates) {
        return with(copy -> copy.schedule =
                copy.schedule.withAt(dates.stream().map(Schedule::days).toList()));
    }

    /**
     * The dates that were asked for.
     *
     * @hidden
     */
    @Internal
    public Schedule schedule() {
        return values.schedule;
    }

    /**
     * Sets how far a layer without data may lie from a date with data. One that lies farther is left empty.
     *
     * @param gap such as {@code 30d}, or a plain number in the unit of a stack's times
     */
    public FillOptions withMaxTimeGap(String gap) {
        return with(
                copy -> copy.maxTimeGap = TimeStep.parse(gap, "{@max-time-gap}").longest());
    }

    /** That distance in days or in the unit of a stack's times, or infinity. */
    public double maxTimeGap() {
        return values.maxTimeGap;
    }

    /** Sets whether the cells that no layer observes, such as land in a series of the sea, are left as they are. */
    public FillOptions withSeenOnly(boolean seenOnly) {
        return with(copy -> copy.seenOnly = seenOnly);
    }

    /** Whether the cells that no layer observes are left as they are. */
    public boolean seenOnly() {
        return values.seenOnly;
    }

    /** Sets the most cells that a gap may have; larger ones are left whole. {@code Long.MAX_VALUE} lifts the limit. */
    public FillOptions withMaxHole(long cells) {
        if (cells < 0) {
            throw new InputException("{@max-hole} takes a number of cells, which is at least 0, not " + cells + ".");
        }
        return with(copy -> copy.maxHole = cells == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(cells));
    }

    /** The most cells that a gap may have, if there is a limit. */
    public OptionalLong maxHole() {
        return values.maxHole;
    }

    /** Sets whether {@code fill} keeps to the convex outline of the observed cells, and so leaves a tilted scene's collar. */
    public FillOptions withFootprint(boolean footprint) {
        return with(copy -> copy.footprint = footprint);
    }

    /** Whether {@code fill} keeps to the convex outline of the observed cells. */
    public boolean footprint() {
        return values.footprint;
    }

    /** Sets whether {@code fill} joins the east and west edges. Otherwise it does where the longitudes span 360°. */
    public FillOptions withWrap(boolean wrap) {
        return with(copy -> copy.wrap = Optional.of(wrap));
    }

    /** Whether the east and west edges are joined, if that was said. */
    public Optional<Boolean> wrap() {
        return values.wrap;
    }

    /**
     * For the benchmark: switches off stages of the default fill.
     *
     * @hidden
     */
    @Internal
    public FillOptions withSkipped(Set<Stage> stages) {
        return with(copy -> copy.skipped = Set.copyOf(stages));
    }

    /**
     * The stages that are switched off.
     *
     * @hidden
     */
    @Internal
    public Set<Stage> skipped() {
        return values.skipped;
    }
}
