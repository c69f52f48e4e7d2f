package dev.wold.model.internal.mean;

import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.internal.Labels;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The way between the user's units and the scale of the model.
 *
 * @param transform the kind of transform
 * @param lambda its power: 0 for the logarithm
 */
public record Scale(Transform transform, double lambda) {
    /** The option that names a model's transform. */
    public static final String OPTION = "transform";

    /** The parameter that holds the power of a Box-Cox transform. */
    public static final String LAMBDA = "lambda";

    /** Normal scores for moments in the user's units lie this far apart, up to {@link #REACH}. */
    private static final double STEP = 0.5;

    private static final int REACH = 12;
    /** Where a negative power has its pole, values are held at this multiple of the median. */
    private static final double LARGEST_RATIO = 1e6;

    /** A transform other than Box-Cox, or that with the power 1. */
    public static Scale of(Transform transform) {
        return new Scale(
                transform,
                switch (transform) {
                    case NONE, BOXCOX -> 1;
                    case LOG -> 0;
                    case SQRT -> 0.5;
                    case RECIPROCAL -> -1;
                });
    }

    /** The scale of a model. */
    public static Scale of(Model model) {
        Transform transform = model.transform();
        return transform == Transform.BOXCOX ? new Scale(transform, model.parameter(LAMBDA)) : of(transform);
    }

    /** The model, marked as holding on this scale. */
    public Model mark(Model model) {
        Map<String, String> options = new LinkedHashMap<>(model.options());
        Map<String, Double> parameters = new LinkedHashMap<>(model.parameters());
        options.remove(OPTION);
        parameters.remove(LAMBDA);
        if (transform != Transform.NONE) {
            options.put(OPTION, Labels.of(transform));
        }
        if (transform == Transform.BOXCOX) {
            parameters.put(LAMBDA, lambda);
        }
        return Model.of(model.family(), parameters, options, model.parts());
    }

    /** A grid on the model's scale. It throws an InputException that names a cell outside the transform's domain. */
    public Grid forward(Grid grid) {
        if (transform == Transform.NONE) {
            return grid;
        }
        double[] values = grid.toArray();
        for (int i = 0; i < values.length; i++) {
            if (values[i] < 0 || (values[i] == 0 && transform != Transform.SQRT)) {
                throw new InputException("The transform " + Labels.of(transform) + " needs "
                        + (transform == Transform.SQRT ? "values of at least 0" : "positive values") + ", but "
                        + new Cell(i / grid.cols(), i % grid.cols()) + " holds " + values[i]
                        + (values[i] == 0 ? ". {@transform sqrt} accepts zeros" : ". Leave out {@transform}")
                        + "; or mark that value as a gap with {@nodata}.");
            }
        }
        Grid scaled = grid.map(this::forward);
        return grid.errors()
                .map(known -> {
                    double[] errors = known.toArray();
                    Arrays.setAll(errors, cell -> forwardError(values[cell], errors[cell]));
                    return scaled.withErrors(known.withValues(errors));
                })
                .orElse(scaled);
    }

    /** A standard error on the model's scale, by the delta method. That of a square root stays finite at 0. */
    private double forwardError(double value, double error) {
        if (error == 0) {
            return 0;
        }
        return transform == Transform.SQRT
                ? error / Math.sqrt(Math.max(4 * value, error))
                : error * Math.pow(value, lambda - 1);
    }

    /** A value on the model's scale. */
    public double forward(double value) {
        if (transform == Transform.NONE) {
            return value;
        }
        if (lambda == 0) {
            return Math.log(value);
        }
        return transform == Transform.BOXCOX ? Math.expm1(lambda * Math.log(value)) / lambda : Math.pow(value, lambda);
    }

    /** A value in the user's units. Past the edge of the transform's range it is 0, or infinite for a negative power. */
    public double back(double value) {
        if (transform == Transform.NONE) {
            return value;
        }
        if (lambda == 0) {
            return Math.exp(value);
        }
        return Math.pow(Math.max(0, transform == Transform.BOXCOX ? 1 + lambda * value : value), 1 / lambda);
    }

    /** {@code Σ log|dz/dy|} over the observed cells, which turns a likelihood into one in the user's units. */
    public double logJacobian(Grid grid) {
        double sum = 0;
        if (transform != Transform.NONE) {
            double constant = transform == Transform.SQRT ? Math.log(lambda) : 0;
            for (double value : grid.toArray()) {
                // An exact 0 under the square root has no density; it is left out of the sum.
                sum += value > 0 ? constant + (lambda - 1) * Math.log(value) : 0;
            }
        }
        return sum;
    }

    /** The value so many standard deviations above the median, in the user's units. */
    public double quantile(double mean, double deviation, double score) {
        double value = back(mean + (transform == Transform.RECIPROCAL ? -score : score) * deviation);
        return lambda < 0 ? Math.min(value, LARGEST_RATIO * back(mean)) : value;
    }

    /**
     * The mean and standard deviation in the user's units of a normal law on the model's scale. A negative power has no
     * moments: there they are the median and the delta method's deviation.
     */
    public double[] moments(double mean, double deviation) {
        double[] moments = {back(mean), deviation};
        if (lambda == 0) {
            moments[0] = Math.exp(mean + deviation * deviation / 2);
            moments[1] = moments[0] * Math.sqrt(Math.expm1(deviation * deviation));
        } else if (lambda < 0) {
            moments[1] = deviation * Math.pow(moments[0], 1 - lambda);
        } else if (transform != Transform.NONE) {
            double first = 0;
            double second = 0;
            for (int i = -REACH; i <= REACH; i++) {
                double weight = STEP * Math.exp(-i * i * STEP * STEP / 2) / Math.sqrt(2 * Math.PI);
                double offset = back(mean + i * STEP * deviation) - moments[0];
                first += weight * offset;
                second += weight * offset * offset;
            }
            moments[0] += first;
            moments[1] = Math.sqrt(Math.max(0, second - first * first));
        }
        if (!Double.isFinite(moments[0] + moments[1])) {
            throw new ComputationException("A prediction lies outside the range of the transform "
                    + Labels.of(transform) + ". Use a milder one, such as log or sqrt.");
        }
        return moments;
    }
}
