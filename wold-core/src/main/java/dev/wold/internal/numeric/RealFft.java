package dev.wold.internal.numeric;

import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The 2-D Fourier transform of real values on a torus of any size. Only row frequencies {@code 0} to {@code rows/2} are
 * kept, row after row; the rest are their conjugates. Values may fill just a top-left corner of the torus, and the
 * zeros around them cost little. A plan keeps its scratch space between calls and may be shared between threads.
 */
public final class RealFft {
    private static final int LANES = 192;
    private static final int MAX_STRIP_ENTRIES = 1 << 20;

    private final int rows;
    private final int cols;
    private final int halfRows;
    private final RowFft down;
    private final RowFft across;
    private final int acrossLanes;
    private final Queue<Strip> spareDown = new ConcurrentLinkedQueue<>();
    private final Queue<Strip> spareAcross = new ConcurrentLinkedQueue<>();

    /** Complex values at the kept frequencies. */
    public static final class Half {
        public final double[] re;
        public final double[] im;

        /** Wraps the two parts without copying them. */
        public Half(double[] re, double[] im) {
            this.re = re;
            this.im = im;
        }
    }

    private static final class Strip {
        final double[][] re;
        final double[][] im;

        Strip(int length, int lanes) {
            re = new double[length][lanes];
            im = new double[length][lanes];
        }
    }

    private interface StripTask {
        void run(Strip strip, int first, int count);
    }

    /** Plans transforms on a torus. */
    public RealFft(int rows, int cols) {
        this.rows = rows;
        this.cols = cols;
        this.halfRows = rows / 2 + 1;
        this.down = new RowFft(rows);
        this.across = rows == cols ? down : new RowFft(cols);
        this.acrossLanes = lanes(halfRows, cols);
    }

    /** Cuts lanes into equal strips: an even number of them, if they stay long enough to vectorise. */
    private static int lanes(int total, int length) {
        int most = Math.max(1, Math.min(LANES, MAX_STRIP_ENTRIES / length));
        int strips = (total + most - 1) / most;
        strips += total >= LANES / 2 ? strips % 2 : 0;
        return (total + strips - 1) / strips;
    }

    /** {@code X(λ) = Σ x(t)·exp(−i·t·λ)} of values that fill {@code height × width} cells. */
    public Half forward(double[] values, int height, int width) {
        Half middle = newHalf(width);
        transformDown(values, height, width, middle);
        Half spectrum = width == cols ? middle : newHalf(cols);
        forStrips(spareAcross, cols, acrossLanes, halfRows, (strip, first, count) -> {
            load(strip, middle, width, first, count);
            across.forward(strip.re, strip.im);
            store(strip, spectrum, cols, first, count);
        });
        return spectrum;
    }

    /** The mean of {@code X(λ)·exp(i·t·λ)} over the torus, on its first {@code height × width} cells. */
    public double[] inverse(Half spectrum, int height, int width) {
        Half middle = newHalf(width);
        forStrips(spareAcross, cols, acrossLanes, halfRows, (strip, first, count) -> {
            load(strip, spectrum, cols, first, count);
            across.inverse(strip.re, strip.im);
            store(strip, middle, width, first, count);
        });
        double[] values = new double[height * width];
        transformUp(middle, values, height, width);
        return values;
    }

    /** The filter that multiplies each kept frequency by a real gain, for values of {@code height × width} cells. */
    public Filter filter(double[] gain, int height, int width) {
        return new Filter(gain, height, width);
    }

    /** A circular convolution. It may not be shared between threads. */
    public final class Filter {
        private final double[][][] gainByStrip;
        private final Half middle;
        private final int height;
        private final int width;

        private Filter(double[] gain, int height, int width) {
            this.height = height;
            this.width = width;
            this.middle = newHalf(width);
            this.gainByStrip = new double[(halfRows + acrossLanes - 1) / acrossLanes][cols][acrossLanes];
            for (int s = 0; s < gainByStrip.length; s++) {
                int first = s * acrossLanes;
                transposeIn(gainByStrip[s], gain, cols, first, Math.min(acrossLanes, halfRows - first));
            }
        }

        /** Filters the values in place. */
        public void apply(double[] values) {
            transformDown(values, height, width, middle);
            forStrips(spareAcross, cols, acrossLanes, halfRows, (strip, first, count) -> {
                load(strip, middle, width, first, count);
                across.forward(strip.re, strip.im);
                double[][] gain = gainByStrip[first / acrossLanes];
                for (int j = 0; j < cols; j++) {
                    Vectors.multiply(strip.re[j], gain[j]);
                    Vectors.multiply(strip.im[j], gain[j]);
                }
                across.inverse(strip.re, strip.im);
                store(strip, middle, width, first, count);
            });
            transformUp(middle, values, height, width);
        }
    }

    private Half newHalf(int width) {
        return new Half(new double[halfRows * width], new double[halfRows * width]);
    }

    private static void forStrips(Queue<Strip> spare, int length, int lanes, int total, StripTask task) {
        Parallel.forEach((total + lanes - 1) / lanes, s -> {
            Strip strip = spare.poll();
            if (strip == null || strip.re[0].length != lanes) {
                strip = new Strip(length, lanes);
            }
            task.run(strip, s * lanes, Math.min(lanes, total - s * lanes));
            spare.add(strip);
        });
    }

