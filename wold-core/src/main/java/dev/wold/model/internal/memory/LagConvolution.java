package dev.wold.model.internal.memory;

import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.RowFft;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.TorusLags;

/** The convolution of a wide table with a narrow one by FFT, at the lags for which the wide one suffices. */
final class LagConvolution {
    private final EvenTable wide;
    private final EvenTable narrow;
    private final int rows;
    private final int cols;
    private final RealFft fft;
    private final double[] wideTransform;
    private final double[] narrowTransform;

    LagConvolution(EvenTable wide, EvenTable narrow) {
        this.wide = wide;
        this.narrow = narrow;
        this.rows = RowFft.quickLength(2 * wide.maxRow + 1);
        this.cols = RowFft.quickLength(2 * wide.maxCol + 1);
        this.fft = new RealFft(rows, cols);
        this.wideTransform = transform(wide);
        this.narrowTransform = transform(narrow);
    }

    EvenTable result() {
        return back(wideTransform, narrowTransform, wide.maxRow - narrow.maxRow, wide.maxCol - narrow.maxCol);
    }

    /** The derivatives of {@code Σ weights·result} by the stored entries of the wide and of the narrow table. */
    EvenTable[] adjoint(EvenTable weights) {
        // A stored entry stands for two lags, but for the one at 0.
        EvenTable shared = new EvenTable(weights.maxRow, weights.maxCol);
        Vectors.addScaled(shared.values, 1, weights.values);
        shared.values[0] *= 2;
        double[] transform = transform(shared);
        EvenTable[] derivatives = {
            back(transform, narrowTransform, wide.maxRow, wide.maxCol),
            back(transform, wideTransform, narrow.maxRow, narrow.maxCol)
        };
        for (EvenTable derivative : derivatives) {
            derivative.values[0] /= 2;
        }
        return derivatives;
    }

    private double[] transform(EvenTable table) {
        return fft.forward(table.onTorus(rows, cols), rows, cols).re;
    }

    private EvenTable back(double[] first, double[] second, int maxRow, int maxCol) {
        return TorusLags.coefficients(fft, Vectors.product(first, second), cols, maxRow, maxCol);
    }
}
