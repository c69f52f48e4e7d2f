package dev.wold.predict.internal.draw;

import static dev.wold.predict.internal.law.JointErrors.BLOCK;

import dev.wold.estimate.internal.bayes.Sampler;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.kriging.Pyramid;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.predict.internal.law.ErrorCorrelation;
import dev.wold.predict.internal.law.JointErrors;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The errors of an extracted signal. A member is a free draw of the signal, less what kriging makes of it once a draw of
 * the rest has been added. The rest may be any field, so this takes a solve for each member.
 *
 * @param data the observations
 * @param whole their model
 * @param signal the model of what is extracted
 * @param withMean whether that includes the trend
 * @param cells where, in reading order
 * @param variances the errors' variances there
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record SignalErrors(
        Observations data, Model whole, Model signal, boolean withMean, int[] cells, double[] variances)
        implements JointErrors {
    /** What the solve leaves is then far below the errors themselves. */
    private static final double TOLERANCE = 1e-3;
    /** A rest below this share of the variance is rounding. */
    private static final double NEGLIGIBLE = 1e-10;

    @Override
    public Sampler sampler(long seed, int members) {
        Whitening whitening = Whitening.of(data, Families.spectrum(whole), Pyramid.FILL_ORDER);
        EvenTable own = Families.spectrum(signal)
                .covariance(data.rows - 1, data.cols - 1)
                .table();
        EvenTable rest = new EvenTable(own.maxRow, own.maxCol);
        Arrays.setAll(rest.values, lag -> whitening.covariance.values[lag] - own.values[lag]);
        ErrorCorrelation free = new ErrorCorrelation(signal, data.rows, data.cols, new BitSet());
        GapChain signals = new GapChain(free, own, new int[0], cells);
        GapChain rests =
                rest.values[0] > NEGLIGIBLE * own.values[0] ? new GapChain(free, rest, new int[0], data.cells) : null;
        int[] observed = Arrays.stream(data.cells)
                .map(cell -> Arrays.binarySearch(cells, cell))
                .toArray();
        Noise noise = new Noise(seed, DateLinks.Past.NONE);
        return new Sampler(cells, block -> {
            double[][] drawn = signals.errors(innovations(noise, cells, 0, block), new double[0][]);
            double[][] seen = rests == null
                    ? new double[observed.length][BLOCK]
                    : rests.errors(innovations(noise, data.cells, 1, block), new double[0][]);
            for (int i = 0; i < seen.length; i++) {
                Vectors.addScaled(seen[i], 1, drawn[observed[i]]);
                if (data.noisy()) {
                    Vectors.addScaled(
                            seen[i], Math.sqrt(data.noise(i)), noise.at(Noise.CELLS, 2, data.cells[i], block));
                }
            }
            Parallel.forEachWith(Math.min(BLOCK, members - block * BLOCK), () -> {
                KrigingSystem system = new KrigingSystem(whitening);
                return member -> subtractKriged(drawn, seen, member, system, own);
            });
            return drawn;
        });
    }

    private static double[][] innovations(Noise noise, int[] places, int field, int block) {
        return Arrays.stream(places)
                .mapToObj(cell -> noise.at(Noise.CELLS, field, cell, block))
                .toArray(double[][]::new);
    }

    private void subtractKriged(double[][] drawn, double[][] seen, int member, KrigingSystem system, EvenTable own) {
        KrigingSystem.Solution solution = system.solve(
                Arrays.stream(seen).mapToDouble(values -> values[member]).toArray(), TOLERANCE);
        double[] kriged = Vectors.pick(system.predict(solution, own), cells);
        if (withMean) {
            double[][] basis = data.design.basisAt(cells);
            Vectors.addCombination(kriged, solution.trend, basis, 0, basis.length, 0, cells.length);
        }
        for (int t = 0; t < cells.length; t++) {
            drawn[t][member] = variances[t] > 0 ? (drawn[t][member] - kriged[t]) / Math.sqrt(variances[t]) : 0;
        }
    }
}
