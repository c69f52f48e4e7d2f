package dev.wold.predict.internal.guides;

import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.layer.WindowLayer;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.run.Settings;
import dev.wold.run.internal.Seeds;
import dev.wold.simulate.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A made-up stack with its truth, and the means to fill and score it. */
final class Series {
    final int side;
    final List<double[]> truths = new ArrayList<>();
    final List<WindowLayer> layers = new ArrayList<>();

    Series(int side) {
        this.side = side;
    }

    /** A smooth random field of variance 1. */
    double[] field(long seed) {
        Model model = Model.of("tempered", Map.of("alpha", 1.5, "kappa", 0.3));
        return Vectors.scaled(
                Simulation.of(model, side, side, Settings.defaults().withSeed(seed))
                        .draw(1)
                        .toArray(),
                1 / Math.sqrt(model.variance()));
    }

    /** A disc that covers about a fifth of the grid, at a place that follows from the seed. */
    IntPredicate cloud(long seed) {
        double row = side * (0.2 + 0.6 * Seeds.uniform(seed, 0));
        double col = side * (0.2 + 0.6 * Seeds.uniform(seed, 1));
        return cell -> Math.hypot(Math.floorDiv(cell, side) - row, cell % side - col) < side / 4.0;
    }

    Series add(double[] truth, double time, int band, IntPredicate hidden) {
        return add(truth, time, band, false, hidden);
    }

    Series addOutside(double[] truth, IntPredicate hidden) {
        return addOutside(truth, Double.NaN, hidden);
    }

    Series addOutside(double[] truth, double time, IntPredicate hidden) {
        return add(truth, time, 0, true, hidden);
    }

    private Series add(double[] truth, double time, int band, boolean outside, IntPredicate hidden) {
        int[] gaps = IntStream.range(0, truth.length).filter(hidden).toArray();
        double[] values = truth.clone();
        IntStream.of(gaps).forEach(cell -> values[cell] = Double.NaN);
        truths.add(truth);
        layers.add(new WindowLayer(
                "",
                outside ? -1 : layers.size(),
                time,
                band,
                () -> Grid.of(side, side, values),
                outside ? null : () -> gaps,
                List.of(),
                null));
        return this;
    }

    /** Layers that share a pattern, each with a weaker field and a cloud of its own. */
    static Series ofLikeLayers(int side, int count) {
        Series series = new Series(side);
        double[] shared = series.field(100);
        for (int t = 0; t < count; t++) {
            series.add(Vectors.plus(shared, 0.2, series.field(t)), t, 0, series.cloud(t));
        }
        return series;
    }

    /** The results by layer. */
    Map<Integer, GapLaw> fill(boolean calendar, FillOptions options) {
        Map<Integer, GapLaw> filled = new TreeMap<>();
        JointFill.run(layers, calendar, Recipe.of(options), (law, index) -> filled.put(index, law));
        return filled;
    }

    Map<Integer, GapLaw> fill() {
        return fill(false, FillOptions.defaults());
    }

    GapLaw filled(int index) {
        return fill().get(index);
    }

    GapLaw alone(int index) {
        WindowLayer layer = layers.get(index);
        return FieldModel.of(layer.values().get(), Recipe.of(FillOptions.defaults()))
                .fill(layer.targets());
    }

    double[] misses(int index, GapLaw kriged) {
        return Vectors.plus(kriged.means(), -1, Vectors.pick(truths.get(index), kriged.cells()));
    }

    double rmse(int index, GapLaw kriged) {
        double[] misses = misses(index, kriged);
        return Math.sqrt(Vectors.dot(misses, misses) / misses.length);
    }

    /** The share of some layers' gaps that their 95% intervals cover. */
    double coverage(Map<Integer, GapLaw> filled) {
        double covered = 0;
        double count = 0;
        for (int index : filled.keySet()) {
            GapLaw layer = filled.get(index);
            double[] misses = misses(index, layer);
            for (int t = 0; t < misses.length; t++, count++) {
                covered += Math.abs(misses[t]) <= 1.96 * Math.sqrt(layer.variances()[t]) ? 1 : 0;
            }
        }
        return covered / count;
    }
}
