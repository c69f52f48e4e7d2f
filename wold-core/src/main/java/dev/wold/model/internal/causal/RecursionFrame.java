package dev.wold.model.internal.causal;

import dev.wold.grid.Lag;
import dev.wold.run.InputException;
import java.util.Collection;
import java.util.stream.IntStream;

/** A grid laid in one array with empty margins, so that a lag is the same step back from every cell. */
public final class RecursionFrame {
    private static final long MAX_SIZE = 1L << 30;

    private final int rows;
    private final int cols;
    private final int stride;
    private final int margin;

    /** A frame with room for the given lags, backwards and forwards. */
    public RecursionFrame(int rows, int cols, Collection<Lag> lags) {
        int rowReach = lags.stream().mapToInt(Lag::row).max().orElse(0);
        int colReach = lags.stream().mapToInt(lag -> Math.abs(lag.col())).max().orElse(0);
        if ((rows + 2L * rowReach + 2) * ((long) cols + colReach) > MAX_SIZE) {
            throw new InputException("Lags this long cannot be followed on " + rows + " × " + cols + " cells.");
        }
        this.rows = rows;
        this.cols = cols;
        this.stride = cols + colReach;
        this.margin = rowReach * stride + colReach;
    }

    /** The length of an array in this frame. */
    public int size() {
        return rows * stride + 2 * margin;
    }

    /** Where a cell lies. */
    public int position(int row, int col) {
        return margin + row * stride + col;
    }

    /** Where cells lie that are numbered row after row. */
    public int[] positions(int[] cells) {
        return IntStream.of(cells)
                .map(cell -> position(cell / cols, cell % cols))
                .toArray();
    }

    /** Where every cell lies, in reading order. */
    public int[] positions() {
        return positions(IntStream.range(0, rows * cols).toArray());
    }

    /** How far back a lag leads. */
    public int step(Lag lag) {
        return lag.row() * stride + lag.col();
    }

    /** A polynomial's terms as steps in this frame. */
    public Stencil stencil(LagPolynomial polynomial) {
        return new Stencil(
                polynomial.coefficients().keySet().stream().mapToInt(this::step).toArray(),
                polynomial.coefficients().values().stream().mapToDouble(c -> c).toArray());
    }

    /** An array in this frame with the given values, and 0 elsewhere. */
    public double[] spread(int[] positions, double[] values) {
        double[] spread = new double[size()];
        for (int i = 0; i < positions.length; i++) {
            spread[positions[i]] = values[i];
        }
        return spread;
    }

    /**
     * A quadratic form in a cell's neighbours.
     *
     * @param first how far back the first factor of each term lies
     * @param second the same for its second factor
     * @param weights what multiplies each term
     */
    public record Form(int[] first, int[] second, double[] weights) {
        /** {@code Σ w·values(t−h)·values(t−g)}. */
        public double before(double[] values, int position) {
            double sum = 0;
            for (int j = weights.length - 1; j >= 0; j--) {
                sum += weights[j] * (values[position - first[j]] * values[position - second[j]]);
            }
            return sum;
        }
    }

    /** Weighted sums over a cell's neighbours. */
    public static final class Stencil {
        private final int[] steps;
        private final double[] weights;

        private Stencil(int[] steps, double[] weights) {
            this.steps = steps;
            this.weights = weights;
        }

        /** Whether it has no terms. */
        public boolean isEmpty() {
            return steps.length == 0;
        }

        /** {@code Σ c(h)·values(t−h)}. */
        public double before(double[] values, int position) {
            double sum = 0;
            // The nearest cell comes last: in a recursion it has only just been computed.
            for (int j = steps.length - 1; j >= 0; j--) {
                sum += weights[j] * values[position - steps[j]];
            }
            return sum;
        }

        /** {@code Σ c(h)·values(t+h)}. */
        public double after(double[] values, int position) {
            double sum = 0;
            for (int j = steps.length - 1; j >= 0; j--) {
                sum += weights[j] * values[position + steps[j]];
            }
            return sum;
        }
    }
}
