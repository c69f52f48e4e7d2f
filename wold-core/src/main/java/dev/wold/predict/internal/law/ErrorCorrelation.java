package dev.wold.predict.internal.law;

import dev.wold.grid.Grid;
import dev.wold.internal.kriging.ErrorVariances;
import dev.wold.internal.kriging.Pyramid;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * How the errors of a layer's gaps go together: as those of kriging under a stationary model. Their sizes are left to
 * the margins, so a draw agrees with the fill whatever the stages changed.
 *
 * @param model that of the layer, or of what its guides leave unexplained
 * @param rows the rows of the window that was filled
 * @param cols its columns
 * @param observed its cells that took part
 */
public record ErrorCorrelation(Model model, int rows, int cols, BitSet observed) {
    /** That of kriging from some observations. */
    public static ErrorCorrelation of(Model model, Observations data) {
        BitSet observed = new BitSet(data.rows * data.cols);
        Arrays.stream(data.cells).forEach(observed::set);
        return new ErrorCorrelation(model, data.rows, data.cols, observed);
    }

    /**
     * What turns independent standard normal noise at some gaps into their standardised errors, in place. It takes one
     * array for each gap, with an entry for each draw.
     */
    public Consumer<double[][]> sampler(int[] gaps) {
        double[] values = new double[rows * cols];
        Arrays.setAll(values, cell -> observed.get(cell) ? 0 : Double.NaN);
        Observations data = new Observations(Grid.of(rows, cols, values), Map.of(), List.of(), List.of());
        Whitening whitening = Whitening.of(data, Families.spectrum(model), Pyramid.FILL_ORDER);
        VecchiaChain chain = VecchiaChain.overGaps(whitening, gaps, Pyramid.FILL_ORDER);
        double[] variances = ErrorVariances.of(whitening, whitening.covariance, gaps, false);
        return noise -> {
            chain.draw(noise);
            for (int gap = 0; gap < gaps.length; gap++) {
                Vectors.scale(noise[gap], 1 / Math.max(chain.error(gap), Math.sqrt(variances[gap])));
            }
        };
    }
}
