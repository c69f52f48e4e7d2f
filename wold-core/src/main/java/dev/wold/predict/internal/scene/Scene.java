package dev.wold.predict.internal.scene;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.dates.Schedule;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Messages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a fill reads: layers of one place. A single grid is a scene of one layer.
 *
 * @param rows the rows of each layer
 * @param cols its columns
 * @param layers the layers to fill, in the order in which their results are wanted
 * @param helpers further layers, which only guide those
 * @param dated whether the layers' times are days since 1970-01-01
 * @param degrees its place, if that is in longitude and latitude
 */
public record Scene(
        int rows, int cols, List<Layer> layers, List<Layer> helpers, boolean dated, Optional<Georeference> degrees) {
    /** A scene that is not known to lie on the globe. */
    public Scene(int rows, int cols, List<Layer> layers, List<Layer> helpers, boolean dated) {
        this(rows, cols, layers, helpers, dated, Optional.empty());
    }

    /**
     * One of the layers.
     *
     * @param name what messages call it, if there are several
     * @param source its cells
     * @param number its place in the user's stack, from 0; negative for a guide from outside, whose time may be NaN
     * @param time when it was taken
     * @param band layers of one band measure the same thing
     * @param declared what its file says of its values
     */
    public record Layer(String name, LayerSource source, int number, double time, int band, Declared declared) {
        /** A layer of whose values nothing is declared. */
        public Layer(String name, LayerSource source, int number, double time, int band) {
            this(name, source, number, time, band, Declared.NOTHING);
        }

        /** The options for this layer. A guide from outside may be any quantity, so the user's say nothing of it. */
        FillOptions in(FillOptions options) {
            return outside()
                    ? FillOptions.defaults()
                            .withCircular(declared.period())
                            .withKeepOutliers(options.keepOutliers())
                            .withSkipped(options.skipped())
                    : declared.in(options);
        }

        Layer reading(UnaryOperator<LayerSource> change) {
            return new Layer(name, change.apply(source), number, time, band, declared);
        }

        /** A guide from outside the stack. */
        public static Layer guide(String name, LayerSource source) {
            return new Layer(name, source, -1, Double.NaN, 0);
        }

        /** Whether it is a guide from outside the stack. */
        public boolean outside() {
            return number < 0;
        }
    }

    /**
     * What a file says of a layer's values.
     *
     * @param low the least valid value, or minus infinity
     * @param high the greatest, or infinity
     * @param classes whether they are classes, as a colour table implies
     * @param period a full turn, if they are angles; else 0
     */
    public record Declared(double low, double high, boolean classes, double period) {
        /** No word on them. */
        public static final Declared NOTHING =
                new Declared(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, 0);

        /** The options, with this wherever the user has left them open. */
        public FillOptions in(FillOptions options) {
            FillOptions own = classes && options.classes().isEmpty() ? options.withClasses(true) : options;
            own = period > 0 && options.circular().isEmpty() ? own.withCircular(period) : own;
            double least = Double.isFinite(options.rangeLow()) ? options.rangeLow() : low;
            double most = Double.isFinite(options.rangeHigh()) ? options.rangeHigh() : high;
            return options.rangeDetection() && least < most ? own.withRange(least, most) : own;
        }
    }

    /** A grid in memory, with the options' mask, covariates and guides. */
    public static Scene of(Grid grid, FillOptions options) {
        return of(Stack.of(List.of(grid)), options);
    }

    /** The same of a stack. */
    public static Scene of(Stack stack, FillOptions options) {
        List<Layer> layers = new ArrayList<>();
        for (Grid grid : stack.layers()) {
            int i = layers.size();
            layers.add(new Layer("Layer " + (i + 1), Patch.of(grid, options)::cut, i, stack.time(i), stack.band(i)));
        }
        List<Layer> guides = new ArrayList<>();
        for (Grid guide : options.guides()) {
            requireShape("A guide", guide.rows(), guide.cols(), stack.rows(), stack.cols());
            guides.add(Layer.guide("Guide " + (guides.size() + 1), new Patch(guide, Optional.empty(), List.of())::cut));
        }
        int firstBand = 1;
        for (Stack series : options.guideStacks()) {
            requireShape("A guide", series.rows(), series.cols(), stack.rows(), stack.cols());
            String name = "Guide series " + (options.guideStacks().indexOf(series) + 1) + ", layer ";
            for (int i = 0; i < series.layers().size(); i++) {
                LayerSource source = new Patch(series.layers().get(i), Optional.empty(), List.of())::cut;
                double time = series.dated() == stack.dated() ? series.time(i) : Double.NaN;
                guides.add(new Layer(name + (i + 1), source, -1, time, firstBand + series.band(i)));
            }
            firstBand = guides.get(guides.size() - 1).band() + series.layers().size();
        }
        return new Scene(
                stack.rows(),
                stack.cols(),
                layers,
                guides,
                stack.dated(),
                Globe.placeOf(stack.layers().get(0)));
    }

    /** The same in memory at the dates of a schedule, each with every band. The layers of other dates become helpers. */
    public Scene at(Schedule schedule) {
        if (!dated) {
            throw new InputException("The stack has no dates, so no others can be made. Give it some with withDates.");
        }
        double[] times =
                schedule.times(layers.stream().mapToDouble(Layer::time).toArray(), Optional.of(Schedule.Months.ISO));
        List<Layer> asked = new ArrayList<>();
        layers.stream()
                .collect(Collectors.groupingBy(Layer::band, TreeMap::new, Collectors.toList()))
                .forEach((band, own) -> {
                    int[] matches = Schedule.matches(
                            times, own.stream().mapToDouble(Layer::time).toArray(), true);
                    for (int t = 0; t < times.length; t++) {
                        Layer like = own.get(Math.max(0, matches[t]));
                        LayerSource source = matches[t] >= 0
                                ? like.source
                                : window -> like.source.read(window).emptied();
                        int number = matches[t] >= 0 ? like.number : layers.size() + asked.size();
                        asked.add(new Layer(Schedule.date(times[t]).toString(), source, number, times[t], band));
                    }
                });
        asked.sort(Comparator.comparingDouble(Layer::time));
        return wanting(asked);
    }

    /** The same with other layers to fill. Its own that are not among them, by their numbers, become helpers. */
    public Scene wanting(List<Layer> asked) {
        Set<Integer> kept = asked.stream().map(Layer::number).collect(Collectors.toSet());
        return new Scene(
                rows,
                cols,
                asked,
                all().stream().filter(layer -> !kept.contains(layer.number)).toList(),
                dated,
                degrees);
    }

    /** Refuses options under which a date cannot be made from others. */
    public void requireNewDates(FillOptions options) {
        if (options.separately() || !joint(options)) {
            throw new InputException("New dates are made from the others, which only the default fit does, and not for"
                    + " classes. Leave out {@separately} and any model, family or order.");
        }
    }

    /** The layers to fill, and then the helpers. */
    public List<Layer> all() {
        return Stream.concat(layers.stream(), helpers.stream()).toList();
    }

    /** One of {@link #all} the layers. */
    Layer layer(int index) {
        return index < layers.size() ? layers.get(index) : helpers.get(index - layers.size());
    }

    /** The scene of a group: one layer alone, or all of them. */
    Scene only(List<Integer> group) {
        return group.size() > 1 ? this : new Scene(rows, cols, List.of(layer(group.get(0))), List.of(), dated);
    }

    /** Whether the layers guide each other. It refuses guides from outside that the options leave no use for. */
    public boolean joint(FillOptions options) {
        boolean possible =
                layers.stream().allMatch(layer -> Recipe.of(layer.in(options)).takesGuides());
        boolean guided = helpers.stream().anyMatch(Layer::outside);
        if (guided && !possible) {
            throw new InputException(
                    "{@guide} belongs to the default fit, and not to classes. With a model or fit of your own,"
                            + " give a grid without gaps as {@covariate} instead.");
        }
        return guided || (possible && !options.separately() && all().size() > 1);
    }

    /** Whether the east and west edges are joined. */
    public boolean wraps(FillOptions options) {
        return Globe.period(this, options).isPresent();
    }

    /** The same layers, each read through a change. */
    Scene reading(UnaryOperator<LayerSource> change) {
        return new Scene(
                rows,
                cols,
                layers.stream().map(layer -> layer.reading(change)).toList(),
                helpers.stream().map(layer -> layer.reading(change)).toList(),
                dated,
                degrees);
    }

    /** The same, in which a layer that was not asked for has only gaps wherever it would be refused. */
    Scene forgiving(FillOptions options) {
        UnaryOperator<LayerSource> forgiven = source -> window -> {
            try {
                return Survey.checked(source, window, options);
            } catch (InputException unusable) {
                return new Patch(
                        Grid.of(1, 1, new double[] {Double.NaN}).window(0, 0, window.height(), window.width()),
                        Optional.empty(),
                        List.of());
            }
        };
        return new Scene(
                rows,
                cols,
                layers,
                helpers.stream()
                        .map(layer -> layer.outside() ? layer : layer.reading(forgiven))
                        .toList(),
                dated,
                degrees);
    }

    /** Whether a layer with so many usable cells is left as it is, so that it stops no other. */
    boolean leaves(long observed) {
        return layers.size() > 1 && observed < FieldModel.LEAST_CELLS;
    }

    /** Strips of full width that are small enough to hold. */
    List<Window> strips() {
        return new Tiling(rows, cols, TileChoice.USUAL_SIDE).strips();
    }

    /** A warning for the first band that has two layers at one time. */
    List<Warning> repeatedTimes() {
        Map<List<Number>, Layer> byTime = new HashMap<>();
        for (Layer layer : all()) {
            Layer twin = layer.outside() ? null : byTime.put(List.of(layer.time(), layer.band()), layer);
            if (twin != null) {
                return List.of(new Warning(
                        "repeated-date",
                        twin.name() + " and " + layer.name() + " have the same " + (dated ? "date" : "time")
                                + ", and are taken as two views of one moment. If they are not, give {@times}."));
            }
        }
        return List.of();
    }

    /** The cells of a layer. */
    public LayerSource source(int layer) {
        return layers.get(layer).source();
    }

    /** Does work on a layer and returns its warnings. Among several layers, these and any error name it. */
    public List<Warning> naming(int layer, Supplier<List<Warning>> work) {
        String prefix = prefix(layer);
        return named(layer, work).stream()
                .map(warning -> Messages.prefixed(prefix, warning))
                .toList();
    }

    <T> T named(int layer, Supplier<T> work) {
        try {
            return work.get();
        } catch (WoldException problem) {
            throw layers.size() > 1 ? Messages.prefixed(prefix(layer), problem) : problem;
        }
    }

    private String prefix(int layer) {
        return layers.size() > 1 ? layer(layer).name() + ": " : "";
    }

    /** Refuses a grid of another shape than the scene's. */
    public static void requireShape(String grid, int rows, int cols, int sceneRows, int sceneCols) {
        if (rows != sceneRows || cols != sceneCols) {
            throw new InputException(grid + " has " + rows + " × " + cols + " cells, but the grid has " + sceneRows
                    + " × " + sceneCols + ". They must match cell for cell.");
        }
    }
}
