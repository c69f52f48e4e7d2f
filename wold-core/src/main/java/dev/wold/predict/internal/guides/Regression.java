package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Regressors;
import dev.wold.model.internal.mean.Shrinkage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The shrunk regression of a layer's innovations on groups of other innovations, fitted to a sample of its cells. */
final class Regression {
    private final float[] target;
    private final int[] sample;
    private final List<Regressors> groups = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private double[] coefficients = new double[0];
    private double[] ratios = new double[0];
    private double spent;

    /** A field of innovations times a constant, and times a factor that varies by cell unless that is empty. */
    record Column(float[] innovations, double scale, float[] factor) {
        Column(float[] innovations, double scale) {
            this(innovations, scale, new float[0]);
        }

        double at(int cell) {
            return scale * innovations[cell] * (factor.length == 0 ? 1 : factor[cell]);
        }
    }

    Regression(float[] target, int[] sample) {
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
                    (column, cell) -> group.get(column).at(cell),
                    true));
        }
        return first;
    }

    /** A column whose size on the sample is as given. */
    Column sized(float[] innovations, double size) {
        return new Column(innovations, size / Math.sqrt(Fields.meanSquare(innovations, sample) + Float.MIN_NORMAL));
    }

    /** Fits all that has been added, given each cell's weight. */
    void fit(IntToDoubleFunction weight) {
        double[] roots =
                Arrays.stream(sample).mapToDouble(weight).map(Math::sqrt).toArray();
        double[][] rows = new double[columns.size() + 1][sample.length];
        for (int c = 0; c < rows.length; c++) {
            Column column = c < columns.size() ? columns.get(c) : new Column(target, 1);
            for (int i = 0; i < sample.length; i++) {
                rows[c][i] = roots[i] * column.at(sample[i]);
            }
        }
        double[][] gram = Matrices.gram(rows);
        Shrinkage fit = Shrinkage.roughly(
                groups, gram, sample.length, ratios.length == 0 ? ratios : Arrays.copyOf(ratios, groups.size()));
        coefficients = fit.coefficients;
        ratios = Vectors.scaled(fit.variances, 1 / fit.noiseVariance);
        double[][] covariance = fit.covariance();
        spent = 0;
        for (int c = 0; c < covariance.length; c++) {
            spent += Vectors.dot(covariance[c], gram[c], covariance.length) / fit.noiseVariance;
        }
    }

    /** The weight of a column's field. */
    double weight(int column) {
        return coefficients[column] * columns.get(column).scale;
    }

    /** The degrees of freedom that the fit spent, as a share of the sample. */
    double spent() {
        return spent / sample.length;
    }

    /** The fitted innovations, from one column on. */
    float[] predict(int from) {
        float[] fitted = new float[target.length];
        for (int c = from; c < coefficients.length; c++) {
            Column column = columns.get(c);
            if (coefficients[c] != 0) {
                Fields.addScaled(
                        fitted,
                        weight(c),
                        column.factor.length == 0
                                ? column.innovations
                                : Fields.product(column.innovations, column.factor));
            }
        }
        return fitted;
    }
}
