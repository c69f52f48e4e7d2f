package dev.wold.predict.internal.adapt;

import dev.wold.estimate.Fit;
import dev.wold.estimate.Method;
import dev.wold.estimate.internal.CovarianceSlopes;
import dev.wold.estimate.internal.problem.SpectralInformation;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.law.Kriging;
import dev.wold.predict.internal.recipe.Stage;
import java.util.List;
import java.util.Map;

/**
 * What the errors of a fitted covariance add to those of a fill. Kriging's variance takes the covariance as known, which
 * on a small grid it is far from being.
 */
public final class ParameterUncertainty {
    /** Beyond this many cells it adds under 2% to a standard error. */
    private static final int MOST_CELLS = 600;
    /** It is a small part of the variance, so a loose solve is enough. */
    private static final double TOLERANCE = 1e-2;

    private ParameterUncertainty() {}

    /**
     * Adds twice the variance that the parameters' errors give each prediction, as Harville and Jeske (1992) do: once for
     * those errors, and once because a fitted model flatters the cells that it was fitted to.
     *
     * @param fixed the parameters that the user holds
     */
    public static Adjustment of(Kriging kriging, Fit fit, Map<String, Double> fixed) {
        return new Adjustment(Stage.PARAMETER_UNCERTAINTY, law -> added(law, kriging, fit, fixed));
    }

    private static GapLaw added(GapLaw law, Kriging kriging, Fit fit, Map<String, Double> fixed) {
        Observations data = kriging.whitening().data;
        if (Math.max(data.count(), fit.cells()) > MOST_CELLS) {
            return law;
        }
        ParameterSpace whole = ParameterSpace.of(fit.family(), true);
        ParameterSpace space = new ParameterSpace(law.model(), whole.coordinates(), whole.products(), true)
                .keeping(coordinate -> coordinate.names().stream().noneMatch(fixed::containsKey));
        double[][] information = new SpectralInformation(data).at(space, space.start());
        List<Prior> priors = space.priors();
        for (int i = 0; i < information.length; i++) {
            information[i][i] += priors.get(i).precision();
        }
        CovarianceSlopes slopes = CovarianceSlopes.of(space, space.start(), data.rows, data.cols);
        KrigingSystem system = kriging.system();
        KrigingSystem.Solution weights = system.solve(data.values, Kriging.FITTED_TOLERANCE);
        double[][] basis = data.design.basisAt(law.cells());
        // Maximum likelihood spends a degree of freedom on each coefficient of the mean, and does not count them.
        double[] variances = Vectors.scaled(
                law.variances(),
                fit.method() == Method.REML ? 1 : (double) data.count() / (data.count() - basis.length));
        for (double[] direction : CovarianceSlopes.independentDirections(information)) {
            // A change in the covariance moves the surface; kriging then takes back what moved at the observed cells.
            double[] moved = system.predict(weights, slopes.along(direction));
            KrigingSystem.Solution back = system.solve(Vectors.pick(moved, data.cells), TOLERANCE);
            double[] change = Vectors.pick(Vectors.plus(system.predict(back), -1, moved), law.cells());
            Vectors.addCombination(change, back.trend, basis, 0, basis.length, 0, change.length);
            Vectors.addScaled(variances, 2, Vectors.product(change, change));
        }
        return law.withVariances(variances);
    }
}
