package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Regressors;
import dev.wold.model.internal.mean.Shrinkage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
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

    private final Innovations chain;
    private final float[] target;
    private final int[] needed;
    private final int[] sample;
    private final int[] gaps;
    private final List<Regressors> groups = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    /** The columns so far at the sample, which every fit needs. */
    private final List<double[]> sampled = new ArrayList<>();

    private double[] coefficients = new double[0];
    private double[] ratios = new double[0];
    private @Nullable Shrinkage last;

    /**
     * A field times a constant, which sets its prior within its group.
     *
     * @param white whether it holds innovations already; otherwise they are taken only where they are needed
     */
    record Column(float[] field, boolean white, double scale) {
        /** A column of innovations. */
        Column(float[] innovations, double scale) {
            this(innovations, true, scale);
        }
    }

    /** Takes the cells at which the fit is wanted, those that it is fitted to, and some of the gaps. */
    ShrunkRegression(Innovations chain, float[] target, int[] needed, int[] sample, int[] gaps) {
        this.chain = chain;
        this.needed = needed;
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
                    (column, cell) -> at(List.of(group.get(column)), new int[] {cell})[0][0],
                    true));
        }
        return first;
    }

    /** The innovations of some columns at some cells. */
    private double[][] at(List<Column> some, int[] cells) {
        float[][] fields =
                some.stream().filter(column -> !column.white).map(Column::field).toArray(float[][]::new);
        Iterator<float[]> whitened = Arrays.asList(chain.at(fields, cells)).iterator();
        double[][] rows = new double[some.size()][cells.length];
        for (int c = 0; c < rows.length; c++) {
            Column column = some.get(c);
            float[] own = column.white ? column.field : whitened.next();
            for (int i = 0; i < cells.length; i++) {
                rows[c][i] = column.scale * own[column.white ? cells[i] : i];
            }
        }
        return rows;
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
        sampled.addAll(Arrays.asList(at(columns.subList(sampled.size(), columns.size()), sample)));
        double[][] rows = Stream.concat(sampled.stream(), Stream.of(at(List.of(new Column(target, 1)), sample)))
                .map(row -> Vectors.product(row, roots))
                .toArray(double[][]::new);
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
        double[][] rows = at(columns, cells);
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
        float[] plain = new float[target.length];
        for (int c = from; c < coefficients.length; c++) {
            if (coefficients[c] != 0) {
                FloatGrids.addScaled(columns.get(c).white ? fitted : plain, weight(c), columns.get(c).field);
            }
        }
        // Taking innovations is linear, so it is done once for the sum.
        FloatGrids.addScaled(fitted, 1, chain.of(plain, needed));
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
