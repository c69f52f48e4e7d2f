package dev.wold.bench;

import dev.wold.Wold;
import dev.wold.bench.support.Scratch;
import dev.wold.bench.support.Table;
import dev.wold.bench.support.TimedRun;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.run.internal.Seeds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Time and memory on large grids. */
@Command(name = "scale", description = "Time and memory on large grids.")
final class ScaleStudies {
    private static final String SCATTERED = "Hide single cells in place of clouds.";

    @Command(name = "growth", description = "The time of the whole fill process as the cells grow, in a fixed heap.")
    void growth(
            @Option(
                            names = "--sides",
                            split = ",",
                            defaultValue = "158,500,1581,5000",
                            description = "The grids' sides.")
                    int[] sides,
            @Option(names = "--heap", defaultValue = "1g", description = "The heap.") String heap,
            @Option(names = "--scattered", description = SCATTERED) boolean scattered)
            throws IOException {
        Table table = new Table("Cells", "Heap", "Tiles", "Seconds", "µs per cell");
        for (int side : sides) {
            try (Scratch scratch = new Scratch()) {
                TimedRun run = fill(new Landscape(side, scattered, 1), heap, scratch);
                JsonNode result = JsonNode.parse(run.output());
                long cells = (long) side * side;
                int tiles = (int) result.get("tiles").number();
                table.row(
                        cells,
                        heap,
                        tiles,
                        Table.fixed(run.seconds(), 1),
                        Table.fixed(1e6 * run.seconds() / (double) cells, 1));
            }
        }
        table.print();
    }

    @Command(
            name = "sentinel",
            description = "Fills a scene the size of a Sentinel-2 tile, a quarter hidden, in a 2 GB heap.")
    void sentinel(
            @Option(names = "--scattered", description = SCATTERED) boolean scattered,
            @Option(names = "--versus", paramLabel = "LAUNCHER", description = "Another build of wold, to time next.")
                    @Nullable
                    Path other)
            throws IOException {
        try (Scratch scratch = new Scratch()) {
            List<Object> arguments = job(new Landscape(10_980, scattered, 1), scratch);
            double seconds = TimedRun.wold("-Xmx2g", arguments).seconds();
            Table table = new Table("Build", "Seconds", "This one over it");
            table.row("this one", Table.fixed(seconds, 1), "");
            if (other != null) {
                // A launcher may first have to build its jar.
                TimedRun.of(List.of(other, "--version"), Map.of());
                List<Object> command = new ArrayList<>(arguments);
                command.add(0, other);
                double theirs =
                        TimedRun.of(command, Map.of("WOLD_OPTS", "-Xmx2g")).seconds();
                table.row(other, Table.fixed(theirs, 1), Table.fixed(seconds / theirs, 2));
            }
            table.print();
        }
    }

    @Command(name = "series", description = "The time of the whole fill process as the dates of a NetCDF series grow.")
    void series(
            @Option(names = "--dates", split = ",", defaultValue = "60,600", description = "The numbers of dates.")
                    int[] dates,
            @Option(names = "--side", defaultValue = "64", description = "The rows and columns.") int side,
            @Option(names = "--heap", defaultValue = "2g", description = "The heap.") String heap)
            throws IOException {
        Table table = new Table("Dates", "Side", "Heap", "Tiles", "Seconds");
        for (int count : dates) {
            try (Scratch scratch = new Scratch()) {
                TimedRun run = fill(new Landscape(side, false, count), heap, scratch);
                table.row(
                        count,
                        side,
                        heap,
                        (int) JsonNode.parse(run.output()).get("tiles").number(),
                        Table.fixed(run.seconds(), 1));
            }
        }
        table.print();
    }

    @Command(name = "write", description = "Writes the scene that growth, sentinel and series fill.")
    void write(
            @Parameters(paramLabel = "FILE") Path file,
            @Option(names = "--side", defaultValue = "2048", description = "Its rows and columns.") int side,
            @Option(names = "--scattered", description = SCATTERED) boolean scattered,
            @Option(names = "--dates", defaultValue = "1", description = "Its layers.") int dates,
            @Option(names = "--truth", description = "Hide nothing.") boolean truth)
            throws IOException {
        new Landscape(side, scattered, dates).write(file, !truth);
    }

