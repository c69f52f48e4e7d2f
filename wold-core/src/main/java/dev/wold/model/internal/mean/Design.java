package dev.wold.model.internal.mean;

import dev.wold.grid.Cell;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.run.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The regressors of a mean that is to be estimated. Solvers see them as an orthonormal basis over the observed cells,
 * so that a covariate's units or offset cannot spoil their accuracy.
 */
public final class Design {
    private static final double COLLINEAR = 1e-9;

    private final List<String> names;
    private final List<Regressors> groups;
    private final int cols;
    private final double[][] basis;
    /** Row {@code b} holds the combination of regressors that makes basis vector {@code b}. */
    private final double[][] mixture;

    /** The design of free groups over the given cells of a grid with so many columns. */
    public Design(List<Regressors> groups, int cols, int[] cells) {
        this.groups = List.copyOf(groups);
        this.names = groups.stream().flatMap(group -> group.columns().stream()).toList();
        this.cols = cols;
        this.basis = columns(cells);
        this.mixture = new double[names.size()][names.size()];
        for (int b = 0; b < basis.length; b++) {
            mixture[b][b] = 1;
            orthonormalise(b);
        }
    }

    private double[][] columns(int[] cells) {
        double[][] columns = Regressors.at(groups, cells);
        for (double[] column : columns) {
            for (int i = 0; i < cells.length; i++) {
                if (Double.isNaN(column[i])) {
                    throw gapInCovariate(cells[i], cols);
                }
            }
        }
        return columns;
    }

    /** The error for a cell whose mean cannot be computed. */
    public static InputException gapInCovariate(int cell, int cols) {
        return new InputException("A covariate has a gap at " + new Cell(cell / cols, cell % cols)
                + ", where it is needed. Fill the covariate first, or leave that cell out with {@mask}.");
    }

    private void orthonormalise(int b) {
        double before = Math.sqrt(Vectors.dot(basis[b], basis[b]));
        for (int pass = 0; pass < 2; pass++) {
            for (int earlier = 0; earlier < b; earlier++) {
                double overlap = Vectors.dot(basis[b], basis[earlier]);
                Vectors.addScaled(basis[b], -overlap, basis[earlier]);
                Vectors.addScaled(mixture[b], -overlap, mixture[earlier]);
            }
        }
        double length = Math.sqrt(Vectors.dot(basis[b], basis[b]));
        if (!(length > COLLINEAR * before)) {
            throw new InputException("Over the observed cells, " + names.get(b) + " is "
                    + (b == 0 ? "zero" : "collinear with " + String.join(", ", names.subList(0, b)))
                    + ". Leave it out, or choose a simpler {@trend}.");
        }
        Vectors.scale(basis[b], 1 / length);
        Vectors.scale(mixture[b], 1 / length);
    }

    /** The names of the coefficients. */
    public List<String> names() {
        return names;
    }

    /** The basis vectors over the observed cells. Callers must not change them. */
    public double[][] basis() {
        return basis;
    }

    /** The basis vectors over other cells. */
    public double[][] basisAt(int[] cells) {
        return Matrices.multiply(mixture, columns(cells));
    }

    /** The named coefficients of a combination of basis vectors. */
    public Map<String, Double> coefficients(double[] inBasis) {
        double[] values = Matrices.multiply(Matrices.transpose(mixture), inBasis);
        Map<String, Double> coefficients = new LinkedHashMap<>();
        for (int b = 0; b < values.length; b++) {
            coefficients.put(names.get(b), values[b]);
        }
        return coefficients;
    }

    /** The covariance of the named coefficients, from that of the basis vectors' coefficients. */
    public double[][] covariance(double[][] inBasis) {
        return Matrices.multiply(Matrices.transpose(mixture), Matrices.multiply(inBasis, mixture));
    }

    /** The values less a combination of basis vectors. */
    public double[] residuals(double[] values, double[] inBasis) {
        double[] residuals = values.clone();
        for (int b = 0; b < basis.length; b++) {
            Vectors.addScaled(residuals, -inBasis[b], basis[b]);
        }
        return residuals;
    }
}
