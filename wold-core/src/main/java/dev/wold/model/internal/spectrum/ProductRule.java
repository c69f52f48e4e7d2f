package dev.wold.model.internal.spectrum;

import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;

/** The product of two axes' rules. It takes a peak at the origin, or a ridge along an axis, that no uniform mesh resolves. */
final class ProductRule implements Rule {
    private final Axis down;
    private final Axis across;
    private final Mesh mesh;
    private final double[] weights;

    ProductRule(Axis down, Axis across) {
        this.down = down;
        this.across = across;
        this.mesh = Mesh.mirrored(down.frequencies(), across.frequencies());
        double[] both = Arrays.copyOf(across.weights(), mesh.cols());
        System.arraycopy(across.weights(), 0, both, across.weights().length, across.weights().length);
        this.weights = mesh.outerSum(new double[][] {Vectors.scaled(down.weights(), 2)}, new double[][] {both});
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
        int half = across.frequencies().length;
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
        int half = across.frequencies().length;
        double[] sums = new double[mesh.size()];
        for (int i = 0; i < even.length; i++) {
            System.arraycopy(Vectors.plus(even[i], 1, odd[i]), 0, sums, 2 * i * half, half);
            System.arraycopy(Vectors.plus(even[i], -1, odd[i]), 0, sums, (2 * i + 1) * half, half);
        }
        return sums;
    }
}
