package dev.wold.analyse;

import dev.wold.analyse.internal.validate.Baseline;
import dev.wold.describe.internal.Crop;
import dev.wold.estimate.internal.Preparation;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.model.Family;
import dev.wold.model.internal.mean.Mean;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.holdout.HoldOut;
import dev.wold.predict.internal.holdout.Patches;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Window;
import dev.wold.predict.internal.screen.Screening;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.predict.internal.screen.WildCells;
import dev.wold.run.InputException;
import dev.wold.run.Progress;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Internal;
import dev.wold.run.internal.Labels;
import dev.wold.run.internal.Messages;
import dev.wold.run.internal.Parallel;
import dev.wold.run.internal.Seeds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Models and simple baselines, ranked on observed cells that are hidden from them in gap-shaped patches. Every family is
 * fitted without those cells, and all candidates predict the same ones. Immutable.
 */
public final class Validation {
    private static final int WINDOW_SIDE = 256;
    /** More would leave the fits too unlike that of the whole grid. */
    private static final double HIDDEN_SHARE = 0.15;

    private static final int LEAST_CELLS = 20;
    private static final int WANTED_CELLS = 400;
    private static final int MOST_USUAL_ROUNDS = 4;
    /** Of a large stack, the window is sought in the middle, and so many neighbouring layers are read. */
    private static final int STACK_AREA_SIDE = 1024;

    private static final int STACK_LAYERS = 48;
    /** Every second layer stays whole, so that the guides are nearly those of the real fill. */
    private static final int LAYERS_PER_TEST = 2;

    private static final int LEAST_TESTED = 3;
    private static final String LAYER_BY_LAYER = "layer-by-layer";
    private static final String LINEAR_IN_TIME = "linear-in-time";

    private final Crop window;
    private final int layer;
    private final boolean ownGaps;
    /** The gaps that the scores are weighted to, by class of depth. */
    private final long[] gaps;

    private final List<Grid> training;
    private final List<Candidate> candidates;
    private final List<Warning> warnings = new ArrayList<>();

    /** One way to fill, with its scores over all rounds. Immutable. */
    public static final class Candidate {
        private final String name;
        private final boolean baseline;
        private final Scores scores;
        private final double reach;

        private Candidate(String name, boolean baseline, List<HiddenCells> rounds, long[] gaps) {
            this.name = name;
            this.baseline = baseline;
            HiddenCells cells = HiddenCells.pooled(rounds);
            this.scores = cells.scores(gaps);
            this.reach = cells.reach(gaps);
        }

        /** The family with its order, the name of a given model, or that of a baseline. */
        public String name() {
            return name;
        }

        /** Whether it is a simple rule, not a model. */
        public boolean baseline() {
            return baseline;
        }

        /** Its scores, with 95% intervals. */
        public Scores scores() {
            return scores;
        }

        @Override
        public String toString() {
            return name + ": " + scores;
        }
    }

    /** A way to fill the hidden cells of every round. */
    @FunctionalInterface
    private interface Entrant {
        List<HiddenCells> rounds(Consumer<Warning> warn);
    }

    /** What came of a model: its scores, or why it has none. */
    private record Trial(List<HiddenCells> rounds, List<Warning> warnings, Optional<WoldException> failure) {}

    private Validation(Grid grid, ValidationOptions options) {
        FillOptions plain = FillOptions.defaults().withFit(options.fit());
        FillOptions masked = options.mask().map(plain::withMask).orElse(plain);
        Grid usable = Targets.usable(grid, masked);
        requireData(usable, options);
        long seed = options.fit().settings().seed();
        this.window = options.whole() ? new Crop(usable, 0, 0) : Crop.best(usable, WINDOW_SIDE);
        Patches patches =
                options.gaps().map(kind -> patches(kind, window.grid(), seed)).orElseGet(() -> patches(grid, masked));
        this.gaps = patches.counts();
        this.layer = 0;
        this.ownGaps = options.gaps().isEmpty() && Targets.of(grid, masked, false).length > 0;
        int budget = (int) Math.max(1, HIDDEN_SHARE * window.grid().observed());
        int rounds = options.rounds().orElse(Math.min(MOST_USUAL_ROUNDS, (WANTED_CELLS + budget - 1) / budget));
        this.training = IntStream.range(0, rounds)
                .mapToObj(round -> HoldOut.under(patches, window.grid(), HIDDEN_SHARE, Seeds.generator(seed, round))
                        .training())
                .toList();
        // No filler can foresee a wild cell, so none is scored.
        Screening screening = Screening.of(window.grid(), Recipe.of(plain));
        Grid truth = screening.sound(window.grid());
        List<Cell> wild = screening.outliers(truth.cols()).stream()
                .map(cell -> new Cell(window.top() + cell.row(), window.left() + cell.col()))
                .toList();
        warnings.addAll(WildCells.warnings(wild));
        Map<String, Entrant> entrants = new LinkedHashMap<>();
        fillers(options).forEach((name, filler) -> entrants.put(name, warn -> rounds(truth, filler, warn)));
        List<Candidate> all = models(entrants, options.fit().settings().progress());
        List<HoldOut> trials = IntStream.range(0, rounds)
                .mapToObj(round ->
                        HoldOut.under(patches, training.get(round), HIDDEN_SHARE, Seeds.generator(seed, -1L - round)))
                .toList();
        for (Baseline baseline : Baseline.values()) {
            all.add(new Candidate(
                    Labels.of(baseline),
                    true,
                    Parallel.map(
                            rounds,
                            round -> new HiddenCells(
                                    baseline.against(new HoldOut(truth, training.get(round)), trials.get(round)))),
                    gaps));
        }
        this.candidates = ranked(all);
    }

