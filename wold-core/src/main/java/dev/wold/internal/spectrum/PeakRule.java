package dev.wold.internal.spectrum;

import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;

/**
 * Integrates a smooth window around the origin, where long-range fields have a peak that no uniform mesh resolves. It
 * is the trapezoid rule in {@code t} with {@code λ = s·asinh(ε·sinh t)}: points spread geometrically from the peak's
 * width until they are evenly spaced, closely enough for the longest lag.
 */
final class PeakRule implements Rule {
    /** The window's complement vanishes at the origin to twice this order. */
    private static final int FLATNESS = 8;
    /** The window is below 1e-10 from this many scales on. */
    static final double EXTENT = 6.4;
    /** The window's Fourier coefficients are negligible from this lag on, times its scale. */
    static final double DECAY = 15;

    private final Axis down;
    private final Axis across;
    private final Mesh mesh;
    private final double[] weights;

    private static final class Axis {
        final double[] frequencies;
        final double[] weights;

        Axis(double windowScale, double peakWidth, double step, int maxLag) {
            double spacing = 2 * Math.PI / Math.max(2.0 * maxLag + DECAY / windowScale, 1.5 * DECAY / windowScale);
            double scale = spacing / step;
            double shrink = Math.min(1, peakWidth / (2 * scale));
            int count = (int) Math.ceil((EXTENT * windowScale / scale - Math.log(shrink)) / step);
            frequencies = new double[count];
            weights = new double[count];
            for (int i = 0; i < count; i++) {
                double t = (i + 0.5) * step;
                // Far out the map is a straight line, and sinh would overflow.
                boolean straight = t + Math.log(shrink) > 20;
                double y = straight ? 0 : shrink * Math.sinh(t);
                double root = Math.sqrt(1 + y * y);
                frequencies[i] = scale * (straight ? t + Math.log(shrink) : Math.log1p(y + y * y / (1 + root)));
                double slope = straight ? 1 : shrink * Math.cosh(t) / root;
                weights[i] = spacing * slope * (1 - outsideWindow(frequencies[i], windowScale)) / (2 * Math.PI);
            }
        }

        /** The cosines and the sines of each frequency times each lag. */
        double[][][] waves(int maxLag) {
            double[][][] waves = new double[2][frequencies.length][maxLag + 1];
            for (int i = 0; i < frequencies.length; i++) {
                turn(frequencies[i], waves[0][i], waves[1][i]);
            }
            return waves;
        }

        private static void turn(double angle, double[] cos, double[] sin) {
            double c = Math.cos(angle);
            double s = Math.sin(angle);
            cos[0] = 1;
            for (int k = 1; k < cos.length; k++) {
                cos[k] = cos[k - 1] * c - sin[k - 1] * s;
                sin[k] = sin[k - 1] * c + cos[k - 1] * s;
            }
        }
    }

    PeakRule(double windowScale, double peakWidth, double step, int maxRow, int maxCol) {
        this.down = new Axis(windowScale, peakWidth, step, maxRow);
        this.across = new Axis(windowScale, peakWidth, step, maxCol);
        this.mesh = Mesh.mirrored(down.frequencies, across.frequencies);
        double[] both = Arrays.copyOf(across.weights, mesh.cols());
        System.arraycopy(across.weights, 0, both, across.weights.length, across.weights.length);
        this.weights = mesh.outerSum(new double[][] {Vectors.scaled(down.weights, 2)}, new double[][] {both});
    }

    /** One less the window along one axis: the incomplete gamma function {@code P(FLATNESS, (λ/scale)²)}. */
    static double outsideWindow(double frequency, double scale) {
        if (Math.abs(frequency) >= (EXTENT + 1) * scale) {
            return 1;
        }
        double x = frequency * frequency / (scale * scale);
        double term = Math.exp(-x);
        double sum = 0;
        for (int n = 1; n < x + 60 + 3 * FLATNESS; n++) {
            term *= x / n;
            sum += n >= FLATNESS ? term : 0;
        }
        return Math.min(1, sum);
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }

    @Override
    public double[] weights() {
        return weights;
    }

    /** Adds {@code Σ weighted·(cos kλ1·cos lλ2 − sin kλ1·sin lλ2)} to each lag. */
    void addTo(EvenTable table, double[] weighted) {
        int half = across.frequencies.length;
        double[][] even = new double[mesh.rows()][];
        double[][] odd = new double[mesh.rows()][];
        for (int i = 0; i < even.length; i++) {
            double[] positive = Arrays.copyOfRange(weighted, 2 * i * half, (2 * i + 1) * half);
            double[] negative = Arrays.copyOfRange(weighted, (2 * i + 1) * half, (2 * i + 2) * half);
            even[i] = Vectors.plus(positive, 1, negative);
            odd[i] = Vectors.plus(positive, -1, negative);
        }
        double[][][] rowWaves = down.waves(table.maxRow);
        double[][][] colWaves = across.waves(table.maxCol);
        double[][] cos = Matrices.multiply(Matrices.transpose(rowWaves[0]), Matrices.multiply(even, colWaves[0]));
        double[][] sin = Matrices.multiply(Matrices.transpose(rowWaves[1]), Matrices.multiply(odd, colWaves[1]));
        for (int k = 0; k <= table.maxRow; k++) {
            unfold(cos[k], sin[k], table.values, table.position(k, 0));
        }
    }

    private static void unfold(double[] cos, double[] sin, double[] values, int centre) {
        for (int l = 0; l < cos.length; l++) {
            values[centre + l] += cos[l] - sin[l];
            if (centre > 0 && l > 0) {
                values[centre - l] += cos[l] + sin[l];
            }
        }
    }

    private static void fold(double[] values, int centre, double[] cos, double[] sin) {
        for (int l = 0; l < cos.length; l++) {
            double left = centre > 0 && l > 0 ? values[centre - l] : 0;
            cos[l] = left + values[centre + l];
            sin[l] = left - values[centre + l];
        }
    }

    @Override
    public double[] adjoint(EvenTable lagWeights) {
        double[][] cos = new double[lagWeights.maxRow + 1][lagWeights.maxCol + 1];
        double[][] sin = new double[lagWeights.maxRow + 1][lagWeights.maxCol + 1];
        for (int k = 0; k <= lagWeights.maxRow; k++) {
            fold(lagWeights.values, lagWeights.position(k, 0), cos[k], sin[k]);
        }
        double[][][] rowWaves = down.waves(lagWeights.maxRow);
        double[][][] colWaves = across.waves(lagWeights.maxCol);
        double[][] even = Matrices.multiply(Matrices.multiply(rowWaves[0], cos), Matrices.transpose(colWaves[0]));
        double[][] odd = Matrices.multiply(Matrices.multiply(rowWaves[1], sin), Matrices.transpose(colWaves[1]));
        int half = across.frequencies.length;
        double[] sums = new double[mesh.size()];
        for (int i = 0; i < even.length; i++) {
            System.arraycopy(Vectors.plus(even[i], 1, odd[i]), 0, sums, 2 * i * half, half);
            System.arraycopy(Vectors.plus(even[i], -1, odd[i]), 0, sums, (2 * i + 1) * half, half);
        }
        return sums;
    }
}
