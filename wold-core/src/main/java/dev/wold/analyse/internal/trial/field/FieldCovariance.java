package dev.wold.analyse.internal.trial.field;

/**
 * The covariance {@code V} of one field's plots at a point of its model, and its derivative {@code Vᵢ} by each coordinate.
 * A matrix that is passed in has a row for each plot.
 */
public interface FieldCovariance {
    double logDeterminant();

    /** {@code V⁻¹·B}. It may overwrite {@code B}, since fresh matrices would swell the heap of a large trial. */
    double[][] solve(double[][] byPlot);

    /** The diagonal of {@code V⁻¹}. */
    double[] inverseDiagonal();

    /** {@code tr V⁻¹·Vᵢ} for each coordinate. */
    double[] traces();

    /** {@code tr Bᵀ·Vᵢ·B} for each coordinate. */
    double[] forms(double[][] byPlot);

    /** {@code Σ direction[i]·Vᵢ·B}. */
    double[][] change(double[] direction, double[][] byPlot);
}
