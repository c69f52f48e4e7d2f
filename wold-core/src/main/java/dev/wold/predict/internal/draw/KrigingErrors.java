package dev.wold.predict.internal.draw;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.predict.internal.law.ErrorCorrelation;
import dev.wold.predict.internal.law.JointErrors;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The standardised kriging errors of a window's gaps. Some of its gaps may have been drawn before, with another window:
 * the rest then carry on from those, so that tiles leave no seam.
 */
public final class KrigingErrors {
    private static final double[][] NONE = new double[0][];

    private final int cols;
    private final int[] gaps;
    private final GapChain chain;
    private final double[][] loadings;
    private final double[] earlierDeviations;
    private final double[] deviations;

    /** Takes gaps in reading order: those that were drawn before, and at least one that is to be drawn. */
    public KrigingErrors(ErrorCorrelation window, int[] earlier, int[] gaps) {
        EvenTable covariance = Families.spectrum(window.model())
                .covariance(window.rows() - 1, window.cols() - 1)
                .table();
        this.cols = window.cols();
        this.gaps = gaps;
        GapChain before = earlier.length == 0 ? null : new GapChain(window, covariance, new int[0], earlier);
        this.chain = new GapChain(window, covariance, earlier, gaps);
        this.loadings = chain.trendLoadings();
        this.earlierDeviations = new double[earlier.length];
        this.deviations = squares(loadings);

        for (double[][] squares : Parallel.map(GapChain.PROBE_BLOCKS, block -> probed(before, block))) {
            Vectors.addScaled(earlierDeviations, 1, squares[0]);
            Vectors.addScaled(deviations, 1, squares[1]);
        }
        Arrays.setAll(earlierDeviations, gap -> Math.sqrt(earlierDeviations[gap]));
        Arrays.setAll(deviations, gap -> Math.sqrt(deviations[gap]));
    }

    /** The errors of a whole layer's gaps. */
    public static JointErrors of(ErrorCorrelation layer, int[] gaps, Supplier<DateLinks.Past> past) {
        return (seed, members) -> {
            Noise noise = new Noise(seed, past.get());
            KrigingErrors errors = new KrigingErrors(layer, new int[0], gaps);
            return new JointErrors.Sampler(gaps, block -> errors.draw(noise, 0, 0, block, NONE));
        };
    }

    private double[][] probed(@Nullable GapChain before, int block) {
        double[][] earlier = before == null ? NONE : before.errors(before.probes(block, 1), NONE);
        return new double[][] {squares(earlier), squares(chain.errors(chain.probes(block, 0), earlier))};
    }

    private static double[] squares(double[][] rows) {
        return Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, row)).toArray();
    }

    /** A block's scores, given the window's corner in the scene, and the earlier gaps' scores, which it overwrites. */
    public double[][] draw(Noise noise, int top, int left, int block, double[][] earlier) {
        for (int gap = 0; gap < earlier.length; gap++) {
            Vectors.scale(earlier[gap], earlierDeviations[gap]);
        }
        double[][] errors = new double[gaps.length][];
        Arrays.setAll(errors, gap -> noise.at(Noise.CELLS, top + gaps[gap] / cols, left + gaps[gap] % cols, block));
        chain.errors(errors, earlier);
        double[][] trend = new double[loadings[0].length][];
        Arrays.setAll(trend, term -> noise.at(Noise.TREND, term, 0, block));
        for (int gap = 0; gap < gaps.length; gap++) {
            for (int term = 0; term < trend.length; term++) {
                Vectors.addScaled(errors[gap], loadings[gap][term], trend[term]);
            }
            Vectors.scale(errors[gap], 1 / deviations[gap]);
        }
        return errors;
    }
}
