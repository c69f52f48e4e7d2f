package dev.wold.analyse.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.analyse.internal.trial.field.Field;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Estimates the rows that {@link Targets} makes, with their errors. */
final class Estimates {
    final Uncertainty uncertainty;
    private final MixedModel model;
    private final Terms terms;
    private final int size;
    /** For each field, the average of the terms over its plots, that of the trend, and the variance of that of the noise. */
    private final double[][] averageTerms;

    private final double[] averageTrend;
    private final double[] averageNoise;

    Estimates(MixedModel model, Uncertainty uncertainty, double[] trend) {
        this.model = model;
        this.uncertainty = uncertainty;
        terms = model.terms;
        size = terms.kept.length;
        averageTerms = new double[terms.fields.size()][terms.incidence.width];
        averageTrend = new double[averageTerms.length];
        averageNoise = new double[averageTerms.length];
        for (int f = 0; f < averageTerms.length; f++) {
            Field field = terms.fields.get(f);
            for (int plot = field.first; plot < field.first + field.cells.length; plot++) {
                terms.incidence.addRow(averageTerms[f], 1.0 / field.cells.length, plot);
                averageTrend[f] += trend[terms.lines[plot]] / field.cells.length;
            }
            averageNoise[f] = model.models.model().nugget(model.models.of(f, model.point)) / field.cells.length;
        }
    }

    /** A row's estimate less the trial's centre. */
    double value(SparseRows rows, int row) {
        return rows.dot(row, model.effects.coefficients);
    }

    /** Each row's estimate. */
    List<Trial.Estimate> means(SparseRows rows) {
        Offset none = new Offset(new double[size]);
        return IntStream.range(0, rows.size())
                .mapToObj(row -> {
                    double[] full = rows.addRow(new double[rows.width], 1, row);
                    // The first coefficient is the level, so its weight is that of the centre too.
                    return none.estimate(rows, row, value(rows, row) + full[0] * terms.centre, unseen(full));
                })
                .toList();
    }

    /** Each row less the average of all. */
    List<Trial.Estimate> effects(SparseRows rows) {
        double[] average = new double[rows.width];
        IntStream.range(0, rows.size()).forEach(row -> rows.addRow(average, 1.0 / rows.size(), row));
        Offset offset = new Offset(Arrays.copyOf(average, size));
        double centre = Vectors.dot(model.effects.coefficients, average);
        return IntStream.range(0, rows.size())
                .mapToObj(row -> offset.estimate(rows, row, value(rows, row) - centre, 0))
                .toList();
    }

    /**
     * Each row plus the average trend of its fields. That is the plots' average value plus a contrast, of the row with the
     * plots' average terms. So its error is the contrast's and the average noise's, which are independent. Random terms that
     * the rows do not hold, such as blocks, are part of the field.
     */
    List<Trial.Estimate> fieldMeans(SparseRows rows, Targets targets) {
        Map<List<Double>, Offset> offsets = new HashMap<>();
        return IntStream.range(0, rows.size())
                .mapToObj(row -> {
                    double[] full = rows.addRow(new double[rows.width], 1, row);
                    double[] shares = Arrays.copyOfRange(full, size, size + averageTrend.length);
                    return offsets.computeIfAbsent(
                                    Arrays.stream(shares).boxed().toList(), key -> ofFields(shares, targets))
                            .estimate(
                                    rows,
                                    row,
                                    value(rows, row) + terms.centre + Vectors.dot(shares, averageTrend),
                                    unseen(full) + Vectors.dot(Vectors.product(shares, shares), averageNoise));
                })
                .toList();
    }

    private Offset ofFields(double[] shares, Targets targets) {
        double[] average = new double[size];
        Vectors.addCombination(average, shares, averageTerms, 0, shares.length, 0, size);
        IntStream.of(terms.random())
                .filter(g -> !targets.holds(g))
                .forEach(g -> Arrays.fill(average, terms.start(g), terms.start(g + 1), 0));
        return new Offset(average);
    }

    /** The variance of the random effects that no plot has shown. */
    private double unseen(double[] row) {
        return IntStream.of(terms.random())
                .mapToDouble(g -> Math.pow(row[size + averageTrend.length + g], 2) * model.effects.variances[g])
                .sum();
    }

    /** A combination of the coefficients that is taken from many sparse rows, with its products made once. */
    private final class Offset {
        private final double[][] products;
        private final double[] forms;

        Offset(double[] weights) {
            products = uncertainty.matrices.stream()
                    .map(matrix -> Matrices.multiply(matrix, weights))
                    .toArray(double[][]::new);
            forms = Matrices.multiply(products, weights);
        }

        Trial.Estimate estimate(SparseRows rows, int row, double value, double further) {
            double[] variances = new double[forms.length];
            Arrays.setAll(
                    variances,
                    m -> rows.variance(row, uncertainty.matrices.get(m)) - 2 * rows.dot(row, products[m]) + forms[m]);
            return uncertainty.estimate(value, variances, further);
        }
    }
}
