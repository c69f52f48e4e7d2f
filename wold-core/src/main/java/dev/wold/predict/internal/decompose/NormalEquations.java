package dev.wold.predict.internal.decompose;

import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.kriging.Whitening;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The products {@code ZᵀΣ⁻¹Z} of regressors under the Vecchia factor. A cell lies on one line of each pattern and has
 * few neighbours, so each whitened row of {@code Z} is short, however many lines there are.
 */
final class NormalEquations {
    private final Whitening whitening;

    /** Each entry gives every observed cell one column and its value there. */
    private final List<int[]> columns = new ArrayList<>();

    private final List<double[]> values = new ArrayList<>();
    private int size;

    NormalEquations(Whitening whitening) {
        this.whitening = whitening;
    }

    /** Appends one regressor. */
    void add(double[] regressor) {
        int[] column = new int[regressor.length];
        Arrays.fill(column, size++);
        columns.add(column);
        values.add(regressor);
    }

    /** Appends those of a pattern, in the order of its coefficients. */
    void add(Pattern pattern) {
        int[] cells = whitening.data.cells;
        int cols = whitening.data.cols;
        for (int sine = 0; sine < pattern.width(); sine++) {
            int[] column = new int[cells.length];
            double[] value = new double[cells.length];
            for (int i = 0; i < cells.length; i++) {
                double phase = pattern.phase(cells[i] / cols, cells[i] % cols);
                column[i] = size + pattern.width() * pattern.line(cells[i] / cols, cells[i] % cols) + sine;
                value[i] = sine == 0 ? Math.cos(phase) : Math.sin(phase);
            }
            columns.add(column);
            values.add(value);
        }
        size += pattern.width() * pattern.lines();
    }

    /** The upper triangle. */
    double[][] products() {
        double[][] products = new double[size][size];
        int[] cells = new int[VecchiaChain.NEIGHBOURS + 1];
        double[] weights = new double[cells.length];
        double[] row = new double[size];
        int[] lastSeen = new int[size];
        int[] touched = new int[cells.length * columns.size()];
        for (int i = 0; i < whitening.data.count(); i++) {
            whitening.factor.row(i, cells, weights);
            int count = 0;
            for (int entry = 0; entry < columns.size(); entry++) {
                int[] column = columns.get(entry);
                double[] value = values.get(entry);
                for (int n = 0; n < cells.length; n++) {
                    int at = column[cells[n]];
                    if (lastSeen[at] <= i) {
                        lastSeen[at] = i + 1;
                        touched[count++] = at;
                        row[at] = 0;
                    }
                    row[at] += weights[n] * value[cells[n]];
                }
            }
            Arrays.sort(touched, 0, count);
            addOuterProduct(products, row, touched, count);
        }
        return products;
    }

    private static void addOuterProduct(double[][] products, double[] row, int[] touched, int count) {
        for (int a = 0; a < count; a++) {
            double[] target = products[touched[a]];
            double factor = row[touched[a]];
            for (int b = a; b < count; b++) {
                target[touched[b]] += factor * row[touched[b]];
            }
        }
    }
}
