package dev.wold.predict.internal.guides;

import dev.wold.estimate.internal.problem.Guess;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** Fills the layers of a stack together, each guided by the others. */
public final class JointFill {
    /** Said of a layer that has next to no data, and nothing to borrow from. */
    public static final Warning UNFILLED =
            new Warning("empty-band", "It has too few observed cells to fill from, so it is left as it is.");
    /** A mean and a variance leave nothing to estimate dependence from. */
    public static final int LEAST_CELLS = 3;

    private static final String STAGE = "Filling the layers";

    private static final String KAPPA = "kappa";
    /** A rough field, under which the guides are first weighed. */
    private static final Model FIRST_SHAPE = Model.of("tempered", Map.of("alpha", 1.0, KAPPA, 0.1));
    /** The stack's shape is fitted to so many layers, each with so many guides. */
    private static final int PILOTS = 3;

    private static final int PILOT_GUIDES = 4;
    /** The cells that the fits of all layers may sample together, and the least and most for one. */
    private static final int FIT_CELLS = 24_000;

    private static final int LEAST_FIT_CELLS = 2000;
    private static final int MOST_FIT_CELLS = 12_000;
    /** The cells for a fit that predicts nothing: a pilot's, or that of a layer without gaps. */
    private static final int BRIEF_FIT_CELLS = 1500;

    private final FillOptions options;
    private final Consumer<FilledLayer> consumer;
    private final List<Sheet> sheets;
    private final List<Sheet> patterned;
    private final Map<Integer, List<Sheet>> bands = new HashMap<>();
    private final Map<Integer, Timeline> timelines = new HashMap<>();
    private final Likeness likeness;
    private final int steps;
    private int done;

    private JointFill(List<Layer> layers, boolean calendar, FillOptions options, Consumer<FilledLayer> consumer) {
        this.options = options;
        this.consumer = consumer;
        this.sheets = Sheets.read(layers, options);
        this.patterned = sheets.stream().filter(Sheet::patterned).toList();
        for (Sheet sheet : sheets) {
            List<Sheet> band = bands.computeIfAbsent(sheet.layer.band(), unused -> new ArrayList<>());
            if (!sheet.layer.outside() && !sheet.sparse()) {
                band.add(sheet);
            }
        }
        bands.forEach((number, band) -> timelines.put(number, new Timeline(band, calendar)));
        this.likeness = new Likeness(patterned);
        this.steps = 2 * inside(patterned).size() + inside(sheets).size();
    }

    /**
     * Fills layers of one size, given in any order.
     *
     * @param calendar whether their times are days of the calendar, so that they have seasons
     * @param options those of a default fit; each layer has its own mask and covariates
     * @param consumer hears once of each layer that is no outside guide, in any order but one at a time
     */
    public static void run(List<Layer> layers, boolean calendar, FillOptions options, Consumer<FilledLayer> consumer) {
        Parallel.within(options.settings(), () -> {
            new JointFill(layers, calendar, options, consumer).run();
            return layers;
        });
    }

    private static List<Sheet> inside(List<Sheet> sheets) {
        return sheets.stream().filter(sheet -> !sheet.layer.outside()).toList();
    }

    private void run() {
        List<Sheet> targets = inside(sheets);
        if (targets.isEmpty()) {
            return;
        }
        Set<Sheet> wanted = targets.stream()
                .filter(sheet -> sheet.layer.cells().get().length > 0)
                .collect(Collectors.toSet());
        List<Sheet> guided = inside(patterned).stream()
                .filter(sheet ->
                        wanted.contains(sheet) && !likeness.guides(sheet).isEmpty())
                .toList();
        boolean interpolating = wanted.stream().anyMatch(Sheet::sparse);
        Ladders ladders = ladders(shape(guided));
        Passes passes = new Passes(likeness, ladders, this::timeline, true)
                .run(patterned, interpolating ? sheet -> true : Set.copyOf(guided)::contains, this::step);
        int sampled = Math.max(LEAST_FIT_CELLS, Math.min(MOST_FIT_CELLS, FIT_CELLS / Math.max(1, guided.size())));
        Guess guess = new Guess(ladders.model, true, sampled);
        DoubleUnaryOperator byDepth =
                Rehearsal.byDepth(guided, likeness.seenAnywhere, (cut, whole, cells) -> new Finish(cut, options)
                        .guided(passes.advise(cut, whole), guess, cells, depth -> 1)
                        .kriged());
        Parallel.forEach(targets.size(), t -> {
            Sheet sheet = targets.get(t);
            int[] cells = wanted.contains(sheet) ? sheet.layer.cells().get() : new int[0];
            FilledLayer filled = guided.contains(sheet)
                    ? new Finish(sheet, options).guided(passes.advise(sheet, sheet), guess, cells, byDepth)
                    : withoutGuides(sheet, cells, passes, ladders.shape);
            synchronized (this) {
                consumer.accept(filled);
                step();
            }
        });
        options.settings().progress().report(STAGE, steps, steps);
    }

