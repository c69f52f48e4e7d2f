package dev.wold.internal.numeric;

/**
 * Loops over whole arrays. The JIT vectorises a loop only when it is short and all its arrays share one index, so the
 * kernels of this project keep rows as separate arrays and are built from loops like these.
 */
public final class Vectors {
    private Vectors() {}

    /** {@code Σ a·b}. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    /** {@code Σ a·b} over the first {@code count} entries. */
    public static double dot(double[] a, double[] b, int count) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < count; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < count; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** {@code Σ a}. */
    public static double sum(double[] a) {
        double total = 0;
        for (double value : a) {
            total += value;
        }
        return total;
    }

    /** The largest magnitude in {@code a}, or NaN if it holds one. */
    public static double maxAbs(double[] a) {
        double largest = 0;
        for (double value : a) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** {@code target += factor·source}. */
    public static void addScaled(double[] target, double factor, double[] source) {
        addScaled(target, factor, source, 0, target.length);
    }

    /** {@code target += factor·source} from index {@code from} up to {@code to}. */
    public static void addScaled(double[] target, double factor, double[] source, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += factor * source[i];
        }
    }

    /** {@code target += Σ factors[k]·rows[k]} over {@code first ≤ k < last}, from index {@code from} up to {@code to}. */
    public static void addCombination(
            double[] target, double[] factors, double[][] rows, int first, int last, int from, int to) {
        int k = first;
        for (; k + 3 < last; k += 4) {
            addFour(target, factors, rows, k, from, to);
        }
        for (; k < last; k++) {
            addScaled(target, factors[k], rows[k], from, to);
        }
    }

    private static void addFour(double[] target, double[] factors, double[][] rows, int k, int from, int to) {
        double f0 = factors[k];
        double f1 = factors[k + 1];
        double f2 = factors[k + 2];
        double f3 = factors[k + 3];
        double[] r0 = rows[k];
        double[] r1 = rows[k + 1];
        double[] r2 = rows[k + 2];
        double[] r3 = rows[k + 3];
        for (int i = from; i < to; i++) {
            target[i] += (f0 * r0[i] + f1 * r1[i]) + (f2 * r2[i] + f3 * r3[i]);
        }
    }

    /** {@code target *= factor}. */
    public static void scale(double[] target, double factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] *= factor;
        }
    }

    /** {@code target *= factors}, entry by entry. */
    public static void multiply(double[] target, double[] factors) {
        for (int i = 0; i < target.length; i++) {
            target[i] *= factors[i];
        }
    }

    /** A new array of {@code a·b}, entry by entry. */
    public static double[] product(double[] a, double[] b) {
        double[] result = a.clone();
        multiply(result, b);
        return result;
    }

    /** A new array of {@code factor·a}. */
    public static double[] scaled(double[] a, double factor) {
        double[] result = a.clone();
        scale(result, factor);
        return result;
    }

    /** A new array of {@code a + factor·b}. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] result = a.clone();
        addScaled(result, factor, b);
        return result;
    }

    /** A new array of {@code exp(a)}. */
    public static double[] exp(double[] a) {
        double[] result = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            result[i] = Math.exp(a[i]);
        }
        return result;
    }

    /** A new array of {@code log(a)}. */
    public static double[] log(double[] a) {
        double[] result = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            result[i] = Math.log(a[i]);
        }
        return result;
    }

    /** The entries of {@code values} at the given indices. */
    public static double[] pick(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        for (int i = 0; i < indices.length; i++) {
            picked[i] = values[indices[i]];
        }
        return picked;
    }
}
