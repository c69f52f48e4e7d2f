package dev.wold.estimate.internal.conditional;

import dev.wold.model.Model;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.causal.RandomCoefficients;
import dev.wold.model.internal.causal.RecursionFrame;
import dev.wold.model.internal.mean.Observations;
import java.util.Arrays;

/**
 * The mean and variance of every cell given earlier ones, row after row, on the model's scale and without its trend.
 */
public final class OneStepMoments {
    public final double[] means;
    public final double[] variances;

    private OneStepMoments(double[] means, double[] variances) {
        this.means = means;
        this.variances = variances;
    }

    /** Follows the recursion of a stationary unilateral model without nugget or long memory. */
    public static OneStepMoments of(Model model, Observations data) {
        Sample sample = Conditioning.of(model, data);
        if (!Conditioning.family(model).hasAutoregression()) {
            return new OneStepMoments(
                    new double[data.rows * data.cols], new GarchInnovations(model, sample).everywhere());
        }
        int[] positions = sample.frame.positions();
        OneStepMoments moments = new OneStepMoments(new double[positions.length], new double[positions.length]);
        ShortPast shortPast = new ShortPast(model, sample);
        RecursionFrame.Stencil autoregression = sample.frame.stencil(ArmaFamily.autoregression(model));
        RecursionFrame.Stencil movingAverage = sample.frame.stencil(ArmaFamily.movingAverage(model));
        RecursionFrame.Form spread = RandomCoefficients.of(model).in(sample.frame);
        double[] errors =
                sample.frame.spread(sample.scored, Innovations.of(model, sample).errors());
        double variance = model.parameter(ArmaFamily.VARIANCE);
        // What is unknown of each innovation: all of it where the recursion has to restart.
        double[] doubts = new double[errors.length];
        Arrays.fill(doubts, variance);
        RecursionFrame.Stencil inherited =
                sample.frame.stencil(ArmaFamily.movingAverage(model).squared());
        for (int cell = 0; cell < positions.length; cell++) {
            int at = positions[cell];
            if (shortPast.appliesAt(at)) {
                ShortPast.Regression regression = shortPast.at(at);
                moments.means[cell] = -regression.neighbours().before(sample.values, at);
                moments.variances[cell] = regression.variance();
            } else {
                double doubt = inherited.before(doubts, at);
                doubts[at] = sample.observed[at] ? Math.min(variance, doubt) : variance;
                moments.means[cell] = movingAverage.before(errors, at) - autoregression.before(sample.values, at);
                moments.variances[cell] = variance + spread.before(sample.values, at) + doubt;
            }
        }
        return moments;
    }
}
