package dev.wold.model.internal.factor;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.RowFft;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Spectrum;
import java.util.Arrays;
import java.util.Optional;

/**
 * Wold's {@code b} and its inverse {@code a}, the coefficients of {@code exp(±Σ c(h)·z^h)} over the lags after a half
 * plane, on the lattice lines nearest to its edge. Each line is closed into a circle.
 *
 * <p>The exponential is taken by FFT. Two devices keep a slowly decaying {@code b} from wrapping round. Line {@code j}
 * is damped by {@code r^j}, which commutes with the exponential. And the edge's own line, which is one-sided, is
 * exponentiated as a power series.
 */
public final class Strip {
    private static final int LEAST_LENGTH = 16;
    private static final int MOST_LENGTH = 1 << 13;
    private static final long MOST_CELLS = 1L << 23;
    private static final int SETTLING_CELLS = 32;

    /** The torus has this many lines for each that is kept, and damps by {@link #DAMPING} over all of them. */
    private static final int PADDING = 4;

    private static final double DAMPING = 1e-14;

    public final double innovationVariance;
    public final boolean resolved;
    public final int length;

    /** By depth, and then by the place along the line modulo the length. */
    public final double[][] movingAverage;

    final double[][] whitening;

    private final HalfPlane past;
    private final Lag along;

    /** The size of a strip: its deepest line, and the steps round each. */
    public record Shape(HalfPlane past, int depth, int length) {
        /** The shape at a level for lags up to a depth and so many steps along the edge, unless it is too large. */
        public static Optional<Shape> of(HalfPlane past, int depth, int steps, int level) {
            double least = 2 * steps + Math.max(steps, SETTLING_CELLS / Math.hypot(past.a(), past.b()));
            int first = Math.max(LEAST_LENGTH, 2 * Integer.highestOneBit((int) least));
            Shape shape = new Shape(past, depth, first << level);
            Lag reach = shape.reach();
            return shape.length <= MOST_LENGTH
                            && (long) shape.torusRows() * shape.length <= MOST_CELLS
                            && 4L * reach.row() * reach.col() <= MOST_CELLS
                    ? Optional.of(shape)
                    : Optional.empty();
        }

        int torusRows() {
            return RowFft.quickLength(PADDING * (depth + 1));
        }

        /** The longest row and column lags in the strip. */
        Lag reach() {
            double lines = (double) depth / (past.a() * past.a() + past.b() * past.b());
            int half = length / 2 - 1;
            return new Lag((int) (Math.abs(past.b()) * (double) half + Math.abs(past.a()) * lines), (int)
                    (Math.abs(past.a()) * (double) half + Math.abs(past.b()) * lines));
        }
    }

    public Strip(Spectrum spectrum, Shape shape) {
        this.past = shape.past();
        this.along = past.along();
        this.length = shape.length();
        Lag reach = shape.reach();
        Coefficients cepstrum = spectrum.cepstrum(reach.row(), reach.col());
        this.innovationVariance = Math.exp(cepstrum.table().get(0, 0));
        this.resolved = cepstrum.converged();

        double decay = Math.log(DAMPING) / shape.torusRows();
        double[] lines = dampedLines(cepstrum.table(), shape.depth(), decay);
        double[] edge = Arrays.copyOf(lines, length / 2);
        Arrays.fill(lines, 0, length, 0);
        RealFft fft = new RealFft(shape.torusRows(), length);
        RealFft.Half exponent = fft.forward(lines, shape.depth() + 1, length);
        this.movingAverage = exponential(fft, exponent, edge, 1, shape.depth(), decay);
        this.whitening = exponential(fft, exponent, edge, -1, shape.depth(), decay);
    }