    private Validation(Scene scene, ValidationOptions options) {
        FillOptions plain = FillOptions.defaults().withFit(options.fit());
        int height = Math.min(scene.rows(), options.whole() ? scene.rows() : STACK_AREA_SIDE);
        int width = Math.min(scene.cols(), options.whole() ? scene.cols() : STACK_AREA_SIDE);
        StackHoldOut stack = new StackHoldOut(
                scene,
                plain,
                new Window((scene.rows() - height) / 2, (scene.cols() - width) / 2, height, width),
                options.whole() ? Math.max(height, width) : WINDOW_SIDE,
                options.whole() ? scene.all().size() : STACK_LAYERS);
        long seed = plain.settings().seed();
        Optional<Patches> shape = options.gaps()
                .or(() -> stack.hasGapsToCopy() ? Optional.empty() : Optional.of(Gaps.CLOUDS))
                .map(kind -> patches(kind, stack.truth(0), seed));
        this.gaps = shape.map(Patches::counts).orElse(stack.gaps);
        int tested = Math.max(LEAST_TESTED, stack.layers().size() / LAYERS_PER_TEST);
        List<StackHoldOut.Round> rounds = IntStream.range(0, options.rounds().orElse(1))
                .mapToObj(round -> stack.hide(tested, HIDDEN_SHARE, shape, Seeds.generator(seed, round)))
                .toList();
        if (rounds.get(0).tested().isEmpty()) {
            throw new InputException(
                    "No layer has the " + LEAST_CELLS + " observed cells that are needed to hold some out.");
        }
        int shown = rounds.get(0).tested().get(0);
        this.layer = scene.layers().indexOf(stack.layers().get(shown));
        this.ownGaps = shape.isEmpty();
        this.window = new Crop(stack.truth(shown), stack.window.top(), stack.window.left());
        this.training =
                rounds.stream().map(round -> round.training().get(shown)).toList();
        Map<String, FillOptions> fillers = new LinkedHashMap<>(Map.of("joint", plain));
        fillers.put(LAYER_BY_LAYER, plain.withSeparately(true));
        options.families()
                .forEach(family -> fillers.put(
                        family.toString(), plain.withSeparately(true).withFamily(family)));
        options.models()
                .forEach((name, model) ->
                        fillers.put(name, plain.withModel(Mean.shifted(model, window.top(), window.left()))));
        Map<String, Entrant> entrants = new LinkedHashMap<>();
        fillers.forEach((name, filler) -> entrants.put(name, warn -> rounds.stream()
                .map(round -> stack.fill(round, filler, warn))
                .toList()));
        entrants.put(
                LINEAR_IN_TIME, warn -> rounds.stream().map(stack::linearInTime).toList());
        this.candidates = ranked(models(entrants, plain.settings().progress()));
    }

    private static List<Candidate> ranked(List<Candidate> all) {
        return all.stream()
                .sorted(Comparator.comparingDouble(candidate -> candidate.scores.rmse()))
                .toList();
    }

    /**
     * Ranks the joint fill of a stack beside the baselines {@code layer-by-layer} and {@code linear-in-time}, pooled over some
     * of its layers. Any families and models of the options fill each layer alone. The {@link #window} is of one such layer.
     */
    public static Validation of(Stack stack, ValidationOptions options) {
        FillOptions plain = FillOptions.defaults().withFit(options.fit());
        return stack.layers().size() == 1
                ? of(stack.layers().get(0), options)
                : of(Scene.of(stack, options.mask().map(plain::withMask).orElse(plain)), options);
    }

    /**
     * For wold's own modules: the same of layers that are read by windows, with their own masks and covariates.
     *
     * @hidden
     */
    @Internal
    public static Validation of(Scene scene, ValidationOptions options) {
        return Parallel.within(options.fit().settings(), () -> new Validation(scene, options));
    }

    /** Hides cells and scores the candidates. One that cannot be fitted is left out, with a warning, unless all are. */
    public static Validation of(Grid grid, ValidationOptions options) {
        return Parallel.within(options.fit().settings(), () -> new Validation(grid, options));
    }

    private static void requireData(Grid usable, ValidationOptions options) {
        if (usable.observed() < LEAST_CELLS) {
            throw new InputException("The grid has " + usable.observed() + " observed cells, but at least "
                    + LEAST_CELLS + " are needed to hold some out.");
        }
        // Errors in a transform or a covariate must name a cell of the whole grid, not of a window.
        if (Preparation.of(usable, options.fit()).exact()) {
            throw new InputException(
                    "The grid is constant, or its trend explains it exactly, so there is nothing to compare.");
        }
    }

