package dev.wold.predict;

import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.internal.fill.Filler;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.predict.internal.fill.Targets;
import dev.wold.predict.internal.past.WienerPredictor;
import dev.wold.predict.internal.scene.Solved;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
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
        FillOptions inner = fill.withFit(fill.fit()
                .withCovariates(fill.fit().covariates().stream()
                        .map(covariate -> cut(covariate, "covariate"))
                        .toList()));
        Filler filler = extend(Filler.of(
                grid, fill.mask().map(mask -> inner.withMask(cut(mask, "mask"))).orElse(inner)));
        Kriged kriged = filler.fill(Targets.of(extended, fill, false));
        return Prediction.of(
                new Solved(extended, isWiener() && !filler.exact() ? wiener(filler, kriged) : kriged, filler.fit()));
    }

    /** The part of a grid of the extended shape that lies over the original. */
    private Grid cut(Grid whole, String what) {
        if (whole.rows() != extended.rows() || whole.cols() != extended.cols()) {
            throw new InputException("A " + what + " must cover the extended grid of " + extended.rows() + " × "
                    + extended.cols() + " cells, but it has " + whole.rows() + " × " + whole.cols() + ".");
        }
        return whole.window(options.up(), options.left(), grid.rows(), grid.cols());
    }

    /** The same model and observations, with rows and columns counted from the extended grid's corner. */
    private Filler extend(Filler filler) {
        Model model = Mean.shifted(filler.model(), -options.up(), -options.left());
        List<String> estimated = filler.data().design.names();
        Map<String, Double> known = new LinkedHashMap<>(Mean.coefficients(model));
        known.keySet().removeAll(estimated);
        Grid scaled = Scale.of(model).forward(Targets.usable(extended, fill));
        Observations data =
                new Observations(scaled, known, estimated, fill.fit().covariates());
        return new Filler(data, model, filler.fit(), filler.exact(), fill);
    }

    /**
     * Replaces kriging beyond the edges. Given the data, any predictor's mean squared error is kriging's plus the square
     * of their difference. That is Kohli's (2.17) where the past is whole, and stays true where it is cut off.
     */
    private Kriged wiener(Filler filler, Kriged kriged) {
        Observations data = filler.data();
        Map<String, Double> mean = Mean.coefficients(kriged.model);
        double[] trend = data.meanAt(mean, kriged.cells);
        double[] observed = Vectors.pick(
                Scale.of(kriged.model).forward(Targets.usable(extended, fill)).toArray(), data.cells);
        double[] field = data.spread(Vectors.plus(observed, -1, data.meanAt(mean, data.cells)), 0);
        for (int t = 0; t < trend.length; t++) {
            field[kriged.cells[t]] = kriged.means[t] - trend[t];
        }
        WienerPredictor predictor = new WienerPredictor(Families.spectrum(kriged.model), options);
        double[] continued = predictor.extend(cut(extended.withValues(field), "field"));
        double[] means = Vectors.plus(trend, 1, Vectors.pick(continued, kriged.cells));
        double[] variances = new double[means.length];
        Arrays.setAll(variances, t -> kriged.variances[t] + Math.pow(means[t] - kriged.means[t], 2));
        List<Warning> warnings = new ArrayList<>(kriged.warnings);
        warnings.addAll(predictor.warnings());
        return new Kriged(
                kriged.cells,
                means,
                variances,
                kriged.model,
                warnings.stream().distinct().toList());
    }
}
