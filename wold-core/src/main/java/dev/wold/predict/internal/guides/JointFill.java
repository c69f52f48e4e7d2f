package dev.wold.predict.internal.guides;

import dev.wold.estimate.internal.likelihood.SharedFit;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/** Fills the layers of a stack together, each guided by the others. */
public final class JointFill {
    /** Said of a layer that has next to no data, and nothing to borrow from. */
    public static final Warning UNFILLED =
            new Warning("empty-band", "It has too few observed cells to fill from, so it is left as it is.");
    /** A mean and a variance leave nothing to estimate dependence from. */
    public static final int LEAST_CELLS = 3;

    private static final String STAGE = "Filling the layers";
    /** A rough field, under which the guides are first weighed. */
    private static final Model FIRST_SHAPE = Model.of("tempered", Map.of("alpha", 1.0, "kappa", 0.1));
    /** The stack's shape is fitted to so many layers, each with so many guides. */
    private static final int PILOTS = 3;

    private static final int PILOT_GUIDES = 4;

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
     * @param options the mask and the covariates in them are ignored, for each layer has its own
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
        Ladders ladders = ladders(shape());
        Passes passes = new Passes(likeness, ladders, this::timeline).run(patterned, this::step);
        IntConsumer task = t -> {
            FilledLayer filled = fill(targets.get(t), passes, ladders);
            synchronized (this) {
                consumer.accept(filled);
                step();
            }
        };
        Parallel.forEach(targets.size(), task);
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

    /** One shape for what the guides leave unexplained, from a few well observed layers with their best guides. */
    private Model shape() {
        List<Sheet> guided = inside(patterned).stream()
                .filter(sheet -> !likeness.guides(sheet).isEmpty())
                .toList();
        int count = Math.min(PILOTS, guided.size());
        if (count == 0) {
            return FIRST_SHAPE;
        }
        Ladders ladders = ladders(FIRST_SHAPE);
        List<Observations> residuals = new ArrayList<>();
        for (int p = 0; p < count; p++) {
            Sheet pilot = Collections.max(
                    guided.subList(p * guided.size() / count, (p + 1) * guided.size() / count),
                    Comparator.comparingInt(sheet -> sheet.count));
            Set<Sheet> near = likeness.guides(pilot).stream()
                    .limit(PILOT_GUIDES)
                    .map(Likeness.Guide::sheet)
                    .collect(Collectors.toSet());
            Passes passes = new Passes(likeness, ladders, this::timeline)
                    .run(patterned.stream().filter(near::contains).toList(), () -> {});
            float[] mean = passes.guide(pilot).mean();
            double[] values = new double[pilot.size()];
            Arrays.setAll(values, cell -> pilot.seen.get(cell) ? pilot.values[cell] - mean[cell] : Double.NaN);
            residuals.add(new Observations(
                    Grid.of(pilot.rows, pilot.cols, values), Map.of(), List.of(Mean.INTERCEPT), List.of()));
        }
        return SharedFit.shape(residuals, options.settings().seed());
    }

    private FilledLayer fill(Sheet sheet, Passes passes, Ladders ladders) {
        int[] cells = sheet.layer.cells().get();
        List<Sheet> band = bands.getOrDefault(sheet.layer.band(), List.of());
        if (cells.length == 0 || (sheet.sparse() && band.isEmpty() && sheet.count < LEAST_CELLS)) {
            List<Warning> warnings = cells.length == 0 ? List.of() : List.of(UNFILLED);
            Model none = sheet.scale.mark(Model.of("exp", Map.of()));
            Kriged nothing = Kriged.none(none, warnings);
            return new FilledLayer(sheet.index, nothing, Optional.empty(), List.of());
        }
        if (sheet.sparse() && !band.isEmpty()) {
            return new Interpolated(sheet, band, timeline(sheet), passes).fill(cells, ladders.shape);
        }
        Finish finish = new Finish(sheet, options);
        if (!sheet.patterned()
                || options.model().isPresent()
                || likeness.guides(sheet).isEmpty()) {
            return finish.alone(cells);
        }
        return finish.guided(passes.guide(sheet), ladders.model, cells);
    }
}
