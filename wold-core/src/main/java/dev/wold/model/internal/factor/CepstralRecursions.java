package dev.wold.model.internal.factor;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A cepstral spectrum whose autocovariances come from McElroy and Holan's recursions (14) to (18), with no frequency
 * mesh. It is the product of a causal moving average, which here takes in their two axis factors, and a skew one. The
 * series are lengthened until their coefficients have died away.
 */
public final class CepstralRecursions implements Spectrum {
    private static final int SHORTEST = 16;
    private static final int LONGEST = 128;
    private static final double NEGLIGIBLE = 1e-11;

    private final Series theta;

    private CepstralRecursions(Model model) {
        this.theta = new Series("theta", model.parameters());
    }

    /** The spectrum of an exp or fexp model. */
    public static Spectrum of(Model model) {
        if (!Set.of("exp", Memory.FAMILY).contains(model.family())) {
            throw new InputException("The recursions need a finite cepstrum, which exp and fexp have and "
                    + model.family() + " has not. Leave out {@recursions}.");
        }
        Families.check(model);
        Spectrum cepstral = new CepstralRecursions(model);
        return Families.withNugget(
                model,
                Memory.in(model).map(memory -> memory.times(cepstral, model)).orElse(cepstral));
    }

    @Override
    public Surface on(Mesh mesh) {
        return theta.asCepstrum(mesh);
    }

    @Override
    public Covariance covariance(int maxRow, int maxCol) {
        Coefficients found = coefficients(1, maxRow, maxCol);
        return Covariance.of(found.table(), found.converged(), (parameters, weights) -> Spectrum.super
                .covariance(maxRow, maxCol)
                .gradient(parameters, weights));
    }

    @Override
    public Coefficients inverseCovariance(int maxRow, int maxCol) {
        return coefficients(-1, maxRow, maxCol);
    }

    private Coefficients coefficients(int sign, int maxRow, int maxCol) {
        int order = theta.coefficients().keySet().stream()
                .mapToInt(lag -> Math.max(lag.row(), Math.abs(lag.col())))
                .max()
                .orElse(0);
        for (int length = Math.min(LONGEST, Math.max(SHORTEST, 2 * order)); ; length = Math.min(LONGEST, 2 * length)) {
            double[][] causal = Recursion.exponential(quadrant(length, false), sign);
            double[][] skew = Recursion.exponential(quadrant(length, true), sign);
            boolean converged = diedAway(causal, order) && diedAway(skew, order);
            if (converged || length == LONGEST) {
                EvenTable table = autocovariances(product(causal, skew), maxRow, maxCol);
                Vectors.scale(table.values, Math.exp(sign * theta.coefficients().getOrDefault(Lag.ZERO, 0.0)));
                return Coefficients.of(table, converged);
            }
        }
    }

    private double[][] quadrant(int length, boolean skew) {
        double[][] cepstrum = new double[length][length];
        theta.coefficients().forEach((lag, value) -> {
            if ((lag.col() < 0) == skew && lag.row() < length && Math.abs(lag.col()) < length) {
                cepstrum[lag.row()][Math.abs(lag.col())] = value;
            }
        });
        return cepstrum;
    }

    /** The band that is looked at is as wide as the order, since a seasonal series is empty between its terms. */
    private static boolean diedAway(double[][] series, int order) {
        int inner = Math.max(0, series.length - Math.max(2, order));
        return IntStream.range(0, series.length)
                .allMatch(k -> Vectors.maxAbs(Arrays.copyOfRange(series[k], k < inner ? inner : 0, series.length))
                        < NEGLIGIBLE);
    }

    /** The one moving average that the two make. The skew one's columns count leftwards. */
    private static double[][] product(double[][] causal, double[][] skew) {
        int length = causal.length;
        double[][] product = new double[2 * length - 1][2 * length - 1];
        double[] shifted = new double[2 * length - 1];
        for (int k = 0; k < length; k++) {
            for (int l = 0; l < length; l++) {
                Arrays.fill(shifted, 0);
                System.arraycopy(causal[k], 0, shifted, length - 1 - l, length);
                for (int i = 0; i < length; i++) {
                    Vectors.addScaled(product[k + i], skew[i][l], shifted);
                }
            }
        }
        return product;
    }

    /** {@code Σ b(u)·b(u+h)}, summed directly. */
    private static EvenTable autocovariances(double[][] weights, int maxRow, int maxCol) {
        int side = weights.length;
        EvenTable table = new EvenTable(maxRow, maxCol);
        double[] shifted = new double[side];
        for (int l = -Math.min(maxCol, side - 1); l <= Math.min(maxCol, side - 1); l++) {
            for (int row = 0; row < side; row++) {
                Arrays.fill(shifted, 0);
                System.arraycopy(weights[row], Math.max(l, 0), shifted, Math.max(-l, 0), side - Math.abs(l));
                for (int k = l < 0 ? 1 : 0; k <= Math.min(maxRow, row); k++) {
                    table.add(k, l, Vectors.dot(weights[row - k], shifted));
                }
            }
        }
        return table;
    }
}
