package dev.wold.estimate.internal.conditional;

import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.model.Model;
import dev.wold.model.internal.causal.RecursionFrame;
import dev.wold.run.ComputationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The best linear predictor of a cell beside an edge or a gap, from those of the model's neighbours that it has. */
final class ShortPast {
    private static final int MOST_REMEMBERED = 10_000;

    private final Sample sample;
    private final List<Lag> lags;
    private final int[] neededSteps;
    private final LagTable covariance;
    private final Map<List<Lag>, Regression> byNeighbours = new HashMap<>();

    /**
     * One predictor.
     *
     * @param neighbours its weights, negated as in an autoregression
     * @param variance the variance of its error
     */
    record Regression(RecursionFrame.Stencil neighbours, double variance) {}

    ShortPast(Model model, Sample sample) {
        this.sample = sample;
        this.lags = Conditioning.family(model).lags(model);
        this.neededSteps = Conditioning.family(model).neededLags(model).stream()
                .mapToInt(sample.frame::step)
                .toArray();
        this.covariance = model.autocovariance(
                lags.stream().mapToInt(Lag::row).reduce(0, Math::max),
                2 * lags.stream().mapToInt(lag -> Math.abs(lag.col())).reduce(0, Math::max));
    }

    /** Whether the cell at a position lacks a neighbour that the recursion needs. */
    boolean appliesAt(int position) {
        return !sample.allObserved(position, neededSteps);
    }

    Regression at(int position) {
        List<Lag> present = lags.stream()
                .filter(lag -> sample.observed[position - sample.frame.step(lag)])
                .toList();
        if (byNeighbours.size() > MOST_REMEMBERED) {
            byNeighbours.clear();
        }
        return byNeighbours.computeIfAbsent(present, this::regress);
    }

    private Regression regress(List<Lag> present) {
        YuleWalker solution = YuleWalker.solve(present, covariance::get)
                .orElseThrow(
                        () -> new ComputationException(
                                "The model is too close to a unit root to predict beside edges and gaps. Refit it with a trend."));
        return new Regression(sample.frame.stencil(solution.autoregression()), solution.variance());
    }
}
