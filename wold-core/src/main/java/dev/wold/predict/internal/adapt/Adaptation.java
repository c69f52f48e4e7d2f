package dev.wold.predict.internal.adapt;

import dev.wold.estimate.internal.likelihood.Dither;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.internal.law.BrokenLine;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.law.Kriging;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.recipe.Stage;
import java.util.Optional;

/** The stages that take the stationary law of the default model to one that follows a real scene. */
public final class Adaptation {
    /** The warp's change is small beside the values, so a loose solve is enough. */
    private static final double WARP_TOLERANCE = 1e-3;
    /** The outer points of the three-point Gauss–Hermite rule, in standard errors. */
    private static final double OUTER_POINT = Math.sqrt(3);

    private final Kriging kriging;

    private final double[] residuals;
    private final LocalErrors errors;

    /** What the local direction and smoothness add to each gap's prediction. */
    private final double[] shape;

    private Adaptation(Kriging kriging, GapLaw stationary, Recipe recipe) {
        Whitening whitening = kriging.whitening();
        this.kriging = kriging;
        this.residuals = kriging.residuals();
        this.errors = new LocalErrors(whitening, Dither.added(whitening.data, residuals));

        this.shape = recipe.has(Stage.LOCAL_SHAPE)
                ? new LocalShape(whitening, stationary.model(), residuals)
                        .corrections(stationary.cells(), errors.atObserved())
                : new double[stationary.cells().length];
    }

    /** Adapts a law that this kriging gave. The stages see it less its trend. */
    public static GapLaw of(Kriging kriging, GapLaw stationary, Recipe recipe, Optional<Liveliness> others) {
        Adaptation scene = new Adaptation(kriging, stationary, recipe);
        double[] trend = kriging.trend(stationary.cells());
        GapLaw adapted = Adjustment.inTurn(
                stationary.withMeans(Vectors.plus(stationary.means(), -1, trend)),
                recipe,
                new Adjustment(Stage.OUTLIER_DAMPING, law -> OutlierDamping.named(law, kriging)),
                new Adjustment(Stage.LOCAL_ROUGHNESS, law -> scene.roughened(law, others)),
                new Adjustment(Stage.VALUE_WARP, scene::warped),
                new Adjustment(Stage.LOCAL_SHAPE, scene::shaped),
                ExtrapolationLimit.of(kriging.whitening(), scene.residuals));
        return adapted.withMeans(Vectors.plus(adapted.means(), 1, trend));
    }

    private GapLaw roughened(GapLaw law, Optional<Liveliness> others) {
        return law.withVariances(Vectors.product(
                law.variances(), errors.atGaps(law.cells(), shaped(law).means(), others)));
    }

    private GapLaw shaped(GapLaw law) {
        return law.withMeans(Vectors.plus(law.means(), 1, shape));
    }

    /** Whether the observed cells are better predicted through the warp. Its kinks would spoil a noise-free surface. */
    private boolean helps(BrokenLine warp) {
        VecchiaChain factor = kriging.whitening().factor;
        double[] warped = warp.at(residuals);
        double[] predictions = warp.inverse().at(factor.predictions(warped, factor.whiten(warped)));
        double[] white = factor.whiten(residuals);
        return factor.standardisedSquares(Vectors.plus(residuals, -1, predictions)) < Vectors.dot(white, white);
    }

    /**
     * Kriges on a scale that spreads out the calm values and draws the rough ones together, and averages back over the
     * error. Kriging is linear, so only the warp's departure from the identity needs a new solve.
     */
    private GapLaw warped(GapLaw law) {
        BrokenLine warp = errors.warp();
        if (!helps(warp)) {
            return law;
        }
        int[] cells = law.cells();
        BrokenLine unwarp = warp.inverse();
        double[] departures = Vectors.plus(warp.at(residuals), -1, residuals);
        KrigingSystem.Solution solution = kriging.system().solve(departures, WARP_TOLERANCE);
        double[] centres =
                Vectors.plus(law.means(), 1, Vectors.pick(kriging.system().predict(solution), cells));
        double[][] basis = kriging.whitening().data.design.basisAt(cells);
        Vectors.addCombination(centres, solution.trend, basis, 0, basis.length, 0, cells.length);
        for (int t = 0; t < cells.length; t++) {
            double median = unwarp.at(centres[t]);
            double error = Math.sqrt(law.variances()[t]);
            double step = OUTER_POINT * (warp.at(median + error) - warp.at(median - error)) / 2;
            centres[t] = (4 * median + unwarp.at(centres[t] + step) + unwarp.at(centres[t] - step)) / 6;
        }
        return law.withMeans(centres);
    }
}
