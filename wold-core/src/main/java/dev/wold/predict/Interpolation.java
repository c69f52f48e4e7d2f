package dev.wold.predict;

import dev.wold.estimate.internal.Preparation;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.InterpolationVariances;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.run.ComputationException;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.List;

/**
 * Each observed cell predicted from all the others, for checking a model: the residual is {@code (Σ⁻¹x)ᵢ/(Σ⁻¹)ᵢᵢ}, where
 * {@code x} is the grid less its mean. Edges and gaps need no convention. The model and its mean count as known, and
 * gaps stay gaps. Above 1,500 observed cells the diagonal of {@code Σ⁻¹} comes from each cell's surroundings. Immutable.
 */
public final class Interpolation {
    private static final double TOLERANCE = 1e-7;

    private final Grid predicted;
    private final Grid residuals;
    private final Grid standardised;
    private final List<Warning> warnings;

    private Interpolation(Grid grid, Model model, List<Grid> covariates, Settings settings) {
        Preparation.requireCells(grid.observed(), 1);
        Observations data = Observations.under(model, grid, covariates);
        Covariance covariance = Families.spectrum(model).covariance(data.rows - 1, data.cols - 1);
        Whitening whitening = new Whitening(data, covariance.table(), settings.seed());
        KrigingSystem.Solution solution = new KrigingSystem(whitening).solve(data.values, TOLERANCE);
        double[] variances = InterpolationVariances.of(whitening);
        Scale scale = Scale.of(model);
        double[] observed = Vectors.pick(grid.toArray(), data.cells);
        double[] expected = new double[observed.length];
        double[] scores = new double[observed.length];
        for (int i = 0; i < observed.length; i++) {
            expected[i] = scale.back(scale.forward(observed[i]) - solution.weights[i] * variances[i]);
            scores[i] = solution.weights[i] * Math.sqrt(variances[i]);
        }
        if (!Double.isFinite(Vectors.maxAbs(expected))) {
            throw new ComputationException("A predicted value lies outside the range of the transform. Use another.");
        }
        this.predicted = grid.withValues(data.spread(expected, Double.NaN));
        this.residuals = grid.withValues(data.spread(Vectors.plus(observed, -1, expected), Double.NaN));
        this.standardised = grid.withValues(data.spread(scores, Double.NaN));
        List<Warning> found = new ArrayList<>(Families.secondOrderCaveats(model));
        if (!covariance.converged()) {
            found.add(Coefficients.UNRESOLVED);
        }
        if (!solution.converged) {
            found.add(new Warning(
                    "residuals-approximate", "The residuals are approximate: the covariance is nearly singular."));
        }
        this.warnings = List.copyOf(found);
    }

    /** Checks a model against a grid. The covariates are those that the model's mean uses. */
    public static Interpolation of(Grid grid, Model model, List<Grid> covariates, Settings settings) {
        return Parallel.within(settings, () -> new Interpolation(grid, model, covariates, settings));
    }

    /** Each cell's prediction from the others, in the user's units; under a transform it is the median. */
    public Grid predicted() {
        return predicted;
    }

    /** The observed less the predicted values. */
    public Grid residuals() {
        return residuals;
    }

    /** The residuals on the model's scale over their standard errors. They have the model's inverse correlations. */
    public Grid standardised() {
        return standardised;
    }

    /** What limits the trust in these grids. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "Each of " + predicted().observed() + " cells predicted from the others";
    }
}
