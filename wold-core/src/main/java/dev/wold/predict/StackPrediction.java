package dev.wold.predict;

import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.predict.internal.dates.Schedule;
import dev.wold.predict.internal.scene.Pipeline;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The predictions of every layer of a stack. Immutable. */
public final class StackPrediction {
    private final Stack input;
    private final List<Prediction> layers;
    private final List<Warning> warnings;

    private StackPrediction(Stack input, List<Prediction> layers, List<Warning> warnings) {
        this.input = input;
        this.layers = List.copyOf(layers);
        this.warnings = List.copyOf(warnings);
    }

    /**
     * Fills a stack's gaps, each layer guided by the others. With a model, family or order of the caller's own, the
     * layers are filled separately. The options' mask and covariates hold for every layer.
     */
    public static StackPrediction fill(Stack stack, FillOptions options) {
        List<Prediction> layers = new ArrayList<>();
        Scene own = Scene.of(stack, options);
        if (options.schedule().equals(Schedule.NONE)) {
            return new StackPrediction(stack, layers, Pipeline.inMemory(own, options, layers::add));
        }
        Scene scene = own.at(options.schedule());
        scene.requireNewDates(options);
        List<Warning> warnings = Pipeline.inMemory(scene, options, layers::add);
        Stack asked = Stack.of(layers.stream().map(Prediction::input).toList())
                .withBands(scene.layers().stream().mapToInt(Scene.Layer::band).toArray())
                .withDates(scene.layers().stream()
                        .map(layer -> Schedule.date(layer.time()))
                        .toList());
        return new StackPrediction(asked, layers, warnings);
    }

    /** The stack that went in; if other dates were asked for, those, with only gaps on the new ones. */
    public Stack input() {
        return input;
    }

    /** The prediction of each layer, with its intervals, model and guides. */
    public List<Prediction> layers() {
        return layers;
    }

    /** The filled stack. */
    public Stack values() {
        return input.withLayers(layers.stream().map(Prediction::values).toList());
    }

    /** The standard errors. */
    public Stack standardErrors() {
        return input.withLayers(layers.stream().map(Prediction::standardErrors).toList());
    }

    /**
     * Plausible stacks, as {@link Prediction#draws} describes. A cell's errors on successive dates go together too.
     *
     * @throws dev.wold.run.InputException for classes, or unless the count is from 1 to 10,000
     */
    public List<Stack> draws(int count, long seed) {
        List<List<Grid>> drawn =
                layers.stream().map(layer -> layer.draws(count, seed)).toList();
        return IntStream.range(0, count)
                .mapToObj(member -> input.withLayers(
                        drawn.stream().map(layer -> layer.get(member)).toList()))
                .toList();
    }

    /**
     * The chance that each cell is above a limit.
     *
     * @throws dev.wold.run.InputException for classes
     */
    public Stack chanceAbove(double limit) {
        return input.withLayers(
                layers.stream().map(layer -> layer.chanceAbove(limit)).toList());
    }

    /** What limits the trust in these predictions. A warning about one layer names it. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return layers.stream().mapToLong(Prediction::filled).sum() + " cells filled in a " + input;
    }
}
