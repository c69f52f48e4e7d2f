package dev.wold.model.internal.mean;

import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The observed cells of a grid on the model's scale, in reading order, less the known part of the mean and less the
 * least-squares fit of the rest, which is weighted only where errors are known. Estimators and predictors then only
 * correct that fit. The arrays are shared: callers must not change them.
 */
public final class Observations {
    private static final double LARGEST_VALUE = 1e100;

    public final int rows;
    public final int cols;
    /** The number of each observed cell, row after row. */
    public final int[] cells;
    /** The residual of each. */
    public final double[] values;
    /** The known variance of each one's noise, beyond the model's nugget. It is empty if all are exact. */
    public final double[] noise;
    /** The regressors whose coefficients are estimated. */
    public final Design design;

    private final Map<String, Double> known;
    private final List<Grid> covariates;
    private final double[] leastSquares;
    private final double variance;

    /** Prepares a grid that is already on the model's scale. */
    public Observations(Grid grid, Map<String, Double> known, List<String> estimated, List<Grid> covariates) {
        this.rows = grid.rows();
        this.cols = grid.cols();
        this.known = known;
        this.covariates = covariates;
        double[] all = grid.toArray();
        this.cells = cellsWithValues(all, grid.observed());
        double[] observed = Vectors.pick(all, cells);
        double[] errors =
                grid.errors().map(given -> Vectors.pick(given.toArray(), cells)).orElse(new double[0]);
        this.noise = Vectors.maxAbs(errors) > 0 ? Vectors.product(errors, errors) : new double[0];
        if (Vectors.maxAbs(observed) > LARGEST_VALUE) {
            throw new InputException("Values beyond " + LARGEST_VALUE + " cannot be modelled. Rescale the grid.");
        }
        if (!known.isEmpty()) {
            Vectors.addScaled(observed, -1, meanAt(known, cells));
        }
        this.design = new Design(Mean.groups(estimated, rows, cols, covariates), cols, cells);
        // A second pass takes out what rounding leaves of a large offset.
        double[] first = Matrices.multiply(design.basis(), observed);
        double[] rest = design.residuals(observed, first);

        WeightedMoments weighted = noise.length > 0 ? WeightedMoments.of(design, rest, noise) : null;
        double[] second = weighted == null ? Matrices.multiply(design.basis(), rest) : weighted.trend();
        this.leastSquares = Vectors.plus(first, 1, second);
        this.values = design.residuals(rest, second);
        this.variance = weighted == null ? Vectors.dot(values, values) / values.length : weighted.variance();
    }

    /** A grid in the user's units under a model whose transform and mean count as known. */
    public static Observations under(Model model, Grid grid, List<Grid> covariates) {
        return new Observations(Scale.of(model).forward(grid), Mean.coefficients(model), List.of(), covariates);
    }

    private static int[] cellsWithValues(double[] all, int count) {
        int[] cells = new int[count];
        int at = 0;
        for (int cell = 0; cell < all.length; cell++) {
            if (!Double.isNaN(all[cell])) {
                cells[at++] = cell;
            }
        }
        return cells;
    }

    /** The number of observed cells. */
    public int count() {
        return cells.length;
    }

    /** Whether some have a known error. */
    public boolean noisy() {
        return noise.length > 0;
    }

    /** The known variance of one observation's noise. */
    public double noise(int i) {
        return noisy() ? noise[i] : 0;
    }

    /** Whether the grid has no gaps. */
    public boolean complete() {
        return cells.length == rows * cols;
    }

    /** The mean square of the residuals, less what known noise adds to it. */
    public double variance() {
        return variance;
    }

    /** Values of the observed cells as a grid, with the known errors of those cells. */
    public Grid grid(double[] perCell) {
        Grid grid = Grid.of(rows, cols, spread(perCell, Double.NaN));
        return noisy() ? grid.withErrors(Grid.of(rows, cols, spread(noise, 0)).map(Math::sqrt)) : grid;
    }

    /** Values of the observed cells laid out as the whole grid, with {@code inGaps} elsewhere. */
    public double[] spread(double[] perCell, double inGaps) {
        double[] all = new double[rows * cols];
        Arrays.fill(all, inGaps);
        for (int i = 0; i < cells.length; i++) {
            all[cells[i]] = perCell[i];
        }
        return all;
    }

    /** The parameters of the mean by least squares, the known ones included. */
    public Map<String, Double> mean() {
        return mean(new double[leastSquares.length]);
    }

    /** The parameters of the mean after a correction along the design's basis, the known ones included. */
    public Map<String, Double> mean(double[] correction) {
        Map<String, Double> mean = new LinkedHashMap<>(design.coefficients(Vectors.plus(leastSquares, 1, correction)));
        mean.putAll(known);
        return mean;
    }

    /** A mean at the given cells. */
    public double[] meanAt(Map<String, Double> mean, int[] targets) {
        double[] picked = Vectors.pick(Mean.evaluate(mean, rows, cols, covariates), targets);
        for (int i = 0; i < picked.length; i++) {
            if (Double.isNaN(picked[i])) {
                throw Design.gapInCovariate(targets[i], cols);
            }
        }
        return picked;
    }
}
