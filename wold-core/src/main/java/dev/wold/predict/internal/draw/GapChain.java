package dev.wold.predict.internal.draw;

import static dev.wold.predict.internal.law.JointErrors.BLOCK;

import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Neighbourhood;
import dev.wold.internal.kriging.Pyramid;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.predict.internal.law.ErrorCorrelation;
import dev.wold.predict.internal.law.JointErrors;
import dev.wold.run.internal.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The kriging errors of some gaps as a linear map of their innovations, of the errors of gaps that were drawn before, and
 * of those of the trend.
 */
final class GapChain {
    /** The factor of the observed cells only gives the trend's errors, for which a rough one will do. */
    private static final int TREND_NEIGHBOURS = 10;

    /** A gap's probe is set by its level of the pyramid and its box there, each counted round in so many steps. */
    private static final int PROBE_LEVELS = 8;

    private static final int PROBE_SIDE = 4;

    /** The blocks that hold the probes. They give standard errors to about 1%, and half as many to 3%. */
    static final int PROBE_BLOCKS = JointErrors.blocks(PROBE_LEVELS * PROBE_SIDE * PROBE_SIDE);

    /** A gap's neighbours. The error of a hole's sum is then a dense solve's to 2%, or 9% if the field is very smooth. */
    private static final Neighbourhood OBSERVED = new Neighbourhood(new int[] {0, 2, 4}, new int[] {10, 14, 16}, 0.5);

    private static final int EARLIER_GAPS = 16;

    private final int[] gaps;
    private final int cols;
    private final Whitening whitening;
    private final VecchiaChain chain;
    private final Pyramid pyramid;
    /** Where each earlier gap lies among the chain's members. */
    private final int[] earlierMembers;

    /** Takes the window's covariance, and gaps in reading order: those that count as known, and its own. */
    GapChain(ErrorCorrelation window, EvenTable covariance, int[] earlier, int[] gaps) {
        this.gaps = gaps;
        this.cols = window.cols();
        double[] known = new double[window.rows() * cols];
        Arrays.setAll(known, cell -> window.observed().get(cell) ? 0 : Double.NaN);
        Arrays.stream(earlier).forEach(cell -> known[cell] = 0);
        Arrays.stream(gaps).forEach(cell -> known[cell] = Double.NaN);
        Grid exact = Grid.of(window.rows(), cols, known);
        Grid cells = window.noise()
                .map(errors -> exact.withErrors(errors.withValues(Arrays.stream(errors.toArray())
                        .map(error -> error > 0 ? error : 0)
                        .toArray())))
                .orElse(exact);
        Observations data = new Observations(cells, Map.of(), window.trend(), List.of());
        this.whitening = new Whitening(
                data, covariance, Pyramid.FILL_ORDER, window.trend().isEmpty() ? 0 : TREND_NEIGHBOURS);
        this.chain = VecchiaChain.overGaps(whitening, gaps, Pyramid.FILL_ORDER, OBSERVED, EARLIER_GAPS);
        this.pyramid = new Pyramid(window.rows(), cols, gaps, Pyramid.FILL_ORDER);
        this.earlierMembers = Arrays.stream(earlier)
                .map(cell -> gaps.length + Arrays.binarySearch(data.cells, cell))
                .toArray();
    }

    /** Turns standard normal innovations into errors, in place, given the errors of the earlier gaps. */
    double[][] errors(double[][] innovations, double[][] earlier) {
        double[][] members = innovations;
        if (earlier.length > 0) {
            members = Arrays.copyOf(innovations, earlierMembers[earlier.length - 1] + 1);
            Arrays.fill(members, gaps.length, members.length, new double[BLOCK]);
            for (int gap = 0; gap < earlier.length; gap++) {
                members[earlierMembers[gap]] = earlier[gap];
            }
        }
        chain.draw(members);
        return innovations;
    }

    /** For each gap, what it errs by for each of the trend's independent standard errors. */
    double[][] trendLoadings() {
        double[][] basis = whitening.data.design.basis();
        double[][] loadings = new double[gaps.length][basis.length];
        if (basis.length == 0) {
            return loadings;
        }
        double[][] members = Arrays.copyOf(loadings, gaps.length + whitening.data.count());
        Arrays.setAll(members, member -> new double[basis.length]);
        Cholesky factor = Cholesky.inPlace(Arrays.stream(whitening.trendCovariance())
                        .map(double[]::clone)
                        .toArray(double[][]::new))
                .orElseThrow();
        double[][] atGaps = whitening.data.design.basisAt(gaps);
        for (int term = 0; term < basis.length; term++) {
            double[] unit = new double[basis.length];
            unit[term] = 1;
            double[] direction = factor.colour(unit);
            for (int b = 0; b < basis.length; b++) {
                for (int cell = 0; cell < basis[b].length; cell++) {
                    members[gaps.length + cell][term] += direction[b] * basis[b][cell];
                }
                for (int gap = 0; gap < gaps.length; gap++) {
                    loadings[gap][term] += direction[b] * atGaps[b][gap];
                }
            }
        }
        chain.build(members);
        for (int gap = 0; gap < gaps.length; gap++) {
            Vectors.addScaled(loadings[gap], -1, members[gap]);
        }
        return loadings;
    }

    /**
     * Innovations whose errors' squares add up, over all blocks, to the variances. Each gap has ±1 in one probe, which it
     * shares only with gaps that are far away or of quite another scale, so that few cells feel two of them.
     * Two chains that are probed together take different turns.
     */
    double[][] probes(int block, int turn) {
        double[][] probes = new double[gaps.length][BLOCK];
        for (int gap = 0; gap < gaps.length; gap++) {
            int level = pyramid.level(gap);
            int row = ((gaps[gap] / cols) >> level) % PROBE_SIDE;
            int col = ((gaps[gap] % cols) >> level) % PROBE_SIDE;
            int probe = ((level + turn * PROBE_LEVELS / 2) % PROBE_LEVELS * PROBE_SIDE + row) * PROBE_SIDE + col;
            if (probe / BLOCK == block) {
                probes[gap][probe % BLOCK] = Seeds.hash(turn, gaps[gap]) < 0 ? -1 : 1;
            }
        }
        return probes;
    }
}
