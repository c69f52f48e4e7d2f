package dev.wold.predict;

import dev.wold.estimate.Fit;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.model.Model;
import dev.wold.predict.internal.adapt.ScreeningErrors;
import dev.wold.predict.internal.draw.JointLaw;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.law.UserUnits;
import dev.wold.predict.internal.layer.Signal;
import dev.wold.predict.internal.layer.WindowLayer;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.scene.Window;
import dev.wold.predict.internal.screen.Circle;
import dev.wold.predict.internal.screen.Plausibility;
import dev.wold.predict.internal.screen.Screening;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.predict.internal.window.WindowFill;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Internal;
import dev.wold.run.internal.Labels;
import dev.wold.run.internal.Parallel;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Predicted values with their standard errors, in the user's units and on the input's place on the map. Immutable. */
public final class Prediction {
    private final Grid input;
    private final GapLaw law;
    private final UserUnits units;
    private final boolean strays;
    private final List<AutomaticCall> calls;
    private final List<Warning> warnings;

    private Prediction(Grid input, GapLaw law) {
        this.input = input;
        this.law = law;
        this.units = new UserUnits(input, law);
        Plausibility review = units.plausibility();
        this.strays = review.strays() || !law.extrapolation().isEmpty();
        this.calls = units.calls().entrySet().stream()
                .map(call -> AutomaticCall.of(call.getKey(), call.getValue(), input.cols()))
                .toList();
        this.warnings = Stream.concat(law.warnings(outliers(), calls).stream(), review.warnings().stream())
                .toList();
    }

    /**
     * For wold's own modules: a law laid over its grid. It is outside the compatibility promise, as are the next few.
     *
     * @hidden
     */
    @Internal
    public static Prediction of(Grid input, GapLaw law) {
        return new Prediction(input, law);
    }

    /**
     * The joint law of the predicted cells.
     *
     * @hidden
     */
    @Internal
    public GapLaw law() {
        return law;
    }

    /**
     * The cells that were predicted, numbered row after row.
     *
     * @hidden
     */
    @Internal
    public int[] predictedCells() {
        return law.cells();
    }

    /**
     * What a function makes of the first angle and the period, if the values are angles.
     *
     * @hidden
     */
    @Internal
    public <T> Optional<T> onCircle(BiFunction<Double, Double, T> function) {
        return law.circle().map(circle -> function.apply(circle.start(), circle.period()));
    }

    /**
     * A rectangle of this prediction.
     *
     * @hidden
     */
    @Internal
    public Prediction within(Window area) {
        int cols = input.cols();
        return area.equals(new Window(0, 0, input.rows(), cols))
                ? this
                : of(
                        area.cut(input),
                        law.moved(cell -> area.contains(cell / cols, cell % cols)
                                        ? area.index(cell / cols, cell % cols)
                                        : -1)
                                .under(law.applied().shifted(area.top(), area.left())));
    }

    /**
     * False for a layer that was left for want of data.
     *
     * @hidden
     */
    @Internal
    public boolean modelled() {
        return law.applied().use() != Use.NONE;
    }

    /**
     * Whether the trend explains the values exactly.
     *
     * @hidden
     */
    @Internal
    public boolean exact() {
        return law.applied().use() == Use.MEAN;
    }

    /**
     * Whether it lies far from its data, in place or in value, which hidden cells cannot show.
     *
     * @hidden
     */
    @Internal
    public boolean strays() {
        return strays;
    }

    /**
     * Fills a grid's gaps, in tiles if the heap is too small to solve it at once. Observed cells come back unchanged with
     * standard error 0; a gap's includes the nugget.
     */
    public static Prediction fill(Grid grid, FillOptions options) {
        return StackPrediction.fill(Stack.of(List.of(grid)), options).layers().get(0);
    }

    /**
     * Extracts the signal at every cell: the field less its nugget. A model that is fitted here gets a nugget. Wild cells,
     * bounds and classes are treated as in a fill.
     */
    public static Prediction smooth(Grid grid, FillOptions options) {
        boolean known = grid.errors().isPresent();
        return extract(
                grid,
                OptionalInt.empty(),
                known ? options : options.withFamily(options.family().withNugget()));
    }

