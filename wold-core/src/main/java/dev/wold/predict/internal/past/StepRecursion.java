package dev.wold.predict.internal.past;

import dev.wold.grid.Lag;
import dev.wold.model.internal.factor.HalfPlane;
import dev.wold.model.internal.factor.WoldFactor;
import dev.wold.model.internal.spectrum.Spectrum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Arezki's recursion from one target to the next on its right. With {@code e = (0,1)}, the weight on the cell {@code x}
 * is {@code W_h(x) = W_{h−e}(x−e) − Σ b(h−u)·a(u−x)}, over the cells {@code u} just right of the past: the origin for
 * the half plane, and also the column above {@code 0,1} for the quarter plane.
 */
public final class StepRecursion {
    private static final Lag RIGHT = new Lag(0, 1);

    private StepRecursion() {}

    /** The weights for each of so many targets after the one whose weights are given. */
    public static List<SortedMap<Lag, Double>> run(
            Spectrum spectrum, Region past, Lag target, SortedMap<Lag, Double> weights, int steps) {
        Lag span = Entries.of(List.of(target), weights.keySet(), false).span();
        WoldFactor factor = WoldFactor.of(spectrum, HalfPlane.ROWS, Math.max(span.row(), span.col()) + steps + 1);
        List<Lag> entering = new ArrayList<>(List.of(Lag.ZERO));
        for (int k = weights.firstKey().row(); k < 0 && past instanceof QuarterPlane; k++) {
            entering.add(new Lag(k, 1));
        }
        List<SortedMap<Lag, Double>> found = new ArrayList<>();
        SortedMap<Lag, Double> previous = weights;
        for (int step = 1; step <= steps; step++) {
            Lag next = target.plus(new Lag(0, step));
            SortedMap<Lag, Double> current = new TreeMap<>();
            for (Map.Entry<Lag, Double> entry : previous.entrySet()) {
                Lag cell = entry.getKey().plus(RIGHT);
                if (past.contains(cell) && weights.containsKey(cell)) {
                    double weight = entry.getValue();
                    for (Lag u : entering) {
                        weight -= factor.movingAverage().get(next.minus(u))
                                * factor.whitening().get(u.minus(cell));
                    }
                    current.put(cell, weight);
                }
            }
            previous = Collections.unmodifiableSortedMap(current);
            found.add(previous);
        }
        return List.copyOf(found);
    }
}