    /** Two real columns travel as one complex column, and are told apart by their symmetry. */
    private void transformDown(double[] values, int height, int width, Half middle) {
        int pairs = (width + 1) / 2;
        forStrips(spareDown, rows, lanes(pairs, rows), pairs, (strip, first, count) -> {
            int partners = Math.min(count, width - pairs - first);
            for (int r = 0; r < rows; r++) {
                copyPadded(values, r < height ? r * width + first : 0, strip.re[r], r < height ? count : 0);
                copyPadded(values, r < height ? r * width + pairs + first : 0, strip.im[r], r < height ? partners : 0);
            }
            down.forward(strip.re, strip.im);
            for (int k = 0; k < halfRows; k++) {
                int opposite = (rows - k) % rows;
                int at = k * width + first;
                halve(strip.re[k], 1, strip.re[opposite], middle.re, at, count);
                halve(strip.im[k], -1, strip.im[opposite], middle.im, at, count);
                halve(strip.im[k], 1, strip.im[opposite], middle.re, at + pairs, partners);
                halve(strip.re[opposite], -1, strip.re[k], middle.im, at + pairs, partners);
            }
        });
    }

    private void transformUp(Half middle, double[] values, int height, int width) {
        int pairs = (width + 1) / 2;
        forStrips(spareDown, rows, lanes(pairs, rows), pairs, (strip, first, count) -> {
            int partners = Math.min(count, width - pairs - first);
            for (int k = 0; k < halfRows; k++) {
                int opposite = (rows - k) % rows;
                int at = k * width + first;
                if (opposite == k) {
                    copyPadded(middle.re, at, strip.re[k], count);
                    copyPadded(middle.re, at + pairs, strip.im[k], partners);
                } else {
                    copyPadded(middle.re, at, strip.re[opposite], count);
                    copyPadded(middle.im, at + pairs, strip.re[k], partners);
                    RowFft.sumAndDifference(strip.re[opposite], strip.re[k]);
                    copyPadded(middle.re, at + pairs, strip.im[k], partners);
                    copyPadded(middle.im, at, strip.im[opposite], count);
                    RowFft.sumAndDifference(strip.im[k], strip.im[opposite]);
                }
            }
            down.inverse(strip.re, strip.im);
            for (int r = 0; r < height; r++) {
                Vectors.scale(strip.re[r], 1.0 / rows / cols);
                Vectors.scale(strip.im[r], 1.0 / rows / cols);
                System.arraycopy(strip.re[r], 0, values, r * width + first, count);
                System.arraycopy(strip.im[r], 0, values, r * width + pairs + first, partners);
            }
        });
    }

    private static void copyPadded(double[] source, int from, double[] lanes, int count) {
        System.arraycopy(source, from, lanes, 0, count);
        Arrays.fill(lanes, count, lanes.length, 0);
    }

    private static void halve(double[] a, double sign, double[] b, double[] target, int at, int count) {
        for (int j = 0; j < count; j++) {
            target[at + j] = 0.5 * (a[j] + sign * b[j]);
        }
    }

    private static void load(Strip strip, Half source, int width, int first, int count) {
        transposeIn(strip.re, source.re, width, first, count);
        transposeIn(strip.im, source.im, width, first, count);
    }

    private static void store(Strip strip, Half target, int width, int first, int count) {
        transposeOut(strip.re, target.re, width, first, count);
        transposeOut(strip.im, target.im, width, first, count);
    }

    /** A few rows at a time: a whole column of a grid whose width is a power of two falls on one set of the cache. */
    private static void transposeIn(double[][] strip, double[] source, int width, int first, int count) {
        int k = 0;
        for (; k + 3 < count; k += 4) {
            gatherFour(strip, k, source, (first + k) * width, width);
        }
        for (int j = 0; j < strip.length; j++) {
            for (int rest = k; rest < count && j < width; rest++) {
                strip[j][rest] = source[(first + rest) * width + j];
            }
            Arrays.fill(strip[j], j < width ? count : 0, strip[j].length, 0);
        }
    }

    private static void gatherFour(double[][] strip, int lane, double[] source, int start, int width) {
        for (int j = 0; j < width; j++) {
            double[] lanes = strip[j];
            lanes[lane] = source[start + j];
            lanes[lane + 1] = source[start + width + j];
            lanes[lane + 2] = source[start + 2 * width + j];
            lanes[lane + 3] = source[start + 3 * width + j];
        }
    }

    private static void transposeOut(double[][] strip, double[] target, int width, int first, int count) {
        int k = 0;
        for (; k + 3 < count; k += 4) {
            scatterFour(strip, k, target, (first + k) * width, width);
        }
        for (; k < count; k++) {
            for (int j = 0; j < width; j++) {
                target[(first + k) * width + j] = strip[j][k];
            }
        }
    }

    private static void scatterFour(double[][] strip, int lane, double[] target, int start, int width) {
        for (int j = 0; j < width; j++) {
            double[] lanes = strip[j];
            target[start + j] = lanes[lane];
            target[start + width + j] = lanes[lane + 1];
            target[start + 2 * width + j] = lanes[lane + 2];
            target[start + 3 * width + j] = lanes[lane + 3];
        }
    }
}
