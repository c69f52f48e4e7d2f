package dev.wold.bench;

import dev.wold.Wold;
import dev.wold.analyse.Scores;
import dev.wold.bench.support.Table;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.io.Grids;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.recipe.Stage;
import dev.wold.run.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The table on which the joint fill is judged. Scores are pooled over all hidden cells, in the stack's own units. */
@Command(
        name = "stacks",
        description =
                "Scores the joint fill on every stack of a folder, beside a line in time and each layer's own fill.",
        footer = {
            "",
            "A stack is NAME.npy (layers × rows × columns, gaps as NaN) with NAME.truth.npy,",
            "or with NAME.gaps.npy: masks that are cut into one layer, one at a time.",
            "NAME.times.txt, if there is one, has an ISO date for each layer."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class Stacks implements Callable<Integer> {
    static final String TRUTH = ".truth.npy";
    private static final String GAPS = ".gaps.npy";
    private static final double[] SPARSE_TARGETS = {0.85, 1};

    @Parameters(index = "0", paramLabel = "FOLDER", description = "Holds the stacks.")
    private Path folder;

    @Parameters(index = "1..*", paramLabel = "NAME", description = "Only these stacks.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--peer", split = ",", paramLabel = "NAME=RMSE", description = "A peer's scores, to compare with.")
    private Map<String, Double> peer = new HashMap<>();

    @Option(names = "--layer", paramLabel = "N", description = "The layer that masks are cut into, from 1.")
    private int layer = 18;

    @Option(names = "--joint-only", description = "Skips the fill of each layer alone, which takes longest.")
    private boolean jointOnly;

    @Option(names = "--seed", paramLabel = "N", description = "wold's seed.")
    private long seed = Settings.defaults().seed();

    @Option(
            names = "--part",
            paramLabel = "PART",
            description =
                    "gaps (default): the stacks' own gaps. dates: whole dates held out. coarse: the same with 8 × 8"
                            + " means on every date. sparse: mostly hidden stacks, with and without the second pass.")
    private Part part = Part.GAPS;

    private enum Part {
        GAPS,
        DATES,
        COARSE,
        SPARSE
    }

    @Override
    public Integer call() throws IOException {
        List<String> whole = chosen(TRUTH);
        List<String> masked = chosen(GAPS);
        if (whole.isEmpty() && masked.isEmpty()) {
            System.err.println(folder + " has no such stack. See --help.");
            return 2;
        }
        if (part != Part.GAPS) {
            System.out.println(
                    "Root mean square errors\n\n" + (part == Part.SPARSE ? sparse(whole) : heldOut(whole, masked)));
            return 0;
        }
        if (!whole.isEmpty()) {
            scoreStacks(whole);
        }
        if (!masked.isEmpty()) {
            scoreMasks(masked);
        }
        return 0;
    }

    private String heldOut(List<String> whole, List<String> masked) throws IOException {
        Map<String, Stack> truths = new TreeMap<>();
        for (String name : whole) {
            truths.put(
                    name,
                    read(folder, name)
                            .withLayers(Grids.readStack(folder.resolve(name + TRUTH))
                                    .layers()));
        }
        for (String name : masked) {
            truths.put(name, read(folder, name));
        }
        return StackDates.score(truths, part == Part.COARSE, options());
    }

    /** The baseline is a peer's score, if that was given. */
    private String sparse(List<String> names) throws IOException {
        Ratios ratios = new Ratios(peer.isEmpty() ? "one pass" : "peer", SPARSE_TARGETS);
        for (String name : names) {
            Stack gappy = read(folder, name);
            List<Grid> truth = Grids.readStack(folder.resolve(name + TRUTH)).layers();
            Double baseline = peer.get(name);
            ratios.add(
                    name,
                    joint(gappy, truth, options()),
                    baseline != null
                            ? baseline
                            : joint(gappy, truth, options().withSkipped(Set.of(Stage.SECOND_PASS)))
                                    .rmse());
        }
        return ratios.toString();
    }

    private List<String> chosen(String ending) throws IOException {
        return names(folder, ending).stream()
                .filter(name -> only.isEmpty() || only.contains(name))
                .toList();
    }

    /** The names of a folder's files that have an ending, without it. */
    static List<String> names(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(file -> file.endsWith(ending))
                    .map(file -> file.substring(0, file.length() - ending.length()))
                    .sorted()
                    .toList();
        }
    }

    private void scoreStacks(List<String> names) throws IOException {
        Table table =
                new Table("stack", "linear in time", "layer by layer", "joint", "coverage", "over peer", "seconds");
        List<Double> logRatios = new ArrayList<>();
        for (String name : names) {
            Stack gappy = read(folder, name);
            List<Grid> truth = Grids.readStack(folder.resolve(name + TRUTH)).layers();
            long start = System.nanoTime();
            Scores joint = joint(gappy, truth, options());
            double seconds = (System.nanoTime() - start) / 1e9;
            double ratio = joint.rmse() / peer.getOrDefault(name, Double.NaN);
            if (ratio > 0) {
                logRatios.add(Math.log(ratio));
            }
            table.row(
                    name,
                    linear(gappy, truth, false).rmse(),
                    alone(gappy, truth, Scores::rmse),
                    joint.rmse(),
                    Table.fixed(joint.coverage(), 3),
                    Table.fixed(ratio, 3),
                    Table.fixed(seconds, 1));
        }
        logRatios.stream()
                .mapToDouble(log -> log)
                .average()
                .ifPresent(mean -> table.row("geometric mean", "", "", "", "", Table.fixed(Math.exp(mean), 3), ""));
        System.out.println("Root mean square errors\n\n" + table);
    }

    private void scoreMasks(List<String> names) throws IOException {
        Table table = new Table("stack", "hidden", "linear in time", "layer by layer", "joint", "coverage");
        List<double[]> cases = new ArrayList<>();
        for (String name : names) {
            Stack full = read(folder, name);
            for (Grid mask : Grids.readStack(folder.resolve(name + GAPS)).layers()) {
                Grid cut = hide(full.layers().get(layer - 1), mask);
                List<Grid> layers = new ArrayList<>(full.layers());
                layers.set(layer - 1, cut);
                Stack gappy = full.withLayers(layers);
                Scores joint = joint(gappy, full.layers(), options());
                double[] row = {
                    linear(gappy, full.layers(), false).mae(),
                    alone(gappy, full.layers(), Scores::mae),
                    joint.mae(),
                    joint.coverage()
                };
                cases.add(row);
                table.row(name, 100 * joint.cells() / cut.size() + "%", row[0], row[1], row[2], row[3]);
            }
        }
        Function<Integer, Double> mean = column ->
                cases.stream().mapToDouble(row -> row[column]).average().orElseThrow();
        table.row("mean", "", mean.apply(0), mean.apply(1), mean.apply(2), mean.apply(3));
        System.out.println("Mean absolute errors\n\n" + table);
    }

    private static Grid hide(Grid grid, Grid mask) {
        double[] values = grid.toArray();
        double[] marks = mask.toArray();
        IntStream.range(0, values.length).filter(cell -> marks[cell] > 0).forEach(cell -> values[cell] = Double.NaN);
        return grid.withValues(values);
    }

    static Stack read(Path folder, String name) throws IOException {
        Stack stack = Grids.readStack(folder.resolve(name + ".npy"));
        Path times = folder.resolve(name + ".times.txt");
        return Files.exists(times)
                ? stack.withDates(Files.readAllLines(times).stream()
                        .map(String::strip)
                        .filter(line -> !line.isEmpty())
                        .map(line -> LocalDateTime.parse(line.contains("T") ? line : line + "T00:00"))
                        .toList())
                : stack;
    }

    private FillOptions options() {
        return FillOptions.defaults().withSettings(Settings.defaults().withSeed(seed));
    }

    static Scores joint(Stack gappy, List<Grid> truth, FillOptions options) {
        List<Prediction> filled = Wold.fill(gappy, options.withSeenOnly(true)).layers();
        return pooled(gappy, truth, t -> Scores.of(filled.get(t), truth.get(t)));
    }

    /** An empty layer, which cannot be filled alone, counts as linear in time. */
    private double alone(Stack gappy, List<Grid> truth, Function<Scores, Double> score) {
        return jointOnly
                ? Double.NaN
                : score.apply(pooled(
                        gappy,
                        truth,
                        t -> gappy.layers().get(t).observed() == 0
                                ? linear(gappy, t, truth.get(t), false)
                                : Scores.of(Wold.fill(gappy.layers().get(t), options()), truth.get(t))));
    }

    private static Scores pooled(Stack gappy, List<Grid> truth, Function<Integer, Scores> ofLayer) {
        return IntStream.range(0, truth.size())
                .filter(t -> truth.get(t).observed() > gappy.layers().get(t).observed())
                .boxed()
                .map(ofLayer)
                .reduce(Scores::plus)
                .orElseThrow(() -> new IllegalArgumentException("The truth has no cell that the stack lacks."));
    }

    static Scores linear(Stack gappy, List<Grid> truth, boolean byTime) {
        return pooled(gappy, truth, t -> linear(gappy, t, truth.get(t), byTime));
    }

    /** A line between each cell's nearest observations by time or by their order, and level beyond the last. */
    private static Scores linear(Stack gappy, int t, Grid truth, boolean byTime) {
        IntToDoubleFunction time = at -> byTime && at >= 0 ? gappy.time(at) : at;
        List<Grid> layers = gappy.layers();
        double[] values = layers.get(t).toArray();
        for (int cell = 0; cell < values.length; cell++) {
            int row = cell / gappy.cols();
            int col = cell % gappy.cols();
            int before = nearest(layers, t, -1, row, col);
            int after = nearest(layers, t, 1, row, col);
            if (before != after) {
                double first = layers.get(before < 0 ? after : before).get(row, col);
                double last = layers.get(after < 0 ? before : after).get(row, col);
                values[cell] = first
                        + (last - first)
                                * (time.applyAsDouble(t) - time.applyAsDouble(before))
                                / (time.applyAsDouble(after) - time.applyAsDouble(before));
            }
        }
        return Scores.of(layers.get(t), truth.withValues(values), truth.map(value -> 0), truth);
    }

    /** The nearest layer in one direction that observes a cell, or −1. */
    private static int nearest(List<Grid> layers, int from, int step, int row, int col) {
        for (int t = from; t >= 0 && t < layers.size(); t += step) {
            if (!layers.get(t).isGap(row, col)) {
                return t;
            }
        }
        return -1;
    }
}
