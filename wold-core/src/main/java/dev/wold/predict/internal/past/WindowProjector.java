package dev.wold.predict.internal.past;

import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.factor.Limit;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.ComputationException;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Exact projection on a rectangle in the corner of the quarter plane, for models that have no quarter-plane factor. */
record WindowProjector(Spectrum spectrum) implements Projector {
    private static final QuarterPlane PAST = new QuarterPlane();
    private static final int LEAST_SIDE = 12;
    /** These bound the time of a projection that does not settle, which then says how far off it is. */
    private static final int MOST_CELLS = 350_000;

    private static final double MOST_WORK = 2e10;

    /** What conjugate gradients cost for each cell and right-hand side, in the multiplications of a dense solve. */
    private static final double ITERATIVE_WORK = 15_000;

    @Override
    public boolean closedForm() {
        return false;
    }

    @Override
    public Optional<Limit.Term> at(Entries entries, int level) {
        int rows = Math.max(LEAST_SIDE, 2 - (int) entries.range(Lag::row)[0]) << level;
        int cols = Math.max(LEAST_SIDE, 2 - (int) entries.range(Lag::col)[0]) << level;
        double cells = (double) rows * cols;
        List<Lag> leading = entries.leading();
        double dense = cells * cells * (cells / 6 + leading.size());
        double iterative = cells * ITERATIVE_WORK * (leading.size() + 1);
        if (cells > MOST_CELLS || Math.min(dense, iterative) > MOST_WORK) {
            return Optional.empty();
        }
        Covariance covariance = spectrum.covariance(
                rows - 1 + (int) entries.range(Lag::row)[1], cols - 1 + (int) entries.range(Lag::col)[1]);
        Window window = new Window(covariance.table(), rows, cols);
        List<double[]> solved = dense < iterative ? window.solveDensely(leading) : window.solveIteratively(leading);
        Map<Lag, double[]> solutions = new HashMap<>();
        for (int i = 0; i < leading.size(); i++) {
            solutions.put(leading.get(i), solved.get(i));
        }
        double[] values = entries.evaluate((x, y) -> window.swept(x, Objects.requireNonNull(solutions.get(x)), y));
        double rounding =
                window.jitter * spectrum.inverseCovariance(0, 0).table().get(0, 0);
        return Optional.of(new Limit.Term(values, covariance.converged(), rounding));
    }

    /** The cells of the past within a rectangle, in reading order. The origin is the rectangle's last cell. */
    private static final class Window {
        private final EvenTable covariance;
        private final int rows;
        private final int cols;
        private final int[] positions;
        private double jitter;

        Window(EvenTable covariance, int rows, int cols) {
            this.covariance = covariance;
            this.rows = rows;
            this.cols = cols;
            this.positions = new int[rows * cols - 1];
            Arrays.setAll(positions, i -> covariance.position(i / cols - rows + 1, i % cols - cols + 1));
        }

        private int index(Lag cell) {
            return positions.length + cell.row() * cols + cell.col();
        }

        private double[] rightHandSide(Lag cell) {
            if (!PAST.contains(cell)) {
                return covariance.between(new int[] {covariance.position(cell.row(), cell.col())}, positions)[0];
            }
            double[] unit = new double[positions.length];
            unit[index(cell)] = -1;
            return unit;
        }

        double swept(Lag x, double[] solution, Lag y) {
            if (PAST.contains(y)) {
                return solution[index(y)];
            }
            double own = PAST.contains(x) ? 0 : covariance.get(x.row() - y.row(), x.col() - y.col());
            return own - Vectors.dot(solution, rightHandSide(y));
        }

        List<double[]> solveDensely(List<Lag> cells) {
            Optional<Cholesky> factor = Cholesky.inPlace(covariance.between(positions, positions));
            return factor.isEmpty()
                    ? solveIteratively(cells)
                    : Parallel.map(cells.size(), i -> factor.get().solve(rightHandSide(cells.get(i))));
        }

        List<double[]> solveIteratively(List<Lag> cells) {
            double[] values = new double[rows * cols];
            values[positions.length] = Double.NaN;
            Observations data = new Observations(Grid.of(rows, cols, values), Map.of(), List.of(), List.of());
            EvenTable within = new EvenTable(rows - 1, cols - 1);
            for (int k = 0; k < rows; k++) {
                for (int l = k == 0 ? 0 : 1 - cols; l < cols; l++) {
                    within.add(k, l, covariance.get(k, l));
                }
            }
            Whitening whitening = new Whitening(data, within, 1);
            jitter = whitening.factor.jitter();
            KrigingSystem system = new KrigingSystem(whitening);
            List<double[]> solutions = new ArrayList<>();
            for (Lag cell : cells) {
                KrigingSystem.Solution solution = system.solve(rightHandSide(cell), KrigingSystem.EXACT);
                if (!solution.converged) {
                    throw new ComputationException(
                            "The model is too smooth to project on the quarter plane. Add a nugget, or use {@past half}.");
                }
                solutions.add(solution.weights);
            }
            return solutions;
        }
    }
}
