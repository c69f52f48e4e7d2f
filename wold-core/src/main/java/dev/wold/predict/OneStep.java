package dev.wold.predict;

import dev.wold.estimate.internal.conditional.OneStepMoments;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.run.InputException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean and variance of every cell given earlier ones, under an arma, rcar or garch model, in the user's units. Gaps
 * get them too. A cell that lacks an earlier neighbour, beside an edge or a gap, gets the best linear prediction from
 * those that it has, with that prediction's mean squared error. Immutable.
 */
public final class OneStep {
    private final Grid predictions;
    private final Grid variances;
    private final Grid residuals;

    private OneStep(Grid grid, Model model, List<Grid> covariates) {
        Observations data = Observations.under(model, grid, covariates);
        OneStepMoments moments = OneStepMoments.of(model, data);
        double[] means = data.meanAt(
                Mean.coefficients(model), IntStream.range(0, grid.size()).toArray());
        double[] spreads = new double[means.length];
        Scale scale = Scale.of(model);
        for (int cell = 0; cell < means.length; cell++) {
            double[] inUnits = scale.moments(means[cell] + moments.means[cell], Math.sqrt(moments.variances[cell]));
            means[cell] = inUnits[0];
            spreads[cell] = inUnits[1] * inUnits[1];
        }
        this.predictions = grid.withValues(means);
        this.variances = grid.withValues(spreads);
        this.residuals = grid.withValues(Vectors.plus(grid.toArray(), -1, means));
    }

    /** Follows a model, whose parameters and trend count as known, over a grid. The covariates are those of its mean. */
    public static OneStep of(Grid grid, Model model, List<Grid> covariates) {
        if (Families.recursive(model).isEmpty()) {
            throw new InputException("One-step predictions follow a finite recursion, which this " + model.family()
                    + " model does not have. Use arma, rcar or garch without a nugget or long memory, or use fill.");
        }
        Families.check(model);
        return new OneStep(grid, model, covariates);
    }

    /** Each cell's mean given earlier cells. */
    public Grid predictions() {
        return predictions;
    }

    /** Each cell's variance given earlier cells. */
    public Grid variances() {
        return variances;
    }

    /** The observed values less their predictions. */
    public Grid residuals() {
        return residuals;
    }

    @Override
    public String toString() {
        return "Each of " + predictions().observed() + " cells predicted from earlier ones";
    }
}
