package dev.wold;

import dev.wold.analyse.CompareOptions;
import dev.wold.analyse.Comparison;
import dev.wold.analyse.Plots;
import dev.wold.analyse.Predictability;
import dev.wold.analyse.Trial;
import dev.wold.analyse.TrialOptions;
import dev.wold.analyse.Validation;
import dev.wold.analyse.ValidationOptions;
import dev.wold.analyse.ZonalOptions;
import dev.wold.analyse.ZonalStatistics;
import dev.wold.analyse.Zones;
import dev.wold.describe.DescribeOptions;
import dev.wold.describe.Description;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.LikelihoodRatio;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.model.Derivation;
import dev.wold.model.Family;
import dev.wold.model.Inspection;
import dev.wold.model.Model;
import dev.wold.predict.Decomposition;
import dev.wold.predict.FillOptions;
import dev.wold.predict.ForecastOptions;
import dev.wold.predict.OneStep;
import dev.wold.predict.Past;
import dev.wold.predict.Prediction;
import dev.wold.predict.Predictor;
import dev.wold.predict.PredictorOptions;
import dev.wold.predict.SiteOptions;
import dev.wold.predict.Sites;
import dev.wold.predict.StackPrediction;
import dev.wold.run.Settings;
import dev.wold.simulate.Simulation;
import java.util.List;

/**
 * The commands as one-line calls. Each result's class has the fuller forms.
 *
 * <pre>{@code
 * Prediction filled = Wold.fill(grid);
 * Fit fit = Wold.fit(grid, Family.exp(2, 2), FitOptions.defaults().withTrend(Trend.LINEAR));
 * }</pre>
 */
public final class Wold {
    private Wold() {}

    /** Fills a grid's gaps, with nothing to configure. */
    public static Prediction fill(Grid grid) {
        return fill(grid, FillOptions.defaults());
    }

    /** Fills a grid's gaps. */
    public static Prediction fill(Grid grid, FillOptions options) {
        return Prediction.fill(grid, options);
    }

    /** Fills the gaps of all layers together, with nothing to configure. */
    public static StackPrediction fill(Stack stack) {
        return fill(stack, FillOptions.defaults());
    }

    /** Fills the gaps of all layers together. */
    public static StackPrediction fill(Stack stack, FillOptions options) {
        return StackPrediction.fill(stack, options);
    }

    /** Means and totals of a filled grid over zones, with their errors. */
    public static ZonalStatistics zonal(Prediction filled, Zones zones, ZonalOptions options) {
        return ZonalStatistics.of(filled, zones, options);
    }

    /** The same for each layer or period of a filled stack. */
    public static ZonalStatistics zonal(StackPrediction filled, Zones zones, ZonalOptions options) {
        return ZonalStatistics.of(filled, zones, options);
    }

    /** Extracts the field less its nugget, at every cell. */
    public static Prediction smooth(Grid grid, FillOptions options) {
        return Prediction.smooth(grid, options);
    }

    /** Extends a grid beyond its edges. */
    public static Prediction forecast(Grid grid, ForecastOptions options) {
        return Prediction.forecast(grid, options);
    }

    /** The best predictor of a cell from an infinite past. */
    public static Predictor predictor(Model model, PredictorOptions options) {
        return Predictor.of(model, options);
    }

    /** Chooses the gaps most worth measuring, or the observed cells least missed. */
    public static Sites sites(Grid grid, SiteOptions options) {
        return Sites.of(grid, options);
    }

    /** Fits the default model. */
    public static Fit fit(Grid grid) {
        return fit(grid, Family.tempered(), FitOptions.defaults());
    }

    /** Fits a family. */
    public static Fit fit(Grid grid, Family family, FitOptions options) {
        return Fit.of(grid, family, options);
    }

    /** Looks at a grid before modelling. */
    public static Description describe(Grid grid) {
        return Description.of(grid, DescribeOptions.defaults());
    }

    /** Takes a grid apart into periodic patterns, stripes and the rest. */
    public static Decomposition decompose(Grid grid) {
        return Decomposition.of(grid, FillOptions.defaults());
    }

    /** Ranks the usual families and simple baselines on cells that are held out. */
    public static Validation validate(Grid grid) {
        return Validation.of(grid, ValidationOptions.defaults());
    }

    /** Tests a fit against a larger one that holds it as a special case. */
    public static LikelihoodRatio lrt(Fit one, Fit other) {
        return LikelihoodRatio.of(one, other);
    }

    /** What a model implies, up to so many rows and columns of lag. */
    public static Inspection inspect(Model model, int lags) {
        return Inspection.of(model, lags);
    }

    /** Starts the derivation of another field's model, as in {@code Wold.derive(model).aggregate(2, 2).model()}. */
    public static Derivation derive(Model model) {
        return Derivation.of(model);
    }

    /** Each cell's mean and variance given earlier cells, under an arma, rcar or garch model. */
    public static OneStep oneStep(Grid grid, Model model) {
        return OneStep.of(grid, model, List.of());
    }

    /** {@code R²} from the quarter-plane past with its standard error, at horizons up to so many rows and columns. */
    public static Predictability predictability(Fit fit, int lags) {
        return Predictability.of(fit, Past.QUARTER, lags);
    }

    /** Tests whether grids are equally predictable, and whether they are parallel. */
    public static Comparison compare(List<Grid> grids, CompareOptions options) {
        return Comparison.of(grids, options);
    }

    /** Compares the treatments of a field trial. */
    public static Trial trial(Plots plots, TrialOptions options) {
        return Trial.of(plots, options);
    }

    /** Draws one field. */
    public static Grid simulate(Model model, int rows, int cols, long seed) {
        return Simulation.of(model, rows, cols, Settings.defaults().withSeed(seed))
                .draw(0);
    }
}