    private synchronized void step() {
        options.settings().progress().report(STAGE, ++done, steps);
    }

    private Timeline timeline(Sheet sheet) {
        return Objects.requireNonNull(timelines.get(sheet.layer.band()));
    }

    private Ladders ladders(Model shape) {
        return new Ladders(
                shape,
                sheets.get(0).rows,
                sheets.get(0).cols,
                options.settings().seed());
    }

    /** One shape for what guides leave unexplained: the mean of those of a few well observed layers. */
    private Model shape(List<Sheet> guided) {
        int count = Math.min(PILOTS, guided.size());
        Ladders ladders = ladders(FIRST_SHAPE);
        List<Model> shapes = Parallel.map(
                        count,
                        p -> pilot(
                                Collections.max(
                                        guided.subList(p * guided.size() / count, (p + 1) * guided.size() / count),
                                        Comparator.comparingInt(sheet -> sheet.count)),
                                ladders))
                .stream()
                .flatMap(Optional::stream)
                .toList();
        Map<String, Double> mean = new LinkedHashMap<>();
        for (Model shape : shapes) {
            shape.parameters()
                    .forEach((name, value) -> mean.merge(
                            name, (name.equals(KAPPA) ? Math.log(value) : value) / shapes.size(), Double::sum));
        }
        mean.computeIfPresent(KAPPA, (name, log) -> Math.exp(log));
        Families.named(FIRST_SHAPE.family()).level(Map.of()).ifPresent(level -> mean.remove(level.nameAtOrigin()));
        return FIRST_SHAPE.with(mean);
    }

    /** The shape of what a layer's best guides leave, unless they leave nothing. */
    private Optional<Model> pilot(Sheet sheet, Ladders ladders) {
        Set<Sheet> best = likeness.guides(sheet).stream()
                .limit(PILOT_GUIDES)
                .map(Likeness.Guide::sheet)
                .collect(Collectors.toSet());
        List<Sheet> few = patterned.stream()
                .filter(other -> best.contains(other) || other.equals(sheet))
                .toList();
        Passes passes = new Passes(likeness, ladders, this::timeline, false).run(few, sheet::equals, () -> {});
        return new Finish(sheet, options)
                .around(passes.advise(sheet, sheet).mean(), new Guess(FIRST_SHAPE, false, BRIEF_FIT_CELLS))
                .fit()
                .map(fit -> Mean.without(fit.model()));
    }

    private FilledLayer withoutGuides(Sheet sheet, int[] cells, Passes passes, EvenTable shape) {
        List<Sheet> band = bands.getOrDefault(sheet.layer.band(), List.of());
        if (sheet.sparse() && cells.length > 0 && !band.isEmpty()) {
            return new Interpolated(sheet, band, timeline(sheet), passes).fill(cells, shape);
        }
        if (sheet.count < LEAST_CELLS || (sheet.sparse() && cells.length == 0)) {
            Model none = sheet.scale.mark(Model.of("exp", Map.of()));
            Kriged nothing = Kriged.none(none, cells.length == 0 ? List.of() : List.of(UNFILLED));
            return new FilledLayer(sheet.index, nothing, Optional.empty(), List.of());
        }
        Finish finish = new Finish(sheet, options);
        return cells.length == 0
                ? finish.alone(new Guess(FIRST_SHAPE, false, BRIEF_FIT_CELLS), cells)
                : finish.alone(cells);
    }
}
