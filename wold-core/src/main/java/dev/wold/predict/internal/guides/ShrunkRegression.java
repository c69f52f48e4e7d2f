package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Regressors;
import dev.wold.model.internal.mean.Shrinkage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shrunk regression of a layer's innovations on groups of other innovations, fitted to a sample of its cells. */
final class ShrunkRegression {
    /** How far a fit that explains nothing may go, in its largest innovation on the sample. */
    private static final double LEEWAY = 1;
    /** Beyond this multiple of the limit a guide shows something that the layer need not share, and fades out. */
    private static final float ABSURD = 3;

    private final float[] target;
    private final int[] sample;
    private final int[] gaps;
    private final List<Regressors> groups = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private double[] coefficients = new double[0];
    private double[] ratios = new double[0];
    private @Nullable Shrinkage last;

    /** A field of innovations times a constant, which sets its prior within its group. */
    record Column(float[] innovations, double scale) {
        double[] at(int[] cells) {
            double[] values = new double[cells.length];
            for (int i = 0; i < values.length; i++) {
                values[i] = scale * innovations[cells[i]];
            }
            return values;
        }
    }

    ShrunkRegression(float[] target, int[] sample, int[] gaps) {
        this.gaps = gaps;
        this.target = target;
        this.sample = sample;
    }

    /** Adds columns whose coefficients share a variance, and returns the number of the first. */
    int add(String name, List<Column> group) {
        int first = columns.size();
        if (!group.isEmpty()) {
            columns.addAll(group);
            groups.add(new Regressors(
                    name,
                    Collections.nCopies(group.size(), name),
                    (column, cell) -> group.get(column).at(new int[] {cell})[0],
                    true));
        }
        return first;
    }

    /** What gives innovations the size 1, on the sample or in some gaps, wherever they are larger. */
    double unit(float[] innovations) {
        double inGaps = FloatGrids.unit(innovations, gaps);
        return Math.min(FloatGrids.unit(innovations, sample), inGaps > 0 ? inGaps : Double.POSITIVE_INFINITY);
    }

    /** Fits all that has been added, given each cell's weight. */
    void fit(IntToDoubleFunction weight) {
        double[] roots =
                Arrays.stream(sample).mapToDouble(weight).map(Math::sqrt).toArray();
        double[][] rows = Stream.concat(columns.stream(), Stream.of(new Column(target, 1)))
                .map(column -> column.at(sample))
                .toArray(double[][]::new);
        Arrays.stream(rows).forEach(row -> Vectors.multiply(row, roots));
        double[][] gram = Matrices.gram(rows);
        Shrinkage fit = Shrinkage.roughly(
                groups, gram, sample.length, ratios.length == 0 ? ratios : Arrays.copyOf(ratios, groups.size()));
        coefficients = fit.coefficients;
        ratios = Vectors.scaled(fit.variances, 1 / fit.noiseVariance);
        last = fit;
    }

    /** The weight of a column's field. */
    double weight(int column) {
        return coefficients[column] * columns.get(column).scale;
    }

    /** At some cells, the variance that the weights' errors give the fitted innovation. */
    double[] uncertainty(int[] cells) {
        double[][] rows = columns.stream().map(column -> column.at(cells)).toArray(double[][]::new);
        double[][] weighted = Matrices.multiply(Objects.requireNonNull(last).covariance(), rows);
        double[] variances = new double[cells.length];
        for (int c = 0; c < rows.length; c++) {
            Vectors.addScaled(variances, 1, Vectors.product(rows[c], weighted[c]));
        }
        return variances;
    }

    /**
     * The fitted innovations, from one column on. A guide may be nearly flat where the layer is observed and have a storm
     * in its gaps, so they may pass the largest on the sample only as far as the fit has proved itself.
     */
    float[] predict(int from) {
        float[] fitted = new float[target.length];
        for (int c = from; c < coefficients.length; c++) {
            if (coefficients[c] != 0) {
                FloatGrids.addScaled(fitted, weight(c), columns.get(c).innovations);
            }
        }
        double largest = 0;
        double misses = 0;
        for (int cell : sample) {
            largest = Math.max(largest, Math.abs(fitted[cell]));
            misses += Math.pow(target[cell] - fitted[cell], 2) / sample.length;
        }
        double signal = misses > 0 ? FloatGrids.meanSquare(fitted, sample) / misses : Float.MAX_VALUE;
        float limit = (float) (largest * (LEEWAY + signal));
        for (int cell = 0; cell < fitted.length; cell++) {
            float excess = Math.abs(fitted[cell]) / limit;
            if (excess > 1) {
                fitted[cell] = Math.copySign(limit, fitted[cell]) * Math.min(1, ABSURD / excess);
            }
        }
        return fitted;
    }
}