    private static TimedRun fill(Landscape scene, String heap, Scratch scratch) throws IOException {
        return TimedRun.wold("-Xmx" + heap, job(scene, scratch));
    }

    /** Writes a scene, and returns the arguments that fill it. */
    private static List<Object> job(Landscape scene, Scratch scratch) throws IOException {
        String extension = scene.dates() > 1 ? ".nc" : ".tif";
        Path input = scratch.file("scene" + extension);
        scene.write(input, true);
        return List.of(
                "fill",
                input,
                "-o",
                scratch.file("filled" + extension),
                "--se",
                scratch.file("se" + extension),
                "--json");
    }

    @Command(
            name = "seams",
            description = "Tiled against whole results under one model, around a gap wider than the overlap.")
    void seams(
            @Option(names = "--side", defaultValue = "512", description = "The grid's side.") int side,
            @Option(names = "--tile", defaultValue = "128", description = "The tiles' side.") int tile) {
        Map<String, Model> models = new LinkedHashMap<>();
        models.put("short range", Model.of("tempered", Map.of("alpha", 1.5, "kappa", 0.1)));
        models.put("rough", Model.of("tempered", Map.of("alpha", 1.0, "kappa", 0.005)));
        models.put("sheared", Model.of("tempered", Map.of("alpha", 1.5, "kappa", 0.01, "shear", 0.3)));
        models.put("smooth", Model.of("tempered", Map.of("alpha", 2.0, "kappa", 0.01)));
        models.put("noisy", Model.of("tempered", Map.of("alpha", 1.5, "kappa", 0.01, "nugget", 5.0)));
        models.put("long memory", Model.of("fexp", Map.of("alpha", 0.8)));
        Table table = new Table("Model", "Values, RMS", "Values, largest", "Errors, RMS", "Errors, largest");
        models.forEach((name, model) -> {
            Grid gappy = withWideGaps(Wold.simulate(model, side, side, 1));
            FillOptions options = FillOptions.defaults().withModel(model);
            Prediction whole = Wold.fill(gappy, options.withTile(side));
            Prediction tiled = Wold.fill(gappy, options.withTile(tile));
            String[] values = differences(tiled.values(), whole.values(), whole.standardErrors());
            String[] errors = differences(tiled.standardErrors(), whole.standardErrors(), whole.standardErrors());
            table.row(name, values[0], values[1], errors[0], errors[1]);
        });
        System.out.println("Differences over the gaps, in percent of the standard error");
        table.print();
    }

    /** A ragged hole three fifths of the grid across, a missing corner, and one cell in twenty. */
    private static Grid withWideGaps(Grid grid) {
        int side = grid.cols();
        double[] values = grid.toArray();
        for (int cell = 0; cell < values.length; cell++) {
            int row = cell / side;
            double down = (double) row / side - 0.48;
            double across = (double) (cell % side) / side - 0.45;
            double angle = Math.atan2(down, across);
            double radius = 0.3 + 0.03 * Math.sin(5 * angle) + 0.01 * Math.sin(23 * angle);
            if (Math.hypot(down, across) < radius || down + across > 0.77 || Seeds.uniform(1, cell) < 0.05) {
                values[cell] = Double.NaN;
            }
        }
        return grid.withValues(values);
    }

    private static String[] differences(Grid tiled, Grid whole, Grid errors) {
        double[] differences = Vectors.plus(tiled.toArray(), -1, whole.toArray());
        double[] scales = errors.toArray();
        double[] shares = IntStream.range(0, scales.length)
                .filter(cell -> scales[cell] > 0)
                .mapToDouble(cell -> 100 * differences[cell] / scales[cell])
                .toArray();
        return new String[] {
            Table.fixed(Math.sqrt(Vectors.dot(shares, shares) / shares.length), 1),
            Table.fixed(Vectors.maxAbs(shares), 1)
        };
    }
}
