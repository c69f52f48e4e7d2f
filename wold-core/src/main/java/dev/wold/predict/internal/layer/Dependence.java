package dev.wold.predict.internal.layer;

import dev.wold.estimate.Fit;
import dev.wold.internal.kriging.Whitening;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.predict.internal.screen.Surroundings;
import java.util.Arrays;

/** Whether a fitted model describes the observations any better than white noise does. */
final class Dependence {
    /** The standard deviations by which the likelihood ratio must exceed what chance gives. */
    private static final double MARGIN = 3;

    /** A median error below this share of the median deviation is no chance, given so many cells. */
    private static final double CLEAR_GAIN = 0.7;

    private static final int CELLS_FOR_MEDIANS = 200;

    private Dependence() {}

    static boolean found(Whitening whitening, Fit fit) {
        Observations data = whitening.data;
        double white = whiteLikelihood(data);
        double freedom = Math.max(1, freedom(fit, data) - 1);
        return 2 * (whitening.logLikelihood() - white) > freedom + MARGIN * Math.sqrt(2 * freedom)
                || predictsMost(whitening);
    }

    private static double whiteLikelihood(Observations data) {
        if (!data.noisy()) {
            return -data.count() * (Math.log(2 * Math.PI * data.variance()) + 1) / 2;
        }
        double deviance = 0;
        for (int i = 0; i < data.count(); i++) {
            double variance = data.variance() + data.noise[i];
            deviance += Math.log(2 * Math.PI * variance) + data.values[i] * data.values[i] / variance;
        }
        return -deviance / 2;
    }

    /** A few very rough cells can spoil the likelihood of a model that predicts all the others well. */
    private static boolean predictsMost(Whitening whitening) {
        double[] values = whitening.data.values;
        double[] predictions = whitening.factor.predictions(values, whitening.factor.whiten(values));
        double middle = Surroundings.median(values);
        double[] errors = new double[values.length];
        Arrays.setAll(errors, i -> Math.abs(values[i] - predictions[i]));
        double spread = Surroundings.median(
                Arrays.stream(values).map(value -> Math.abs(value - middle)).toArray());
        return values.length >= CELLS_FOR_MEDIANS && Surroundings.median(errors) < CLEAR_GAIN * spread;
    }

    /** A parameter under a prior gains only part of what a free one gains by chance. */
    private static double freedom(Fit fit, Observations data) {
        if (!fit.shrunk()) {
            // The fit's count includes the effects of a median polish, which white noise has too.
            long ofSpectrum = Families.allParameters(fit.model()).keySet().stream()
                    .filter(name -> !Mean.isParameter(name))
                    .count();
            return Math.min(
                    ofSpectrum, fit.parameterCount() - data.design.names().size());
        }
        return ParameterSpace.of(fit.family(), true).priors().stream()
                .mapToDouble(prior -> 1 - Math.pow(prior.precision() / (prior.precision() + data.count()), 2))
                .sum();
    }
}
