package dev.wold.model.internal.spectrum;

import dev.wold.internal.numeric.RealFft;

/** The trapezoid rule on the Fourier frequencies of a torus, by FFT. Lags from half the torus on count as zero. */
final class TorusRule implements Rule {
    /** The share of the torus, around its far side, on which the coefficients must have died away. */
    static final double FAR_BAND = 1.0 / 16;

    private final int rows;
    private final int cols;
    private final Mesh mesh;
    private final double[] weights;
    private final RealFft fft;

    /** A rule for what the window of the given scale leaves of a peak and its ridges, or for everything if that is 0. */
    TorusRule(int rows, int cols, double windowScale, Peak peak) {
        this.rows = rows;
        this.cols = cols;
        this.mesh = Mesh.halfTorus(rows, cols);
        this.fft = new RealFft(rows, cols);
        double[] rowOutside = mesh.mapRows(x -> Axis.outsideWindow(x, windowScale));
        double[] rowInside = mesh.mapRows(x -> peak.rowRidge() ? 0 : 1 - Axis.outsideWindow(x, windowScale));
        double[] colOutside = mesh.mapCols(x -> Axis.outsideWindow(x, windowScale));
        double[] colKept = peak.colRidge() ? colOutside : mesh.mapCols(x -> 1);
        this.weights = mesh.outerSum(new double[][] {rowOutside, rowInside}, new double[][] {colKept, colOutside});
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }

    @Override
    public double[] weights() {
        return weights;
    }

    /** The coefficients at row lags up to half the torus, and all column lags. */
    double[] transform(double[] weighted) {
        return fft.inverse(new RealFft.Half(weighted, new double[weighted.length]), rows / 2 + 1, cols);
    }

    /** The largest coefficient near the far side of the torus, down the rows and along the columns. */
    double[] tails(double[] wrapped) {
        int rowBand = (int) (rows * FAR_BAND);
        int colBand = (int) (cols * FAR_BAND);
        double[] tails = {largest(wrapped, (rows / 2 - rowBand) * cols, wrapped.length), 0};
        for (int k = 0; k <= rows / 2; k++) {
            tails[1] =
                    Math.max(tails[1], largest(wrapped, k * cols + cols / 2 - colBand, k * cols + cols / 2 + colBand));
        }
        return tails;
    }

    private static double largest(double[] values, int from, int to) {
        double largest = 0;
        for (int i = from; i < to; i++) {
            largest = Math.max(largest, Math.abs(values[i]));
        }
        return largest;
    }

    void addTo(EvenTable table, double[] wrapped) {
        int reach = Math.min(table.maxCol, cols / 2 - 1);
        for (int k = 0; k <= Math.min(table.maxRow, rows / 2 - 1); k++) {
            add(wrapped, k * cols, table.values, table.position(k, 0), reach + 1);
            if (k > 0) {
                add(wrapped, (k + 1) * cols - reach, table.values, table.position(k, -reach), reach);
            }
        }
    }

    private static void add(double[] source, int from, double[] target, int to, int count) {
        for (int i = 0; i < count; i++) {
            target[to + i] += source[from + i];
        }
    }

    @Override
    public double[] adjoint(EvenTable lagWeights) {
        int height = Math.min(lagWeights.maxRow + 1, rows / 2);
        int reach = Math.min(lagWeights.maxCol, cols / 2 - 1);
        double[] wrapped = new double[height * cols];
        for (int k = 0; k < height; k++) {
            System.arraycopy(lagWeights.values, lagWeights.position(k, 0), wrapped, k * cols, reach + 1);
            if (k > 0) {
                System.arraycopy(
                        lagWeights.values, lagWeights.position(k, -reach), wrapped, (k + 1) * cols - reach, reach);
            }
        }
        double[] sums = fft.forward(wrapped, height, cols).re;
        double share = 1.0 / rows / cols;
        for (int i = 0; i < sums.length; i++) {
            // Every row but the first and the last also stands for its mirror image.
            sums[i] *= i < cols || i >= sums.length - cols ? share : 2 * share;
        }
        return sums;
    }
}
