package dev.wold.predict;

import dev.wold.estimate.Fit;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.model.Model;
import dev.wold.predict.internal.fill.Filler;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.predict.internal.fill.Signal;
import dev.wold.predict.internal.fill.Targets;
import dev.wold.predict.internal.fill.UserUnits;
import dev.wold.predict.internal.scene.Solved;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.Warning;
import dev.wold.run.internal.Internal;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Predicted values with their standard errors, in the user's units and on the input's place on the map. Immutable. */
public final class Prediction {
    private final Solved solved;
    private final Grid input;
    private final UserUnits units;
    private final Model model;
    private final Optional<Fit> fit;
    private final Optional<Decomposition> decomposition;
    private final List<Warning> warnings;

    private Prediction(Solved solved) {
        Kriged kriged = solved.kriged();
        this.solved = solved;
        this.input = solved.input();
        this.decomposition = solved.parts().map(Decomposition::new);
        this.units = new UserUnits(input, kriged);
        this.model = kriged.model;
        this.fit = solved.fit();
        List<Warning> all = new ArrayList<>(fit.map(Fit::warnings).orElse(List.of()));
        all.addAll(kriged.warnings);
        all.addAll(units.warnings());
        this.warnings = List.copyOf(all);
    }

    /**
     * For wold's own modules. Its argument is internal, and so it is outside the compatibility promise.
     *
     * @hidden
     */
    @Internal
    public static Prediction of(Solved solved) {
        return new Prediction(solved);
    }

    /**
     * For wold's own modules: a rectangle of this prediction.
     *
     * @hidden
     */
    @Internal
    public Prediction within(Window area) {
        return area.equals(new Window(0, 0, input.rows(), input.cols())) ? this : of(solved.within(area));
    }

    /**
     * Fills a grid's gaps, in tiles if the heap is too small to solve it at once. Observed cells come back unchanged with
     * standard error 0; a gap's includes the nugget.
     */
    public static Prediction fill(Grid grid, FillOptions options) {
        return StackPrediction.fill(Stack.of(List.of(grid)), options).layers().get(0);
    }

    /** Extracts the signal at every cell: the field less its nugget. A model that is fitted here gets a nugget. */
    public static Prediction smooth(Grid grid, FillOptions options) {
        return Parallel.within(options.settings(), () -> {
            Filler filler = Filler.of(grid, options.withFamily(options.family().withNugget()));
            return of(new Solved(grid, Signal.withoutNugget(filler, Targets.of(grid, options, true)), filler.fit()));
        });
    }

    /** Extracts one part of a sum at every cell. Parts count from 0, and the first includes the trend. */
    public static Prediction smooth(Grid grid, int part, FillOptions options) {
        return Parallel.within(options.settings(), () -> {
            Signal.requirePart(options, part);
            Filler filler = Filler.of(grid, options);
            return of(new Solved(grid, Signal.part(filler, part, Targets.of(grid, options, true)), filler.fit()));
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
        return units.screening().outliers(input.cols());
    }

    /**
     * Whether the values are classes. Each gap then has the likeliest, its standard error is the chance that this is
     * wrong, and its interval holds that class alone.
     */
    public boolean classes() {
        return units.screening().classes();
    }

    /** The model that predicted, with its trend as estimated from all cells. */
    public Model model() {
        return model;
    }

    /** How the model was fitted, unless it was given. It has no standard errors. */
    public Optional<Fit> fit() {
        return fit;
    }

    /** The parts that were filled separately, if that was asked for. The model is then that of the rest. */
    public Optional<Decomposition> decomposition() {
        return decomposition;
    }

    /** The other layers or guides that mattered most, the largest share first. The model is of what they leave unexplained. */
    public List<GuideShare> guides() {
        return solved.guides();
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
