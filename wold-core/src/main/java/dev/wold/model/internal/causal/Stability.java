package dev.wold.model.internal.causal;

import dev.wold.grid.Lag;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Saidi's conditions (1.4) and (1.5): {@code P(0, z2) ≠ 0} for {@code |z2| ≤ 1}, and {@code P(z1, z2) ≠ 0} for
 * {@code |z1| ≤ 1}, {@code |z2| = 1}. Each is the Schur-Cohn test of a polynomial in one variable. The second must hold
 * at every frequency, so the Schur-Cohn determinant, a trigonometric polynomial, is followed into its lowest dips.
 */
final class Stability {
    /** Frequencies tried before the dips are refined: too few could step over a root. */
    private static final int PROBES_PER_DEGREE = 16;

    private static final int MAX_PROBES = 4096;
    private static final int MAX_DIPS = 8;
    private static final int HALVINGS = 26;

    /** A root this close to the unit circle is on it, but for rounding. */
    private static final double ROUNDING = 1e-13;

    private Stability() {}

    static boolean holds(LagPolynomial polynomial) {
        double[] firstRow = new double[polynomial.colReach() + 1];
        firstRow[0] = 1;
        polynomial.coefficients().headMap(new Lag(1, Integer.MIN_VALUE)).forEach((lag, c) -> firstRow[lag.col()] = c);
        if (Double.isInfinite(logDeterminant(firstRow, new double[firstRow.length]))) {
            return false;
        }
        int probes = Math.min(MAX_PROBES, PROBES_PER_DEGREE * (1 + polynomial.rowReach() * polynomial.colReach()));
        double step = Math.PI / probes;
        double[] level = new double[probes + 1];
        for (int i = 0; i <= probes; i++) {
            level[i] = logDeterminant(polynomial, i * step);
            if (Double.isInfinite(level[i])) {
                return false;
            }
        }
        return IntStream.rangeClosed(0, probes)
                .filter(i -> level[i] <= level[Math.max(0, i - 1)] && level[i] <= level[Math.min(probes, i + 1)])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> level[i]))
                .limit(MAX_DIPS)
                .allMatch(i -> Double.isFinite(floorOfDip(polynomial, i * step, step, level[i])));
    }

    private static double floorOfDip(LagPolynomial polynomial, double start, double width, double startLevel) {
        double centre = start;
        double lowest = startLevel;
        for (int i = 1; i <= HALVINGS && Double.isFinite(lowest); i++) {
            double step = Math.scalb(width, -i);
            for (double frequency : new double[] {centre - step, centre + step}) {
                double level = logDeterminant(polynomial, frequency);
                if (level < lowest) {
                    lowest = level;
                    centre = frequency;
                }
            }
        }
        return lowest;
    }

    private static double logDeterminant(LagPolynomial polynomial, double colFrequency) {
        double[] re = new double[polynomial.rowReach() + 1];
        double[] im = new double[re.length];
        re[0] = 1;
        for (Map.Entry<Lag, Double> term : polynomial.coefficients().entrySet()) {
            Lag lag = term.getKey();
            re[lag.row()] += term.getValue() * Math.cos(lag.col() * colFrequency);
            im[lag.row()] += term.getValue() * Math.sin(lag.col() * colFrequency);
        }
        return logDeterminant(re, im);
    }

    /** Steps the degree down in place. The result is minus infinity if a root lies in the closed unit disc. */
    private static double logDeterminant(double[] re, double[] im) {
        double log = 0;
        for (int degree = re.length - 1; degree > 0; degree--) {
            double lead = re[0] * re[0] + im[0] * im[0];
            double reflectionRe = (re[degree] * re[0] - im[degree] * im[0]) / lead;
            double reflectionIm = (re[degree] * im[0] + im[degree] * re[0]) / lead;
            double room = 1 - reflectionRe * reflectionRe - reflectionIm * reflectionIm;
            if (!(room > ROUNDING)) {
                return Double.NEGATIVE_INFINITY;
            }
            log += Math.log(lead * room);
            double scale = 1 / Math.sqrt(room);
            for (int i = 0, j = degree; i <= j; i++, j--) {
                double lowRe = re[i] - reflectionRe * re[j] - reflectionIm * im[j];
                double lowIm = im[i] - reflectionIm * re[j] + reflectionRe * im[j];
                double highRe = re[j] - reflectionRe * re[i] - reflectionIm * im[i];
                double highIm = im[j] - reflectionIm * re[i] + reflectionRe * im[i];
                re[i] = scale * lowRe;
                im[i] = scale * lowIm;
                re[j] = scale * highRe;
                im[j] = scale * highIm;
            }
        }
        return log;
    }
}