    private double[] dampedLines(EvenTable cepstrum, int depth, double decay) {
        double[] lines = new double[(depth + 1) * length];
        for (int k = -cepstrum.maxRow; k <= cepstrum.maxRow; k++) {
            for (int l = -cepstrum.maxCol; l <= cepstrum.maxCol; l++) {
                Lag lag = new Lag(k, l);
                int line = past.depth(lag);
                if (line <= depth && past.contains(lag.negate()) && 2 * Math.abs(past.steps(lag)) < length) {
                    lines[line * length + (place(lag) & (length - 1))] = cepstrum.get(k, l) * Math.exp(decay * line);
                }
            }
        }
        return lines;
    }

    private double[][] exponential(
            RealFft fft, RealFft.Half exponent, double[] edge, int sign, int depth, double decay) {
        double[] series = Recursion.exponential(new double[][] {edge}, sign)[0];
        RealFft.Half product = fft.forward(series, 1, series.length);
        for (int i = 0; i < product.re.length; i++) {
            double size = Math.exp(sign * exponent.re[i]);
            double cos = size * Math.cos(exponent.im[i]);
            double sin = sign * size * Math.sin(exponent.im[i]);
            double re = product.re[i];
            product.re[i] = re * cos - product.im[i] * sin;
            product.im[i] = re * sin + product.im[i] * cos;
        }
        double[] damped = fft.inverse(product, depth + 1, length);
        double[][] lines = new double[depth + 1][];
        lines[0] = Arrays.copyOf(series, length);
        for (int j = 1; j <= depth; j++) {
            lines[j] = Arrays.copyOfRange(damped, j * length, (j + 1) * length);
            Vectors.scale(lines[j], Math.exp(-decay * j));
        }
        return lines;
    }

    private int place(Lag lag) {
        return along.row() * lag.row() + along.col() * lag.col();
    }

    /** {@code b} at a lag within the strip or before it. */
    public double b(Lag lag) {
        return at(movingAverage, lag);
    }

    /** {@code a} likewise. */
    public double a(Lag lag) {
        return at(whitening, lag);
    }

    private double at(double[][] lines, Lag lag) {
        return past.contains(lag) ? 0 : lines[past.depth(lag)][place(lag) & (length - 1)];
    }

    /** {@code Σ b(x − u)·b(y − u)} over the cells {@code u} beyond the edge's line, and if asked for the rest outside the past. */
    public double errorProducts(Lag x, Lag y, boolean withEdge) {
        double sum = 0;
        for (int j = withEdge ? 0 : 1; j <= Math.min(past.depth(x), past.depth(y)); j++) {
            double[] first = movingAverage[past.depth(x) - j];
            sum += walk(first, place(x), -1, movingAverage[past.depth(y) - j], place(y), -1, j);
        }
        return sum;
    }

    /** {@code Σ b(target − u)·a(u − cell)} over the cells {@code u} outside the past. */
    public double crossProducts(Lag target, Lag cell) {
        double sum = 0;
        for (int j = 0; j <= past.depth(target); j++) {
            double[] first = movingAverage[past.depth(target) - j];
            sum += walk(first, place(target), -1, whitening[j - past.depth(cell)], -place(cell), 1, j);
        }
        return sum;
    }

    /** {@code Σ a(u − x)·a(u − y)} over the cells {@code u} of the past. */
    public double whiteningProducts(Lag x, Lag y) {
        double sum = 0;
        for (int j = Math.max(past.depth(x), past.depth(y)); j <= 0; j++) {
            double[] first = whitening[j - past.depth(x)];
            sum += walk(first, -1 - place(x), -1, whitening[j - past.depth(y)], -1 - place(y), -1, j);
        }
        return sum;
    }

    /** The inner product of two circles, each from a start in a direction. Only half of line 0 takes part. */
    private double walk(double[] first, int i, int firstWay, double[] second, int j, int secondWay, int line) {
        int mask = length - 1;
        int count = line == 0 ? length / 2 : length;
        double sum = 0;
        for (int t = 0; t < count; t++) {
            sum += first[(i + firstWay * t) & mask] * second[(j + secondWay * t) & mask];
        }
        return sum;
    }
}
