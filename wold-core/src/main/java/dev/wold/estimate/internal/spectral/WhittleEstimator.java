package dev.wold.estimate.internal.spectral;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.likelihood.Starts;
import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.LinearTrend;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.internal.numeric.RowFft;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.ComputationException;
import dev.wold.run.WoldException;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * McElroy and Holan's Whittle estimators: the least {@code mean(log f + Î/f)}, where {@code Î} is the transform of the
 * unbiased sample autocovariances. The mesh method takes that mean at twice the grid's Fourier frequencies. The exact
 * method refines the mesh until the estimate stays put, which for most spectra happens long before that.
 *
 * @param method {@code WHITTLE} or {@code WHITTLE_MESH}
 */
public record WhittleEstimator(Method method) implements Estimator {
    /** The smallest mesh: coarser ones save little time, and alias the covariances of a smooth field. */
    private static final int COARSEST = 64;

    private static final int POINTS_PER_LAG = 8;
    /** The mesh is refined to this side, or to twice the grid's if that is more. */
    private static final int FINEST = 512;
    /** A gain in log-likelihood below which a finer mesh or a new trend has changed nothing that matters. */
    private static final double SETTLED = 1e-3;

    private static final int MOST_TREND_UPDATES = 4;
    /** Positive and negative ordinates cancel by this factor only when the search is running away. */
    private static final double RUNAWAY = 30;

    private record Solution(Ordinates ordinates, Maximiser maximiser, Minimiser.Result best, double gain) {}

    /** Sample autocovariances, computed only as far as the meshes ask. */
    private static final class Sample {
        private final TaperedSample window;
        private final double[] residuals;
        private int reach = COARSEST;
        private EvenTable table;

        Sample(TaperedSample window, double[] residuals) {
            this.window = window;
            this.residuals = residuals;
            this.table = window.covariances(residuals, reach);
        }

        EvenTable upTo(int lag) {
            if (lag > reach) {
                reach = 2 * lag;
                table = window.covariances(residuals, reach);
            }
            return table;
        }
    }

    @Override
    public Optional<String> objection(Problem problem) {
        if (!problem.gaussian()) {
            return Optional.of(TaperedSample.SPECTRUM_ONLY);
        }
        return problem.data().complete() || hasNeighbours(problem.data())
                ? Optional.empty()
                : Optional.of("it needs observed cells side by side, down the rows and along them");
    }

    private static boolean hasNeighbours(Observations data) {
        int[] cells = data.cells;
        return (data.rows == 1
                        || Arrays.stream(cells).anyMatch(cell -> Arrays.binarySearch(cells, cell + data.cols) >= 0))
                && (data.cols == 1
                        || IntStream.range(1, cells.length)
                                .anyMatch(i -> cells[i] == cells[i - 1] + 1 && cells[i] % data.cols > 0));
    }

    @Override
    public Estimate estimate(Problem problem) {
        Observations data = problem.data();
        TaperedSample window = new TaperedSample(data, problem.options().taper());
        Sample covariances = new Sample(window, data.values);
        Solution solution = refine(problem, covariances, Starts.point(problem));
        LinearTrend trend = LinearTrend.ordinary(data);
        boolean updating = method == Method.WHITTLE && !data.design.names().isEmpty();
        for (int update = 0; updating && update < MOST_TREND_UPDATES; update++) {
            try {
                trend = LinearTrend.weighted(data, problem.space().model(solution.best.point));
            } catch (WoldException noInverseCovariances) {
                break;
            }
            double before = solution.best.value;
            covariances = new Sample(window, data.design.residuals(data.values, trend.coefficients()));
            solution = refine(problem, covariances, solution.best.point);
            updating = Math.abs(solution.best.value - before) > 100 * SETTLED;
        }
        Solution last = method == Method.WHITTLE
                ? solution
                : solve(problem, covariances, 2 * data.rows, 2 * data.cols, solution.best.point);
        // The curvature is the same on both meshes, and cheaper on the coarser.
        Maximiser cheaper =
                (last.ordinates.values().length < solution.ordinates.values().length ? last : solution).maximiser;
        Model model = problem.space().model(last.best.point);
        LinearTrend found = trend;
        return window.noted(Estimate.of(
                model.with(data.mean(trend.coefficients())),
                OptionalDouble.of(last.maximiser.penalty(last.best.point) - last.best.value),
                last.best.converged,
                () -> cheaper.uncertainty(last.best.point)
                        .times(window.inflation())
                        .and(found.uncertainty(model))));
    }

    /** A better start for a costlier search, if one quick solve on a coarse mesh finds one. */
    static double[] improved(Problem problem, double[] start) {
        try {
            Sample covariances = new Sample(new TaperedSample(problem.data(), 0), problem.data().values);
            Minimiser.Result best = solve(problem, covariances, 2 * COARSEST, 2 * COARSEST, start).best;
            Families.check(problem.space().model(best.point));
            return best.converged ? best.point : start;
        } catch (WoldException unusable) {
            return start;
        }
    }

    private static Solution refine(Problem problem, Sample covariances, double[] start) {
        Observations data = problem.data();
        int side = COARSEST;
        while (side < POINTS_PER_LAG * problem.family().order().stream().reduce(0, Math::max)) {
            side *= 2;
        }
        int finestRows = Math.max(FINEST, RowFft.quickLength(2 * data.rows));
        int finestCols = Math.max(FINEST, RowFft.quickLength(2 * data.cols));
        Solution solution = solve(problem, covariances, side, side, start);
        for (boolean settled = false; !settled && side < Math.max(finestRows, finestCols); ) {
            side *= 2;
            solution = solve(
                    problem, covariances, Math.min(side, finestRows), Math.min(side, finestCols), solution.best.point);
            settled = solution.gain < SETTLED || !solution.best.converged;
        }
        return solution;
    }

    private static Solution solve(Problem problem, Sample covariances, int rows, int cols, double[] start) {
        Ordinates ordinates = Ordinates.of(
                covariances.upTo(Math.max(rows, cols) / 2),
                rows,
                cols,
                problem.data().count());
        Maximiser maximiser = new Maximiser(problem, ordinates::whittle);
        double before = maximiser.evaluate(start, new double[start.length]);
        requireBounded(ordinates, problem.space().model(start));
        Minimiser.Result best = maximiser.maximise(start, Maximiser.TIGHT);
        requireBounded(ordinates, problem.space().model(best.point));
        return new Solution(ordinates, maximiser, best, before - best.value);
    }

    private static void requireBounded(Ordinates ordinates, Model model) {
        double[] log = Families.uncheckedSpectrum(model).on(ordinates.mesh()).log();
        double signed = 0;
        double absolute = 0;
        for (int at = 0; at < log.length; at++) {
            double ratio = ordinates.counts()[at] * ordinates.values()[at] * Math.exp(-log[at]);
            signed += ratio;
            absolute += Math.abs(ratio);
        }
        if (absolute > RUNAWAY * signed) {
            throw new ComputationException(
                    "Whittle's likelihood has no maximum here, because the unbiased autocovariances of"
                            + " a smooth or gappy grid are not positive definite. Use {@method whittle-debiased}"
                            + ", or {@taper 0.2} on a grid without gaps.");
        }
    }
}
