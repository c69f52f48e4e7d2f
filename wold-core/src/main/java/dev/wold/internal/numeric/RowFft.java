package dev.wold.internal.numeric;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Many Fourier transforms of one length at once: entry {@code t} of transform {@code j} is {@code re[t][j]}. Each
 * butterfly is then a loop along whole rows, which the JIT vectorises, and reordering only moves row references. That
 * is why JTransforms is not used. Any length works; a large prime factor goes through Bluestein's chirp.
 */
public final class RowFft {
    /** A direct pass costs as much as its prime, so a larger one goes through the chirp transform. */
    private static final int LARGEST_DIRECT_PRIME = 61;

    private static final int[] QUICK_ODD_PARTS = {1, 3, 5, 9, 15};

    private final int length;
    private final double[] cos;
    private final double[] sin;
    private final int[] frequencyAt;
    private final @Nullable ChirpFft chirp;

    /** Plans transforms of a length. A plan may be shared between threads. */
    public RowFft(int length) {
        this.length = length;
        this.cos = new double[length];
        this.sin = new double[length];
        this.frequencyAt = new int[length];
        int rest = length;
        while (rest > 1 && radix(rest) <= LARGEST_DIRECT_PRIME) {
            rest /= radix(rest);
        }
        this.chirp = rest > 1 ? new ChirpFft(length) : null;
        if (chirp == null) {
            for (int t = 0; t < length; t++) {
                cos[t] = Math.cos(2 * Math.PI * t / length);
                sin[t] = -Math.sin(2 * Math.PI * t / length);
                frequencyAt[t] = digitReversed(t, length);
            }
        }
    }

    /** The smallest even length of at least {@code least} that transforms quickly. */
    public static int quickLength(int least) {
        long best = Long.MAX_VALUE;
        for (int odd : QUICK_ODD_PARTS) {
            long length = 2L * odd;
            while (length < least) {
                length *= 2;
            }
            best = Math.min(best, length);
        }
        return Math.toIntExact(best);
    }

    /** Two halvings at once pass through memory half as often, and need fewer rotations. */
    private static int radix(int n) {
        if (n % 4 == 0) {
            return 4;
        }
        for (int p = 2; p * p <= n; p++) {
            if (n % p == 0) {
                return p;
            }
        }
        return n;
    }

    private static int digitReversed(int position, int n) {
        if (n == 1) {
            return 0;
        }
        int p = radix(n);
        int part = n / p;
        return position / part + p * digitReversed(position % part, part);
    }

    /** {@code X(k) = Σ x(t)·exp(−2πi·kt/n)}, in place. The row arrays change places. */
    public void forward(double[][] re, double[][] im) {
        if (chirp != null) {
            chirp.forward(re, im);
            return;
        }
        int odd = length >> Integer.numberOfTrailingZeros(length);
        split(re, im, 0, length, new double[odd > 1 ? 2 * Math.min(odd, LARGEST_DIRECT_PRIME) : 0][re[0].length]);
        reorder(re);
        reorder(im);
    }

    /** The inverse, without the factor {@code 1/n}. */
    public void inverse(double[][] re, double[][] im) {
        // Exchanging the real and imaginary parts conjugates the transform.
        double[][] first = im;
        double[][] second = re;
        forward(first, second);
    }

    private void reorder(double[][] rows) {
        double[][] scrambled = rows.clone();
        for (int t = 0; t < length; t++) {
            rows[frequencyAt[t]] = scrambled[t];
        }
    }

    /** Decimation in frequency, depth first so that the later passes stay in cache. */
    private void split(double[][] re, double[][] im, int start, int n, double[][] scratch) {
        int p = radix(n);
        int part = n / p;
        int step = length / n;
        for (int t = 0; t < part; t++) {
            if (p == 4) {
                fourButterfly(re, im, start + t, part);
            } else if (p == 2) {
                sumAndDifference(re[start + t], re[start + t + part]);
                sumAndDifference(im[start + t], im[start + t + part]);
            } else {
                oddButterfly(re, im, start + t, part, p, scratch);
            }
            for (int q = 1; q < p && t > 0; q++) {
                int row = start + t + q * part;
                rotate(re[row], im[row], cos[t * q * step], sin[t * q * step]);
            }
        }
        for (int q = 0; q < p && part > 1; q++) {
            split(re, im, start + q * part, part, scratch);
        }
    }

    /** A transform of length 4. Multiplying by {@code i} only exchanges the parts, so sums and differences are all it takes. */
    private static void fourButterfly(double[][] re, double[][] im, int first, int stride) {
        int second = first + stride;
        int third = second + stride;
        int fourth = third + stride;
        sumAndDifference(re[first], re[third]);
        sumAndDifference(re[second], re[fourth]);
        sumAndDifference(re[first], re[second]);
        sumAndDifference(im[first], im[third]);
        sumAndDifference(im[second], im[fourth]);
        sumAndDifference(im[first], im[second]);
        sumAndDifference(re[third], im[fourth]);
        sumAndDifference(im[third], re[fourth]);
        exchange(re, second, re, third);
        exchange(im, second, im, third);
        exchange(re, fourth, im, fourth);
        exchange(im, second, im, fourth);
    }

    /** A transform of odd length {@code p}, from the sums and differences of opposite entries. */
    private void oddButterfly(double[][] re, double[][] im, int first, int stride, int p, double[][] scratch) {
        int half = p / 2;
        for (int q = 1; q <= half; q++) {
            sumAndDifference(re[first + q * stride], re[first + (p - q) * stride]);
            sumAndDifference(im[first + q * stride], im[first + (p - q) * stride]);
        }
        for (int k = 1; k <= half; k++) {
            combine(scratch[k], scratch[p - k], re, im, first, stride, p, k, -1);
            combine(scratch[p + k], scratch[2 * p - k], im, re, first, stride, p, k, 1);
        }
        for (int q = 1; q <= half; q++) {
            Vectors.addScaled(re[first], 1, re[first + q * stride]);
            Vectors.addScaled(im[first], 1, im[first + q * stride]);
        }
        for (int k = 1; k < p; k++) {
            exchange(re, first + k * stride, scratch, k);
            exchange(im, first + k * stride, scratch, p + k);
        }
    }

    private void combine(
            double[] even,
            double[] odd,
            double[][] same,
            double[][] other,
            int first,
            int stride,
            int p,
            int k,
            int sign) {
        System.arraycopy(same[first], 0, even, 0, even.length);
        Arrays.fill(odd, 0);
        for (int q = 1; q <= p / 2; q++) {
            int angle = q * k % p * (length / p);
            Vectors.addScaled(even, cos[angle], same[first + q * stride]);
            Vectors.addScaled(odd, sign * sin[angle], other[first + (p - q) * stride]);
        }
        sumAndDifference(even, odd);
    }

    private static void exchange(double[][] rows, int row, double[][] scratch, int spare) {
        double[] old = rows[row];
        rows[row] = scratch[spare];
        scratch[spare] = old;
    }

    /** {@code a, b ← a + b, a − b}. */
    static void sumAndDifference(double[] a, double[] b) {
        for (int j = 0; j < a.length; j++) {
            double x = a[j];
            double y = b[j];
            a[j] = x + y;
            b[j] = x - y;
        }
    }

    /** Multiplies a complex row by {@code c + i·s}. */
    static void rotate(double[] re, double[] im, double c, double s) {
        for (int j = 0; j < re.length; j++) {
            double x = re[j];
            double y = im[j];
            re[j] = x * c - y * s;
            im[j] = x * s + y * c;
        }
    }
}
