package dev.wold.predict.internal.sites;

import dev.wold.internal.kriging.ErrorVariances;
import dev.wold.internal.kriging.InterpolationVariances;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.run.ComputationException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The observed cells of a large grid as sites. They are ranked by local approximations, but an effect is solved for. */
final class SketchedDrops implements Network {
    private static final double TOLERANCE = 1e-3;
    private static final double TIE_BREAK = 1e-4;

    private final Whitening whitening;
    private final Observations data;
    private final int[] gaps;
    private final long seed;
    private final KrigingSystem system;
    private final double[][] basisAtGaps;
    private final double[] variances;

    SketchedDrops(Whitening whitening, int[] gaps, long seed) {
        this.whitening = whitening;
        this.data = whitening.data;
        this.gaps = gaps;
        this.seed = seed;
        this.system = new KrigingSystem(whitening);
        this.basisAtGaps = data.design.basisAt(gaps);
        this.variances = ErrorVariances.of(whitening, whitening.covariance, gaps, true);
    }

    @Override
    public double[] variances() {
        return variances;
    }

    /** Cells deep within the data get equal variances, of which the truly least lie furthest from the edges. */
    @Override
    public double[] pivots() {
        double[] pivots = InterpolationVariances.of(whitening);
        for (int i = 0; i < pivots.length; i++) {
            int row = data.cells[i] / data.cols;
            int col = data.cells[i] % data.cols;
            double nearness = 1.0 / Math.min(row + 1, data.rows - row) + 1.0 / Math.min(col + 1, data.cols - col);
            pivots[i] = (1 - TIE_BREAK * nearness) / pivots[i];
        }
        return pivots;
    }

    /** A cell's weight of 1 on itself is probed apart: mixed with the rest, it would add noise as large as they are. */
    @Override
    public double[][] sketches() {
        double[][] probes = Probes.at(data.rows, data.cols, seed, data.cells, gaps);
        // The chain has the gaps first.
        Collections.rotate(Arrays.asList(probes), gaps.length);
        VecchiaChain.overGaps(whitening, gaps, seed).buildTransposed(probes);
        return Arrays.copyOfRange(probes, gaps.length, probes.length);
    }

    @Override
    public List<Effect> effects(int[] sites) {
        return Arrays.stream(sites).mapToObj(this::effect).toList();
    }

    /** A cell's weights are the kriging of data that are 1 there and 0 elsewhere. */
    private Effect effect(int site) {
        double[] unit = new double[data.count()];
        unit[site] = 1;
        KrigingSystem.Solution solution = system.solve(unit, TOLERANCE);
        if (!solution.converged) {
            throw illConditioned();
        }
        double[] weights = Vectors.pick(system.predict(solution), gaps);
        for (int b = 0; b < basisAtGaps.length; b++) {
            Vectors.addScaled(weights, solution.trend[b], basisAtGaps[b]);
        }
        double[] response = Arrays.copyOf(unit, unit.length + gaps.length);
        System.arraycopy(weights, 0, response, unit.length, gaps.length);
        return new Effect(solution.weights, response);
    }

    static ComputationException illConditioned() {
        return new ComputationException("The kriging equations are too ill-conditioned. Add a nugget to the model.");
    }

    @Override
    public int shortlist() {
        return 1;
    }
}
