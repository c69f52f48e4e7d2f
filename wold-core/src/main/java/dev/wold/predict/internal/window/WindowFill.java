package dev.wold.predict.internal.window;

import dev.wold.predict.Decomposition;
import dev.wold.predict.internal.decompose.Decomposer;
import dev.wold.predict.internal.guides.JointFill;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.layer.WindowLayer;
import dev.wold.predict.internal.recipe.Recipe;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The one fill of a window. A whole grid, a tile, a stack, a signal, a forecast and every check on hidden cells come
 * here with their layers and a recipe, and get back the joint law of each layer's gaps.
 */
public final class WindowFill {
    private WindowFill() {}

    /**
     * Fills layers of one size. Several guide each other, unless the recipe keeps them apart.
     *
     * @param calendar whether their times are days of the calendar, so that they have seasons
     * @param consumer hears once of each layer that has cells to predict, with its place in the list; in any order, but
     *     one at a time
     */
    public static void run(List<WindowLayer> layers, boolean calendar, Recipe recipe, ObjIntConsumer<GapLaw> consumer) {
        if (layers.size() == 1) {
            consumer.accept(of(layers.get(0), recipe), 0);
        } else if (!recipe.options().separately()) {
            JointFill.run(layers, calendar, recipe, consumer);
        } else {
            List<WindowLayer> outside =
                    layers.stream().filter(WindowLayer::outside).toList();
            IntStream.range(0, layers.size())
                    .filter(own -> layers.get(own).cells() != null)
                    .forEach(own -> JointFill.run(
                            Stream.concat(Stream.of(layers.get(own)), outside.stream())
                                    .toList(),
                            calendar,
                            recipe,
                            (law, first) -> consumer.accept(law, own)));
        }
    }

    /** The same where some may be angles, given a full turn for each layer, or 0 for one of numbers. */
    public static void run(
            List<WindowLayer> layers,
            double[] periods,
            boolean calendar,
            Recipe recipe,
            ObjIntConsumer<GapLaw> consumer) {
        if (layers.size() > 1 && Arrays.stream(periods).anyMatch(period -> period > 0)) {
            AngleFill.run(layers, periods, calendar, recipe, consumer);
        } else {
            run(layers, calendar, recipe, consumer);
        }
    }

    /** The same for a layer alone. */
    public static GapLaw of(WindowLayer layer, Recipe recipe) {
        if (recipe.period() > 0) {
            return AngleFill.of(layer, recipe);
        }
        if (layer.model() != null) {
            return layer.model().fill(layer.targets());
        }
        Recipe own = recipe.withFit(recipe.fit().withCovariates(layer.covariates()));
        if (own.options().decompose() && !own.classes() && own.signal().isEmpty()) {
            Decomposer parts = new Decomposer(layer.values().get(), own.options());
            return parts.fill(layer.targets()).withParts(Decomposition.of(parts));
        }
        return FieldModel.of(layer.values().get(), own).fill(layer.targets());
    }
}
