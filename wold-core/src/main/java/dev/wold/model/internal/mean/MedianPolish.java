package dev.wold.model.internal.mean;

import dev.wold.grid.Grid;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Tukey's median polish: rows and then columns give up their medians in turn. Gaps are passed over. */
public final class MedianPolish {
    private static final int MAX_SWEEPS = 20;
    /** Of the mean absolute residual. The sum of those settles many sweeps before the effects do, so it is no guide. */
    private static final double TOLERANCE = 1e-4;

    private MedianPolish() {}

    /** The row and column effects as parameters of the mean, each set with median 0. */
    public static Map<String, Double> effects(Grid grid) {
        double[] residuals = grid.toArray();
        double[] byRow = new double[grid.rows()];
        double[] byCol = new double[grid.cols()];

        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            double[] before = byCol.clone();
            sweep(residuals, byRow, grid.cols(), 1, grid.cols());
            sweep(residuals, byCol, 1, grid.cols(), grid.rows());
            double size = Arrays.stream(residuals)
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .average()
                    .orElse(0);
            if (sweep > 0
                    && IntStream.range(0, before.length)
                            .noneMatch(col -> Math.abs(byCol[col] - before[col]) > TOLERANCE * size)) {
                break;
            }
        }
        Map<String, Double> effects = new LinkedHashMap<>();
        put(effects, Mean.ROW_EFFECT, byRow);
        put(effects, Mean.COL_EFFECT, byCol);
        return effects;
    }

    /** The effect of a line without observations becomes NaN. */
    private static void sweep(double[] residuals, double[] effects, int lineStep, int cellStep, int length) {
        double[] line = new double[length];
        for (int e = 0; e < effects.length; e++) {
            int start = e * lineStep;
            Arrays.setAll(line, i -> residuals[start + i * cellStep]);
            double median = median(line);
            effects[e] += median;
            for (int i = 0; i < length; i++) {
                residuals[start + i * cellStep] -= median;
            }
        }
    }

    private static void put(Map<String, Double> effects, String kind, double[] values) {
        double centre = median(values);
        for (int i = 0; i < values.length; i++) {
            effects.put(Mean.numbered(kind, i), Double.isNaN(values[i]) ? 0 : values[i] - centre);
        }
    }

    /** The median of the finite values, or NaN if there is none. */
    public static double median(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
