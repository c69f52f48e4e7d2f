package dev.wold.predict.internal.adapt;

import dev.wold.internal.kriging.BlockBatch;
import dev.wold.internal.kriging.GapLattice;
import dev.wold.internal.kriging.Neighbourhood;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Lets the direction and smoothness of the default model vary over a scene, to first order. Each observed cell is
 * predicted from a few earlier ones. Regressing the errors, locally, on the predictions' derivatives by the parameters
 * that its family names shows how those parameters depart from the fit nearby, and each gap's prediction
 * moves by its own derivatives times those departures. Where the model holds, the errors are uncorrelated with the
 * derivatives and nothing moves.
 */
final class LocalShape {

    private static final double DIFFERENCE_STEP = 0.01;
    private static final int EARLIER_CELLS = 12;
    private static final Neighbourhood AROUND_GAPS =
            new Neighbourhood(new int[] {0, 1, 3}, new int[] {12, 18, 24}, 0.5);
    /** A departure is shrunk as if this many more cells had shown none. */
    private static final double PRIOR_CELLS = 170;
    /** The same in the parameters' units, for data that say little about them. */
    private static final double PRIOR_PRECISION = 4;

    private static final int NARROWEST_LEVEL = 2;
    private static final double PRIOR_GROWTH = 1.6;
    private static final double LARGEST_DEPARTURE = 1.5;
    private static final int LANES = BlockBatch.LANES;

    private final Whitening whitening;
    private final Observations data;
    private final double[] values;
    private final List<String> parameters;
    /** For each lag, the derivative of the covariance by each parameter. */
    private final double[] slopes;

    LocalShape(Whitening whitening, Model model, double[] values) {
        this.whitening = whitening;
        this.data = whitening.data;
        this.values = values;
        this.parameters = Families.named(model.family()).localShape();
        double[] covariance = whitening.covariance.values;
        this.slopes = new double[parameters.size() * covariance.length];
        for (int p = 0; p < parameters.size(); p++) {
            String name = parameters.get(p);
            double[] moved = Families.spectrum(model.with(Map.of(name, model.parameter(name) + DIFFERENCE_STEP)))
                    .covariance(data.rows - 1, data.cols - 1)
                    .table()
                    .values;
            for (int h = 0; h < moved.length; h++) {
                slopes[parameters.size() * h + p] = (moved[h] - covariance[h]) / DIFFERENCE_STEP;
            }
        }
    }

    /** What to add to each gap's prediction, given the local variance factor of each observed cell. */
    double[] corrections(int[] gaps, double[] roughness) {
        Pass observed = new Pass(data.cells, EARLIER_CELLS, whitening.factor::nearest);
        double[] errors = Vectors.plus(values, -1, observed.predictions);
        double[] weights = new double[errors.length];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = observed.variances[i] > 0
                    ? 1 / Math.sqrt((observed.variances[i] + data.noise(i)) * roughness[i])
                    : 0;
        }
        Vectors.multiply(errors, weights);
        double[] precision = new double[parameters.size()];
        for (int p = 0; p < precision.length; p++) {
            double[] derivative = observed.derivatives[p];
            Vectors.multiply(derivative, weights);
            precision[p] = PRIOR_PRECISION + PRIOR_CELLS * Vectors.dot(derivative, derivative) / errors.length;
        }
        LocalRegression departures = new LocalRegression(
                data.rows,
                data.cols,
                data.cells,
                observed.derivatives,
                errors,
                new LocalRegression.Shrinkage(NARROWEST_LEVEL, 0, precision, PRIOR_GROWTH));
        GapLattice lattice = new GapLattice(whitening, gaps, GapLattice.LEAST_DEPTH_PER_STEP);
        int[] few = lattice.cells;
        Pass inGaps = new Pass(few, AROUND_GAPS.size(), (t, found) -> AROUND_GAPS.find(whitening, few[t], found));
        double[] corrections = new double[gaps.length];
        for (int p = 0; p < precision.length; p++) {
            double[] departure = departures.at(p, gaps);
            double[] derivative = lattice.spread(inGaps.derivatives[p]);
            for (int t = 0; t < gaps.length; t++) {
                corrections[t] +=
                        derivative[t] * Math.max(-LARGEST_DEPARTURE, Math.min(LARGEST_DEPARTURE, departure[t]));
            }
        }
        return corrections;
    }

    private interface Search {
        int find(int target, int[] found);
    }

    /** Local predictions of some cells, with their variances and derivatives. They stay 0 where a system is singular. */
    private final class Pass {
        final double[] predictions;
        final double[] variances;
        final double[][] derivatives;

        Pass(int[] cells, int neighbours, Search search) {
            predictions = new double[cells.length];
            variances = new double[cells.length];
            derivatives = new double[parameters.size()][cells.length];
            int[] positions = whitening.covariance.positions(cells, data.cols);
            Parallel.forEachWith(BlockBatch.batches(cells.length), () -> worker(positions, neighbours, search));
        }

        private IntConsumer worker(int[] positions, int neighbours, Search search) {
            BlockBatch batch = new BlockBatch(neighbours);
            int[] found = new int[neighbours];
            double[][] solved = new double[neighbours][LANES];
            double[] misses = new double[LANES];
            double[][] changes = new double[parameters.size()][LANES];
            return index -> {
                int first = index * LANES;
                int count = Math.min(LANES, positions.length - first);
                for (int lane = 0; lane < count; lane++) {
                    batch.set(
                            lane,
                            positions[first + lane],
                            found,
                            0,
                            search.find(first + lane, found),
                            whitening.positions);
                }
                batch.clearFrom(count);
                if (batch.factor(whitening.covariance, whitening.covariance, whitening.factor.jitter(), data.noise)) {
                    batch.weights();
                    batch.read(values, solved);
                    Arrays.fill(misses, 0);
                    batch.subtractPredictions(misses, solved);
                    batch.solve(solved);
                    batch.predictionSlopes(solved, slopes, changes);
                    System.arraycopy(Vectors.scaled(misses, -1), 0, predictions, first, count);
                    System.arraycopy(batch.variances(), 0, variances, first, count);
                    for (int p = 0; p < changes.length; p++) {
                        System.arraycopy(changes[p], 0, derivatives[p], first, count);
                    }
                }
            };
        }
    }
}
