package dev.wold.model.internal.rational;

import dev.wold.grid.Lag;
import java.util.Arrays;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A positive cosine polynomial at one row frequency, as a function of {@code z = exp(i·λ2)}. It factors as
 * {@code level·Π|1 − r/z|²} over its roots {@code r} inside the unit circle, so the Fourier coefficients of its negative
 * powers are sums of residues, however close to 0 it comes.
 */
final class Slice {
    private static final int MAX_SWEEPS = 200;
    private static final double ROUNDING = 2e-16;
    /** A root that a step moves by less is found. */
    private static final double SETTLED = 1e-13;
    /** Coefficients are dropped once the slowest root has decayed by {@code exp} of this. */
    private static final double NEGLIGIBLE_DECAY = 42;

    /** The coefficients of {@code z^0} to {@code z^q}; those of the negative powers are their conjugates. */
    private final Complex[] coefficients;

    private final Complex[] roots;
    private final double level;
    private final boolean factored;

    /** Factors a slice, starting from the roots of a slice nearby if there is one. */
    Slice(Map<Lag, Double> bothHalves, int degree, double rowFrequency, @Nullable Slice nearby) {
        coefficients = new Complex[degree + 1];
        Arrays.fill(coefficients, Complex.ZERO);
        bothHalves.forEach((lag, value) -> {
            if (lag.col() >= 0) {
                coefficients[lag.col()] = coefficients[lag.col()].add(polar(value, lag.row() * rowFrequency));
            }
        });
        roots = new Complex[degree];
        // The nudge parts roots that coincide, and takes them off any line of symmetry.
        Arrays.setAll(
                roots,
                j -> nearby == null
                        ? polar(0.5, 0.7 + 2 * Math.PI * j / degree)
                        : nearby.roots[j].add(polar(1e-3 * (1 - nearby.roots[j].norm()), 1 + j)));
        boolean settled = false;
        for (int sweep = 0; sweep < MAX_SWEEPS && !settled; sweep++) {
            settled = true;
            for (int j = 0; j < degree; j++) {
                settled &= improve(j);
            }
        }
        level = coefficients[0].getReal() / meanSquareOfFactors();
        factored = settled && level > 0 && slowest() < 1;
    }

    private static Complex polar(double modulus, double angle) {
        return new Complex(modulus * Math.cos(angle), modulus * Math.sin(angle));
    }

    /** One step of Aberth's iteration, in which the roots outside are the mirror images; true if it has settled. */
    private boolean improve(int j) {
        Complex z = roots[j];
        Complex value = Complex.ZERO;
        Complex slope = Complex.ZERO;
        Complex lostFromValue = Complex.ZERO;
        Complex lostFromSlope = Complex.ZERO;
        // Horner's rule in twice the precision: else the double roots of a squared polynomial keep half their digits.
        for (int l = roots.length; l >= -roots.length; l--) {
            Complex coefficient = l >= 0 ? coefficients[l] : coefficients[-l].conjugate();
            lostFromSlope = rounded(lostFromSlope, z, lostFromValue).add(lost(slope, z, value));
            lostFromValue = rounded(lostFromValue, z, lost(value, z, coefficient));
            slope = rounded(slope, z, value);
            value = rounded(value, z, coefficient);
        }
        value = value.add(lostFromValue);
        if (modulus(value) <= ROUNDING * ROUNDING * coefficients[0].getReal() * Math.pow(modulus(z), roots.length)) {
            return true;
        }
        Complex pull = slope.add(lostFromSlope).divide(value);
        for (int i = 0; i < roots.length; i++) {
            Complex mirror = roots[i].conjugate();
            pull = pull.subtract(mirror.divide(mirror.multiply(z).subtract(1)));
            pull = i == j ? pull : pull.subtract(z.subtract(roots[i]).reciprocal());
        }
        Complex next = z.subtract(pull.reciprocal());
        roots[j] = modulus(next) > 1 ? next.conjugate().reciprocal() : next;
        return modulus(pull) * SETTLED > 1;
    }

    /** {@code a·b + c}, rounded term by term as {@link #lost} expects, which the library's product is not. */
    private static Complex rounded(Complex a, Complex b, Complex c) {
        return new Complex(
                a.getReal() * b.getReal() - a.getImaginary() * b.getImaginary() + c.getReal(),
                a.getReal() * b.getImaginary() + a.getImaginary() * b.getReal() + c.getImaginary());
    }

    /** What rounding takes from {@code a·b + c}. */
    private static Complex lost(Complex a, Complex b, Complex c) {
        return new Complex(
                lost(a.getReal(), b.getReal(), -a.getImaginary(), b.getImaginary(), c.getReal()),
                lost(a.getReal(), b.getImaginary(), a.getImaginary(), b.getReal(), c.getImaginary()));
    }

