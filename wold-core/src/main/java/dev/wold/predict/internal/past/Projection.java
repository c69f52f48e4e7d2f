package dev.wold.predict.internal.past;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.factor.Limit;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.ComputationException;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Some cells projected on an infinite past that finitely many cells may join or leave. Either change is one step of the
 * sweep operator on the function of {@link Projector}. A cell that joins gives Kohli's Theorems 2 and 3, and one that
 * leaves Arezki's Theorems 2.4.1 and 2.4.2.
 */
public final class Projection {
    private final Map<Lag, Integer> index = new HashMap<>();
    private final boolean[] known;
    private final double[][] rows;
    private final double[] diagonal;
    private final boolean closedForm;
    private final List<Warning> warnings;

    /** Projects on a past as it stands. */
    public Projection(Spectrum spectrum, Region past, Entries entries) {
        Projector projector = past.projector(spectrum);
        double unit = Math.exp(spectrum.cepstrum(0, 0).table().get(0, 0));
        Limit limit = Limit.of(
                level -> projector.at(entries, level),
                entries.evaluate(
                        (x, y) -> past.contains(x) != past.contains(y) ? 1 : past.contains(x) ? 1 / unit : unit));
        double[] values = limit.values();
        int width = entries.cells().size();
        this.known = new boolean[width];
        for (int j = 0; j < width; j++) {
            index.put(entries.cells().get(j), j);
            known[j] = past.contains(entries.cells().get(j));
        }
        this.rows = new double[entries.pivots()][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(values, i * width, (i + 1) * width));
        this.diagonal = Arrays.copyOfRange(values, rows.length * width, values.length);
        this.closedForm = projector.closedForm();
        this.warnings = limit.warnings();
    }

    private int indexOf(Lag cell) {
        return Objects.requireNonNull(index.get(cell));
    }

    /** Moves some pivots into the past or out of it, unless they are there already. */
    public void setKnown(List<Lag> pivots, boolean inPast) {
        for (Lag cell : pivots) {
            int k = indexOf(cell);
            if (known[k] != inPast) {
                if (!(inPast ? rows[k][k] > 0 : rows[k][k] < 0)) {
                    throw new ComputationException("The model is too smooth to tell the cell " + cell
                            + " from its neighbours. Add a nugget to the model.");
                }
                sweep(k, inPast ? 1 : -1);
                known[k] = inPast;
            }
        }
    }

    /**
     * Takes some pivots out of the past and returns the rise in another's error variance. It is summed step by step,
     * because a difference of two variances would lose a small rise to rounding.
     */
    public double lose(List<Lag> pivots, Lag target) {
        double rise = 0;
        for (Lag cell : pivots) {
            double weight = get(target, cell);
            setKnown(List.of(cell), false);
            rise += weight * weight * get(cell, cell);
        }
        return rise;
    }

    private void sweep(int k, int sign) {
        double[] pivotRow = rows[k];
        double pivot = pivotRow[k];
        for (int j = 0; j < diagonal.length; j++) {
            diagonal[j] = j == k ? -1 / pivot : diagonal[j] - pivotRow[j] / pivot * pivotRow[j];
        }
        for (int i = 0; i < rows.length; i++) {
            if (i != k) {
                double ratio = rows[i][k] / pivot;
                Vectors.addScaled(rows[i], -ratio, pivotRow);
                rows[i][k] = sign * ratio;
            }
        }
        Vectors.scale(pivotRow, sign / pivot);
        pivotRow[k] = -1 / pivot;
    }

    /** Whether a cell is now in the past. */
    public boolean isKnown(Lag cell) {
        return known[indexOf(cell)];
    }

    /** The errors' covariance of a pivot and a cell outside the past, or the weight of a cell inside it. */
    public double get(Lag pivot, Lag cell) {
        return rows[indexOf(pivot)][indexOf(cell)];
    }

    /** The error variance of a cell given the rest of the past. The entries must include the diagonal. */
    public double errorVariance(Lag cell) {
        int j = indexOf(cell);
        return known[j] ? -1 / diagonal[j] : diagonal[j];
    }

    /** False if the projection was solved on a window. */
    public boolean closedForm() {
        return closedForm;
    }

    /** What limits the trust in the values. */
    public List<Warning> warnings() {
        return warnings;
    }
}
