package dev.wold.predict.internal.past;

import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.internal.numeric.Matrices;
import dev.wold.model.internal.factor.HalfPlane;
import dev.wold.model.internal.factor.WoldFactor;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.predict.ForecastOptions;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Kohli's recursion (2.18), {@code X̂(t) = −Σ a(h)·X̂(t−h)}, run outwards from a grid's edges: first column after column
 * and then row after row. Cells beyond those count as 0. Each direction takes the factor of the half plane behind it,
 * and under a quarter-plane cepstrum both are hers.
 */
public final class WienerPredictor {
    /** Kohli's {@code L₁} and {@code L₂}. */
    private static final int MOST_LAGS = 100;

    private final Spectrum spectrum;
    private final ForecastOptions sides;
    private final List<Warning> warnings = new ArrayList<>();

    /** The predictor of so many cells beyond each side. */
    public WienerPredictor(Spectrum spectrum, ForecastOptions sides) {
        this.spectrum = spectrum;
        this.sides = sides;
    }

    /** The extended grid, row after row, of a field that has no gaps and the mean 0. */
    public double[] extend(Grid field) {
        double[] values = field.toArray();
        double[][] rows = new double[field.rows()][];
        Arrays.setAll(rows, r -> Arrays.copyOfRange(values, r * field.cols(), (r + 1) * field.cols()));
        double[][] columns = bothWays(Matrices.transpose(rows), HalfPlane.COLUMNS, sides.right(), sides.left());
        return Stream.of(bothWays(Matrices.transpose(columns), HalfPlane.ROWS, sides.down(), sides.up()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** What limits the trust in the coefficients that were used. */
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** A spectrum is even, so the coefficients that run forwards also run on the grid turned half round. */
    private double[][] bothWays(double[][] lines, HalfPlane past, int after, int before) {
        if (after + before == 0) {
            return lines;
        }
        int lags = Math.min(MOST_LAGS, Math.max(lines.length + after + before, lines[0].length));
        WoldFactor factor = WoldFactor.of(spectrum, past, lags);
        warnings.addAll(factor.warnings());
        LagTable a = factor.whitening();
        double[][] taps = new double[lags + 1][2 * lags + 1];
        for (int back = 0; back <= lags; back++) {
            for (int along = -lags; along <= lags; along++) {
                taps[back][along + lags] = past.equals(HalfPlane.ROWS) ? a.get(back, along) : a.get(along, back);
            }
        }
        return turned(continued(turned(continued(lines, taps, after)), taps, before));
    }

    private static double[][] continued(double[][] known, double[][] taps, int count) {
        int lags = taps.length - 1;
        int length = known[0].length;
        double[][] lines = Arrays.copyOf(known, known.length + count);
        for (int j = known.length; j < lines.length; j++) {
            double[] line = new double[length];
            for (int i = 0; i < length; i++) {
                for (int back = 0; back <= Math.min(lags, j); back++) {
                    line[i] -= convolved(taps[back], back == 0 ? line : lines[j - back], i);
                }
            }
            lines[j] = line;
        }
        return lines;
    }

    private static double convolved(double[] taps, double[] line, int at) {
        int lags = taps.length / 2;
        double sum = 0;
        for (int i = Math.max(0, at - lags); i <= Math.min(line.length - 1, at + lags); i++) {
            sum += taps[lags + at - i] * line[i];
        }
        return sum;
    }

    private static double[][] turned(double[][] lines) {
        int length = lines[0].length;
        double[][] turned = new double[lines.length][length];
        for (int j = 0; j < lines.length; j++) {
            double[] line = lines[lines.length - 1 - j];
            Arrays.setAll(turned[j], i -> line[length - 1 - i]);
        }
        return turned;
    }
}