    /** Extracts one part of a sum at every cell. Parts count from 0, and the first includes the trend and keeps to the range. */
    public static Prediction smooth(Grid grid, int part, FillOptions options) {
        Signal.requirePart(options, part);
        if (options.circular().orElse(0) > 0) {
            throw new InputException(
                    "Angles are not sums of parts. Leave out {@part}, or treat them as plain numbers with {@circular 0}.");
        }
        FillOptions numbers = options.withClasses(false);
        return extract(
                grid,
                OptionalInt.of(part),
                part == 0 ? numbers : numbers.withRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    private static Prediction extract(Grid grid, OptionalInt part, FillOptions options) {
        return Parallel.within(options.settings(), () -> {
            Recipe recipe = Recipe.of(options).extracting(part);
            Grid usable = Targets.required(grid, options);
            Screening screening = Screening.of(usable, recipe);
            WindowLayer layer = WindowLayer.of(
                    screening.sound(usable),
                    Targets.of(grid, options, true),
                    options.fit().covariates());
            return of(grid, ScreeningErrors.added(WindowFill.of(layer, recipe), () -> usable, screening));
        });
    }

    /**
     * Extends a grid beyond its edges, and fills its gaps. The result's {@link #input}, its place on the map and its
     * model's trend all refer to the extended grid.
     */
    public static Prediction forecast(Grid grid, ForecastOptions options) {
        return Parallel.within(options.fill().settings(), () -> new Forecast(grid, options).predict());
    }

    /** The grid that went in. */
    public Grid input() {
        return input;
    }

    /** The predictions: under a transform, the mean in the user's units. Gaps that were left out stay gaps. */
    public Grid values() {
        return units.values();
    }

    /** The standard errors. */
    public Grid standardErrors() {
        return units.standardErrors();
    }

    /** The lower ends of the intervals at a level such as 0.95. */
    public Grid lower(double level) {
        return units.bound(level, -1);
    }

    /** The upper ends of the intervals at a level such as 0.95. */
    public Grid upper(double level) {
        return units.bound(level, 1);
    }

    /**
     * Plausible results: observed cells as they are, and each predicted cell with its own mean, error and bounds. Their
     * errors go together, so any sum or other function of the grid varies among them as much as it is in doubt. A draw
     * depends only on the seed and its number; a later release may draw other grids for the same seed.
     *
     * @throws InputException for classes, or unless the count is from 1 to 10,000
     */
    public List<Grid> draws(int count, long seed) {
        return IntStream.range(0, count).mapToObj(members(count, seed)).toList();
    }

    /**
     * The chance that each cell is above a limit, which is 0 or 1 where it was observed.
     *
     * @throws InputException for classes
     */
    public Grid chanceAbove(double limit) {
        return joint().chanceAbove(limit);
    }

    /**
     * The same {@link #draws} one at a time, for one thread.
     *
     * @hidden
     */
    @Internal
    public IntFunction<Grid> members(int count, long seed) {
        return joint().members(seed, count);
    }

    /**
     * The margins and the joint errors.
     *
     * @hidden
     */
    @Internal
    public JointLaw joint() {
        return new JointLaw(input, law, units);
    }

    /** The number of cells that had a value. */
    public int observed() {
        return input.observed();
    }

    /** The number of gaps that now have one. */
    public int filled() {
        return values().observed() - input.observed();
    }

    /** The observed cells that were found wild, in reading order. They come back unchanged, and took no part. */
    public List<Cell> outliers() {
        return units.outliers();
    }

    /** The judgements of the default fill that changed this result. */
    public List<AutomaticCall> calls() {
        return calls;
    }

    /**
     * For wold's own modules: the cells of each call, by its code, numbered row after row.
     *
     * @hidden
     */
    @Internal
    public Map<String, BitSet> calledCells() {
        Map<String, BitSet> cells = new LinkedHashMap<>();
        units.calls().forEach((kind, own) -> cells.put(Labels.of(kind), own));
        return cells;
    }

    /**
     * Whether the values are classes. Each gap then has the likeliest, its standard error is the chance that this is
     * wrong, and its interval holds that class alone.
     */
    public boolean classes() {
        return law.applied().use() == Use.CLASSES;
    }

    /**
     * A full turn, if the values are angles. Errors are then arcs, and an interval runs from its lower end the way that
     * angles grow, so where it passes the end of the turn its upper end is the smaller number. The model is that of the
     * sine or the cosine.
     */
    public OptionalDouble circular() {
        return law.circle().stream().mapToDouble(Circle::period).findFirst();
    }

    /** The model that predicted, with its trend as estimated from all cells. */
    public Model model() {
        return law.model();
    }

    /** How the model was fitted, unless it was given. It has no standard errors. */
    public Optional<Fit> fit() {
        return Optional.ofNullable(law.applied().fit());
    }

    /** The parts that were filled separately, if that was asked for. The model is then that of the rest. */
    public Optional<Decomposition> decomposition() {
        return law.parts();
    }

    /** The other layers or guides that mattered most, the largest share first. The model is of what they leave unexplained. */
    public List<GuideShare> guides() {
        return law.guides();
    }

    /** What limits the trust in these predictions, the fit's warnings included. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return filled() + " cells predicted from " + observed() + " under " + model().family();
    }
}