    /** The gaps that a fill would predict, or clouds if there are none. */
    static Patches patches(Grid grid, FillOptions options) {
        int[] gaps = Targets.of(grid, options, false);
        return gaps.length == 0
                ? patches(
                        Gaps.CLOUDS,
                        Crop.best(grid, WINDOW_SIDE).grid(),
                        options.settings().seed())
                : new Patches(Targets.usable(grid, options), gaps);
    }

    private static Patches patches(Gaps kind, Grid window, long seed) {
        Grid blank = window.withValues(new double[window.size()]);
        Grid cut = kind.cut(blank, seed);
        int[] gaps = new HoldOut(blank, cut).hidden();
        return new Patches(cut, gaps.length == 0 ? new int[1] : gaps);
    }

    /** The mask leaves only the hidden cells to predict. */
    private Map<String, FillOptions> fillers(ValidationOptions options) {
        Settings quiet = options.fit().settings().withProgress(Progress.NONE);
        FillOptions shared = FillOptions.defaults()
                .withFit(options.fit().withCovariates(window.of(options.fit().covariates())))
                .withSettings(quiet)
                .withMask(window.grid().map(value -> 1));
        Map<String, FillOptions> fillers = new LinkedHashMap<>();
        boolean usual = options.families().isEmpty() && options.models().isEmpty();
        for (Family family : usual ? usualFamilies() : options.families()) {
            fillers.put(family.toString(), shared.withFamily(family));
        }
        options.models()
                .forEach((name, model) ->
                        fillers.put(name, shared.withModel(Mean.shifted(model, window.top(), window.left()))));
        return fillers;
    }

    private static List<Family> usualFamilies() {
        return List.of(
                Family.tempered(),
                Family.named("matern"),
                Family.exp(2, 2),
                Family.named("car").withOrder(1),
                Family.named("rsd").withOrder(1, 1));
    }

    private List<Candidate> models(Map<String, Entrant> fillers, Progress progress) {
        List<String> names = List.copyOf(fillers.keySet());
        List<Entrant> choices = List.copyOf(fillers.values());
        AtomicInteger done = new AtomicInteger();
        progress.report("Validating", 0, names.size());
        List<Trial> trials = Parallel.map(names.size(), i -> {
            Trial trial = trial(choices.get(i));
            progress.report("Validating", done.incrementAndGet(), names.size());
            return trial;
        });
        List<Candidate> scored = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            for (Warning warning : trials.get(i).warnings()) {
                warnings.add(Messages.prefixed(names.get(i) + ": ", warning));
            }
            if (trials.get(i).failure().isEmpty()) {
                boolean baseline = List.of(LAYER_BY_LAYER, LINEAR_IN_TIME).contains(names.get(i));
                scored.add(new Candidate(names.get(i), baseline, trials.get(i).rounds(), gaps));
            }
        }
        if (scored.isEmpty()) {
            throw trials.get(0).failure().orElseThrow();
        }
        return scored;
    }

    private static Trial trial(Entrant entrant) {
        Map<String, Warning> byCode = new LinkedHashMap<>();
        try {
            List<HiddenCells> rounds = entrant.rounds(warning -> byCode.putIfAbsent(warning.code(), warning));
            return new Trial(rounds, List.copyOf(byCode.values()), Optional.empty());
        } catch (WoldException failure) {
            Warning leftOut = new Warning("candidate-failed", "Left out. " + Messages.of(failure));
            return new Trial(List.of(), List.of(leftOut), Optional.of(failure));
        }
    }

    private List<HiddenCells> rounds(Grid truth, FillOptions options, Consumer<Warning> warn) {
        List<HiddenCells> rounds = new ArrayList<>();
        for (Grid grid : training) {
            Prediction prediction = Prediction.fill(grid, options);
            rounds.add(new HiddenCells(new HoldOut(truth, grid).against(prediction.law())));
            // Wild cells and other calls are no fault of a candidate, which would also count them from its window.
            prediction.law().warnings(List.of(), List.of()).forEach(warn);
        }
        return rounds;
    }

    /** The share of the real gaps that lie no deeper than hidden cells did. The scores understate the errors of the rest. */
    public double reach() {
        return candidates.get(0).reach;
    }

    /** The candidates, from the lowest RMSE up. */
    public List<Candidate> candidates() {
        return candidates;
    }

    /** The part of the grid that was used: all of it, unless it is large. */
    public Grid window() {
        return window.grid();
    }

    /** The layer that it is a part of, counted from 0 in a stack. */
    public int layer() {
        return layer;
    }

    /** Whether cells were hidden under copies of real gaps, and not under shapes that were made for the purpose. */
    public boolean ownGaps() {
        return ownGaps;
    }

    /** Where that part's top-left cell lies in the grid. */
    public Cell corner() {
        return new Cell(window.top(), window.left());
    }

    /** That part as the candidates saw it in each round. */
    public List<Grid> training() {
        return training;
    }

    /** What the candidates' fits warned of, and which were left out. */
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }
}
