package dev.wold.predict.internal.fill;

import dev.wold.estimate.internal.likelihood.Dither;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.kriging.VecchiaFactor;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import java.util.Arrays;

/** The steps that take the stationary prediction of the default model to one that follows a real scene. */
final class Adaptation {
    /** The warp's change is small beside the values, so a loose solve is enough. */
    private static final double WARP_TOLERANCE = 1e-3;
    /** The outer points of the three-point Gauss–Hermite rule, in standard errors. */
    private static final double OUTER_POINT = Math.sqrt(3);
    /** A formula's errors are no sample from a model, and run to three times the model's standard errors. */
    private static final double NOISE_FREE_FACTOR = 9;
    /** Variances are so widened up to this share of the data's own, past which they need no help. */
    private static final double NOISE_FREE_SHARE = 0.25;

    private final Kriging kriging;
    private final Observations data;
    private final double[] residuals;
    private final LocalErrors errors;
    /** The sum of the squared whitened residuals. */
    private final double squares;
    /** Whether the dither is most of what cannot be predicted. */
    private final boolean noiseFree;

    /** An adaptation, given the observed values less their trend. */
    Adaptation(Kriging kriging, double[] residuals) {
        this.kriging = kriging;
        this.data = kriging.whitening().data;
        this.residuals = residuals;
        this.errors = new LocalErrors(kriging.whitening(), Dither.added(data, residuals));
        double[] white = kriging.whitening().factor.whiten(residuals);
        this.squares = Vectors.dot(white, white);
        this.noiseFree = errors.squares() > 2 * squares;
    }

    /** The adapted form of a prediction of gaps, given the trend in them. */
    Kriging.Adapted apply(Kriged stationary, double[] trend) {
        int[] cells = stationary.cells;
        double[] plain = Vectors.plus(stationary.means, -1, trend);
        double[] shape = new LocalShape(kriging.whitening(), stationary.model, residuals)
                .corrections(cells, errors.atObserved());
        double[] variances = Vectors.product(stationary.variances, errors.atGaps(cells, Vectors.plus(plain, 1, shape)));
        if (noiseFree) {
            double most = NOISE_FREE_SHARE * data.variance();
            Arrays.setAll(variances, t -> Math.max(variances[t], Math.min(most, NOISE_FREE_FACTOR * variances[t])));
        }
        BrokenLine warp = errors.warp();
        double[] means = helps(warp) ? warped(warp, cells, plain, variances) : plain;
        Vectors.addScaled(means, 1, shape);
        double[] doubts = new Restraint(kriging.whitening(), residuals).apply(cells, means, variances);
        Vectors.addScaled(means, 1, trend);
        return new Kriging.Adapted(new Kriged(cells, means, variances, stationary.model, stationary.warnings), doubts);
    }

    /** Whether the observed cells are better predicted through the warp. Its kinks would spoil a noise-free surface. */
    private boolean helps(BrokenLine warp) {
        VecchiaFactor factor = kriging.whitening().factor;
        double[] warped = warp.at(residuals);
        double[] predictions = warp.inverse().at(factor.predictions(warped, factor.whiten(warped)));
        return factor.standardisedSquares(Vectors.plus(residuals, -1, predictions)) < squares;
    }

    /**
     * Kriges on a scale that spreads out the calm values and draws the rough ones together, and averages back over the
     * error. Kriging is linear, so only the warp's departure from the identity needs a new solve.
     */
    private double[] warped(BrokenLine warp, int[] cells, double[] plain, double[] variances) {
        BrokenLine unwarp = warp.inverse();
        double[] departures = Vectors.plus(warp.at(residuals), -1, residuals);
        KrigingSystem.Solution solution = kriging.system().solve(departures, WARP_TOLERANCE);
        double[] centres = Vectors.plus(plain, 1, Vectors.pick(kriging.system().predict(solution), cells));
        double[][] basis = data.design.basisAt(cells);
        Vectors.addCombination(centres, solution.trend, basis, 0, basis.length, 0, cells.length);
        for (int t = 0; t < cells.length; t++) {
            double median = unwarp.at(centres[t]);
            double error = Math.sqrt(variances[t]);
            double step = OUTER_POINT * (warp.at(median + error) - warp.at(median - error)) / 2;
            centres[t] = (4 * median + unwarp.at(centres[t] + step) + unwarp.at(centres[t] - step)) / 6;
        }
        return centres;
    }
}
