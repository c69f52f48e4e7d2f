package dev.wold.estimate.internal;

import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.MedianPolish;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A grid made ready for the options of a fit: transformed, with its mean split into a known and an estimated part.
 *
 * @param data the observations on the model's scale
 * @param scale that scale
 * @param otherParameters how many parameters the preparation itself estimated
 * @param exact whether the mean explains the values to within rounding, so that nothing is left to model
 */
public record Preparation(Observations data, Scale scale, int otherParameters, boolean exact) {
    private static final int LEAST_CELLS = 3;
    /** What a trend's fit may leave of the values' range by rounding. */
    private static final double ROUNDING = 1e-13;
    /** The values themselves are good to a few units in their last place. */
    private static final int LAST_PLACES = 4;

    /** Prepares a grid, choosing a Box-Cox power if one is asked for. */
    public static Preparation of(Grid grid, FitOptions options) {
        requireCells(grid.observed(), LEAST_CELLS);
        Transform transform = options.transform() == Transform.NONE
                ? options.start().map(Model::transform).orElse(Transform.NONE)
                : options.transform();
        Double fixedPower = options.fixed().get(Scale.LAMBDA);
        if (transform != Transform.BOXCOX) {
            return on(Scale.of(transform), grid, options);
        }
        return on(
                fixedPower == null ? BoxCox.choose(grid, options.settings().seed()) : new Scale(transform, fixedPower),
                grid,
                options);
    }

    /** Prepares a grid on a scale that is already chosen. */
    public static Preparation on(Scale scale, Grid grid, FitOptions options) {
        Grid scaled = scale.forward(grid);
        boolean polish = options.trend() == Trend.POLISH;
        Map<String, Double> known = new LinkedHashMap<>(polish ? MedianPolish.effects(scaled) : Map.of());
        options.fixed().forEach((name, value) -> {
            if (Mean.isParameter(name)) {
                known.put(name, value);
            }
        });
        Set<String> estimated = new LinkedHashSet<>(Mean.names(
                options.trend(), grid.rows(), grid.cols(), options.covariates().size()));
        options.start()
                .ifPresent(start -> estimated.addAll(Mean.coefficients(start).keySet()));
        estimated.removeIf(name -> known.containsKey(name) || Mean.isEffect(name));
        requireCells(grid.observed(), estimated.size() + LEAST_CELLS - 1);
        List<String> names = new ArrayList<>(estimated);
        Observations data = new Observations(scaled, known, names, options.covariates());
        boolean chosePower =
                scale.transform() == Transform.BOXCOX && !options.fixed().containsKey(Scale.LAMBDA);
        double[] values = Vectors.pick(scaled.toArray(), data.cells);
        DoubleSummaryStatistics ends = Arrays.stream(values).summaryStatistics();
        double rounding = ROUNDING * (ends.getMax() - ends.getMin()) + LAST_PLACES * Math.ulp(Vectors.maxAbs(values));
        return new Preparation(
                data,
                scale,
                (polish ? grid.rows() + grid.cols() - 2 : 0) + (chosePower ? 1 : 0),
                Math.sqrt(data.variance()) <= rounding);
    }

    /** Throws an InputException that gives both numbers, unless there are enough cells. */
    public static void requireCells(int observed, int needed) {
        if (observed < needed) {
            throw new InputException("The grid has " + observed + " observed cell" + (observed == 1 ? "" : "s")
                    + ", but at least " + needed + (needed == 1 ? " is" : " are") + " needed for this model.");
        }
    }
}
