package dev.wold.model.internal.memory;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A pole times a short-memory spectrum. No mesh integrates a pole well, so its coefficients are the pole's exact ones
 * convolved with those of the short-memory part, which die away.
 */
final class LongMemory implements Spectrum {
    private static final int FIRST_REACH = 24;
    /** Bounds the cost of a short memory that is itself nearly a pole. */
    private static final int LONGEST_REACH = 768;

    private static final double NEGLIGIBLE_TAIL = 1e-8;
    private static final double PROBE_TOLERANCE = 1e-4;
    private static final double DIFFERENCE_STEP = 1e-5;

    /** No pole of an estimate is this deep a zero, and the work grows with the depth. */
    private static final double LOWEST_EXPONENT = -20;

    private final Memory memory;
    private final double[] alphas;
    private final Spectrum shortMemory;

    LongMemory(Memory memory, double[] alphas, Spectrum shortMemory) {
        this.memory = memory;
        this.alphas = alphas;
        this.shortMemory = shortMemory;
    }

    @Override
    public Surface on(Mesh mesh) {
        return shortMemory.on(mesh).times(memory.surface(alphas, mesh));
    }

    @Override
    public Covariance covariance(int maxRow, int maxCol) {
        if (Arrays.stream(alphas).anyMatch(alpha -> !(alpha < memory.limit() && alpha > LOWEST_EXPONENT))) {
            throw new InputException("The memory exponent must lie between " + LOWEST_EXPONENT + " and "
                    + memory.limit() + " for the field to have covariances.");
        }
        Covariance near = untilNegligible(shortMemory::covariance, 1);
        EvenTable nearTable = near.table();
        Function<double[], EvenTable> pole = memory.covariances(maxRow + nearTable.maxRow, maxCol + nearTable.maxCol);
        LagConvolution convolution = new LagConvolution(pole.apply(alphas), nearTable);
        return Covariance.of(convolution.result(), near.converged() && diedAway(nearTable), (parameters, weights) -> {
            EvenTable[] back = convolution.adjoint(weights);
            double[] gradient = near.gradient(parameters, back[1]);
            for (int p = 0; p < gradient.length; p++) {
                int exponent = memory.names().indexOf(parameters.get(p));
                if (exponent >= 0) {
                    gradient[p] += Vectors.dot(slope(pole, alphas, exponent), back[0].values);
                }
            }
            return gradient;
        });
    }

    @Override
    public Coefficients inverseCovariance(int maxRow, int maxCol) {
        if (Arrays.stream(alphas).anyMatch(alpha -> alpha <= -memory.limit())) {
            throw new ComputationException("With a memory exponent of " + -memory.limit()
                    + " or less, a cell is determined by the others and has no inverse correlations.");
        }
        Coefficients near = untilNegligible(shortMemory::inverseCovariance, -1);
        EvenTable pole = memory.covariances(maxRow + near.table().maxRow, maxCol + near.table().maxCol)
                .apply(Vectors.scaled(alphas, -1));
        return Coefficients.of(
                new LagConvolution(pole, near.table()).result(), near.converged() && diedAway(near.table()));
    }

    /** The pole's cepstrum is linear in the exponents, with the slope that its covariances have where those are 0. */
    @Override
    public Coefficients cepstrum(int maxRow, int maxCol) {
        Coefficients near = shortMemory.cepstrum(maxRow, maxCol);
        EvenTable table = new EvenTable(maxRow, maxCol);
        Vectors.addScaled(table.values, 1, near.table().values);
        Function<double[], EvenTable> pole = memory.covariances(maxRow, maxCol);
        for (int i = 0; i < alphas.length; i++) {
            Vectors.addScaled(table.values, alphas[i], slope(pole, new double[alphas.length], i));
        }
        return Coefficients.of(table, near.converged());
    }

    /** The pole's covariances are analytic in the exponents, so a central difference gives nine digits. */
    private double[] slope(Function<double[], EvenTable> pole, double[] at, int exponent) {
        double step = DIFFERENCE_STEP * Math.min(1, 10 * (memory.limit() - at[exponent]));
        double[] above = at.clone();
        double[] below = at.clone();
        above[exponent] += step;
        below[exponent] -= step;
        return Vectors.scaled(
                Vectors.plus(pole.apply(above).values, -1, pole.apply(below).values),
                1 / (above[exponent] - below[exponent]));
    }

    /** The coefficients of a power of the short-memory spectrum, out to where they have died away. */
    private <T extends Coefficients> T untilNegligible(BiFunction<Integer, Integer, T> coefficients, int power) {
        int rows = FIRST_REACH;
        int cols = FIRST_REACH;
        while (true) {
            T found = coefficients.apply(rows, cols);
            double[] tails = tails(found.table());
            // A seasonal spectrum has empty stretches between its coefficients.
            boolean seasonal = diedAway(found.table()) && !sumsToSpectrum(found.table(), power);
            boolean moreRows = rows < LONGEST_REACH && (seasonal || tails[0] > NEGLIGIBLE_TAIL);
            boolean moreCols = cols < LONGEST_REACH && (seasonal || tails[1] > NEGLIGIBLE_TAIL);
            if (!moreRows && !moreCols) {
                return found;
            }
            rows *= moreRows ? 2 : 1;
            cols *= moreCols ? 2 : 1;
        }
    }

    private static boolean diedAway(EvenTable table) {
        return Vectors.maxAbs(tails(table)) <= NEGLIGIBLE_TAIL;
    }

    /** The largest coefficient in the last two rows and in the outer two columns, as a share of that at lag 0. */
    private static double[] tails(EvenTable table) {
        double[] tails = new double[2];
        for (int inward = 0; inward < 2; inward++) {
            for (int l = -table.maxCol; l <= table.maxCol; l++) {
                tails[0] = Math.max(tails[0], Math.abs(table.get(table.maxRow - inward, l)));
            }
            for (int k = -table.maxRow; k <= table.maxRow; k++) {
                tails[1] = Math.max(tails[1], Math.abs(table.get(k, table.maxCol - inward)));
            }
        }
        return Vectors.scaled(tails, 1 / table.values[0]);
    }

    private boolean sumsToSpectrum(EvenTable table, int power) {
        double atOrigin = Math.exp(
                power * shortMemory.on(new Mesh(new double[1], new double[1])).log()[0]);
        double sum = 2 * Vectors.sum(table.values) - table.values[0];
        return Math.abs(sum - atOrigin) <= PROBE_TOLERANCE * (atOrigin + table.values[0]);
    }
}
