package dev.wold.predict;

import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.internal.adapt.ScreeningErrors;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.layer.WindowLayer;
import dev.wold.predict.internal.past.WienerPredictor;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.screen.Screening;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.predict.internal.window.WindowFill;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A grid extended by gaps and then filled. The model is fitted before that, since some methods take no gaps. */
final class Forecast {
    private static final long MOST_CELLS = 1 << 24;

    private final Grid grid;
    private final ForecastOptions options;
    private final Grid extended;
    private final FillOptions fill;

    Forecast(Grid grid, ForecastOptions options) {
        int rows = grid.rows() + options.up() + options.down();
        int cols = grid.cols() + options.left() + options.right();
        if (rows == grid.rows() && cols == grid.cols()) {
            throw new InputException("Say how far to extend the grid, with {@down}, {@right}, {@up} or {@left}.");
        }
        if ((long) rows * cols > MOST_CELLS) {
            throw new InputException("A forecast holds at most " + MOST_CELLS + " cells, not " + rows + " × " + cols
                    + ". Extend the grid less far, or cut it to the part near the edge.");
        }
        if (options.fill().holesOnly()) {
            throw new InputException("A forecast's new cells all reach the edge, so it cannot keep to holes only.");
        }
        this.grid = grid;
        this.options = options;
        this.extended = grid.window(-options.up(), -options.left(), rows, cols);
        this.fill = options.fill().withStationary(options.fill().stationary() || isWiener());
    }

    private boolean isWiener() {
        return options.predictor() == Forecaster.WIENER;
    }

    Prediction predict() {
        fill.mask().ifPresent(mask -> cut(mask, "mask"));
        List<Grid> covariates = fill.fit().covariates();
        Recipe recipe = Recipe.of(fill);
        Recipe inner = recipe.withFit(fill.fit()
                .withCovariates(covariates.stream()
                        .map(covariate -> cut(covariate, "covariate"))
                        .toList()));
        Grid usable = Targets.required(extended, fill);
        Screening screening = Screening.of(usable, recipe);
        Grid sound = screening.sound(usable);
        WindowLayer layer = WindowLayer.of(sound, Targets.of(extended, fill, false), covariates);
        if (recipe.period() > 0) {
            if (isWiener()) {
                throw new InputException("Angles are forecast by kriging alone. Leave out {@predictor}.");
            }
            return Prediction.of(extended, WindowFill.of(layer, recipe).withScreening(screening));
        }
        FieldModel field =
                FieldModel.of(cut(sound, "grid"), inner).extended(sound, options.up(), options.left(), recipe);
        GapLaw law = WindowFill.of(layer.under(field), recipe);
        boolean recursive = isWiener() && law.applied().use().krigesValues();
        return Prediction.of(
                extended, ScreeningErrors.added(recursive ? wiener(field.data(), law) : law, () -> usable, screening));
    }

    /** The part of a grid of the extended shape that lies over the original. */
    private Grid cut(Grid whole, String what) {
        if (whole.rows() != extended.rows() || whole.cols() != extended.cols()) {
            throw new InputException("A " + what + " must cover the extended grid of " + extended.rows() + " × "
                    + extended.cols() + " cells, but it has " + whole.rows() + " × " + whole.cols() + ".");
        }
        return whole.window(options.up(), options.left(), grid.rows(), grid.cols());
    }

    /**
     * Replaces kriging beyond the edges. Given the data, any predictor's mean squared error is kriging's plus the square
     * of their difference. That is Kohli's (2.17) where the past is whole, and stays true where it is cut off.
     */
    private GapLaw wiener(Observations data, GapLaw law) {
        Map<String, Double> mean = Mean.coefficients(law.model());
        double[] trend = data.meanAt(mean, law.cells());
        double[] observed = Vectors.pick(
                Scale.of(law.model()).forward(Targets.usable(extended, fill)).toArray(), data.cells);
        double[] field = data.spread(Vectors.plus(observed, -1, data.meanAt(mean, data.cells)), 0);
        for (int t = 0; t < trend.length; t++) {
            field[law.cells()[t]] = law.means()[t] - trend[t];
        }
        WienerPredictor predictor = new WienerPredictor(Families.spectrum(law.model()), options);
        double[] continued = predictor.extend(cut(extended.withValues(field), "field"));
        double[] means = Vectors.plus(trend, 1, Vectors.pick(continued, law.cells()));
        double[] variances = new double[means.length];
        Arrays.setAll(variances, t -> law.variances()[t] + Math.pow(means[t] - law.means()[t], 2));
        List<Warning> more = new ArrayList<>(predictor.warnings());
        more.removeAll(law.warnings());
        return law.at(law.cells(), means, variances).withWarnings(more);
    }
}
