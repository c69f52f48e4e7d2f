package dev.wold.estimate.internal.conditional;

import dev.wold.estimate.Fit;
import dev.wold.estimate.Method;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Observations;
import java.util.List;
import java.util.Optional;

/** How far each cell moved the estimates of a unilateral model, from its conditional score. */
public final class CellInfluence {
    private CellInfluence() {}

    /**
     * For each wanted parameter, among the free ones, a value for every cell, row after row. Empty if the cells with a
     * whole past do not pin the parameters down.
     */
    public static Optional<List<double[]>> of(Fit fit, Observations data, List<String> free, List<String> wanted) {
        Model model = fit.model();
        Sample sample = Conditioning.of(model, data);
        if (sample.count() < ConditionalEstimator.LEAST_CELLS_PER_PARAMETER * free.size()) {
            return Optional.empty();
        }
        boolean leastSquares = fit.method() == Method.LEAST_SQUARES;
        List<String> names = leastSquares ? wanted : free;
        int[] positions = sample.frame.positions();
        return new Loss(leastSquares ? Loss.Kind.ERRORS : Loss.Kind.GAUSSIAN, model, sample)
                .influence(names)
                .map(influence -> wanted.stream()
                        .map(name -> Vectors.pick(
                                sample.frame.spread(sample.scored, influence[names.indexOf(name)]), positions))
                        .toList());
    }
}