    /** What rounding takes from {@code a·b + c·d + e}. */
    private static double lost(double a, double b, double c, double d, double e) {
        return Math.fma(a, b, -a * b) + Math.fma(c, d, -c * d) + lost(a * b, c * d) + lost(a * b + c * d, e);
    }

    /** What rounding takes from {@code a + b}. */
    private static double lost(double a, double b) {
        double sum = a + b;
        return Math.abs(a) >= Math.abs(b) ? a - sum + b : b - sum + a;
    }

    private static double modulus(Complex z) {
        return Math.sqrt(z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary());
    }

    private double meanSquareOfFactors() {
        Complex[] product = new Complex[roots.length + 1];
        Arrays.setAll(product, k -> k == 0 ? Complex.ONE : Complex.ZERO);
        for (Complex root : roots) {
            for (int k = roots.length; k > 0; k--) {
                product[k] = product[k].subtract(product[k - 1].multiply(root));
            }
        }
        return Arrays.stream(product).mapToDouble(c -> modulus(c) * modulus(c)).sum();
    }

    private double slowest() {
        return Arrays.stream(roots).mapToDouble(Slice::modulus).max().orElse(0);
    }

    /** False if the roots were not found, which takes a polynomial that is 0 to within rounding. */
    boolean isFactored() {
        return factored;
    }

    /** How many coefficients, from lag 0 on and no further than {@code maxLag}, are not negligible. */
    int length(int maxLag) {
        return (int) Math.min(maxLag + 1.0, 3 * roots.length + 1 - NEGLIGIBLE_DECAY / Math.log(slowest()));
    }

    /**
     * The real and imaginary parts of the mean of {@code z^l/slice^power} for each {@code l} below {@code length}. The sum
     * of residues is the divided difference over the roots of {@code x^(l+n−1)/Π(1 − r̄·x)}, with {@code n} roots in all.
     * It is read off that function of a bidiagonal matrix (Opitz), which stays accurate when roots meet.
     */
    double[][] inversePower(int power, int length) {
        int count = power * roots.length;
        double[][] parts = new double[2][length];
        if (count == 0) {
            parts[0][0] = Math.pow(level, -power);
            return parts;
        }
        Complex[] diagonal = new Complex[count];
        Complex[] column = new Complex[count];
        Arrays.setAll(diagonal, i -> roots[i % roots.length]);
        Arrays.setAll(column, i -> new Complex(i == 0 ? Math.pow(level, -power) : 0));
        for (Complex root : diagonal) {
            Complex carried = Complex.ZERO;
            for (int i = 0; i < count; i++) {
                column[i] = column[i]
                        .add(carried)
                        .divide(Complex.ONE.subtract(root.conjugate().multiply(diagonal[i])));
                carried = root.conjugate().multiply(column[i]);
            }
        }
        iterate(split(diagonal), split(column), parts);
        return parts;
    }

    /** The same for {@code z^l·log slice}: {@code log level} at 0, and then {@code −Σ r^l/l}. */
    double[][] logarithm(int length) {
        double[][] parts = new double[2][length];
        parts[0][0] = Math.log(level);
        for (Complex root : roots) {
            Complex raised = root;
            for (int l = 1; l < length && modulus(raised) > 0; l++) {
                parts[0][l] -= raised.getReal() / l;
                parts[1][l] -= raised.getImaginary() / l;
                raised = raised.multiply(root);
            }
        }
        return parts;
    }

    private static double[][] split(Complex[] values) {
        double[][] parts = new double[2][values.length];
        Arrays.setAll(parts[0], i -> values[i].getReal());
        Arrays.setAll(parts[1], i -> values[i].getImaginary());
        return parts;
    }

    /** Multiplies the column by the bidiagonal matrix again and again, and keeps its last entry. */
    private static void iterate(double[][] diagonal, double[][] column, double[][] kept) {
        double[] re = column[0];
        double[] im = column[1];
        int last = re.length - 1;
        for (int l = -last; l < kept[0].length; l++) {
            if (l >= 0) {
                kept[0][l] = re[last];
                kept[1][l] = im[last];
            }
            for (int i = last; i >= 0; i--) {
                double nextRe = diagonal[0][i] * re[i] - diagonal[1][i] * im[i] + (i > 0 ? re[i - 1] : 0);
                double nextIm = diagonal[0][i] * im[i] + diagonal[1][i] * re[i] + (i > 0 ? im[i - 1] : 0);
                // Arithmetic on subnormal numbers is slow.
                boolean vanished = Math.abs(nextRe) + Math.abs(nextIm) < 1e-150;
                re[i] = vanished ? 0 : nextRe;
                im[i] = vanished ? 0 : nextIm;
            }
        }
    }
}
