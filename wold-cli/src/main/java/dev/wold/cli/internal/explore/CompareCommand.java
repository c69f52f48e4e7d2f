package dev.wold.cli.internal.explore;

import dev.wold.analyse.CompareOptions;
import dev.wold.analyse.Comparison;
import dev.wold.analyse.Predictability;
import dev.wold.analyse.WaldTest;
import dev.wold.cli.internal.options.FitArguments;
import dev.wold.cli.internal.options.HelperGrids;
import dev.wold.cli.internal.options.ReadArguments;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.json.ModelJson;
import dev.wold.model.Transform;
import dev.wold.run.InputException;
import dev.wold.run.internal.Labels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wold compare}. */
@Command(
        name = "compare",
        description = {
            "Tests whether fields are equally predictable at every horizon, and whether they are parallel: have the same coefficients.",
            "All grids are fitted at one order, with arma (the default here), rcar, or garch for their squares."
        },
        footer = {
            "  wold compare north.tif south.tif east.tif",
            "  wold compare grain.csv straw.csv --paired --order 1,1,0,0",
            "  wold compare yields.csv --transforms --trend polish"
        })
final class CompareCommand extends WoldCommand {
    private static final String USUAL_TRANSFORMS = "none,sqrt,log,reciprocal";

    @Parameters(arity = "1..*", paramLabel = "GRID", description = "Two or more grids, or one with --transforms.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--paired",
            negatable = true,
            description = "The grids are of the same cells, so their fits may be correlated. Implied by --transforms.")
    private @Nullable Boolean paired;

    @Option(
            names = "--transforms",
            paramLabel = "LIST",
            arity = "0..1",
            preprocessor = UsualUnlessListed.class,
            description = "Compare one grid's own transforms; " + USUAL_TRANSFORMS + " if none is listed.")
    private @Nullable String transforms;

    @Option(
            names = "--significance",
            paramLabel = "P",
            description = "The level at which a class of parallel grids is split. Default: 0.05.")
    private double significance = 0.05;

    @Mixin
    private FitArguments fitting = new FitArguments("arma");

    @Mixin
    private ReadArguments reading = new ReadArguments();

    /** Keeps {@code --transforms yields.csv} from taking the file for its list. */
    static final class UsualUnlessListed implements IParameterPreprocessor {
        @Override
        public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> state) {
            if (rest.isEmpty() || !rest.peek().matches("[a-zA-Z,]+")) {
                rest.push(USUAL_TRANSFORMS);
            }
            return false;
        }
    }

    /** All fits share their covariates, which must therefore come out the same on the cells of each grid. */
    private FitOptions fit(Run run, List<Raster> rasters) {
        FitOptions options = fitting.options(run, HelperGrids.of(rasters.get(0)));
        for (Raster other : rasters.subList(1, rasters.size())) {
            List<Grid> own = HelperGrids.of(other).covariates(fitting.covariates());
            for (int i = 0; i < own.size(); i++) {
                if (!Arrays.equals(
                        own.get(i).toArray(), options.covariates().get(i).toArray())) {
                    throw new InputException(
                            "A covariate serves all the grids, so they must have the same cells. Leave out --covariate.");
                }
            }
        }
        return options;
    }

    @Override
    protected Result run(Run run) {
        List<Raster> rasters =
                files.stream().map(file -> reading.openBand(run, file)).toList();
        CompareOptions options =
                CompareOptions.defaults().withFamily(fitting.family()).withFit(fit(run, rasters));
        options = paired == null ? options : options.withPaired(paired);
        if (transforms != null) {
            options = options.withTransforms(Stream.of(transforms.split(",", -1))
                    .map(label -> Labels.parse(Transform.class, label))
                    .toList());
        }
        List<Grid> grids = rasters.stream()
                .map(raster -> raster.read(raster.bands().get(0)))
                .toList();
        Comparison comparison = Comparison.of(grids, options);
        run.warn(comparison.warnings());

        Fit first = comparison.fits().get(0);
        Summary summary = new Summary()
                .value("Model", first.family() + ", by " + Labels.of(first.method()))
                .value("Fits", comparison.paired() ? "paired" : "independent");
        Map<String, Object> json = Json.object(
                "order",
                first.family().order(),
                "paired",
                comparison.paired(),
                "grids",
                grids(run, comparison, summary));
        addTests(comparison, json, summary);
        addClasses(comparison.classes(significance), json, summary);
        return new Result(json, summary.line("").line("A small p is evidence that the fields differ."));
    }

    private List<Map<String, Object>> grids(Run run, Comparison comparison, Summary summary) {
        List<Map<String, Object>> grids = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        boolean ofSquares = false;
        for (int i = 0; i < comparison.fits().size(); i++) {
            Fit fit = comparison.fits().get(i);
            Path file = files.get(transforms == null ? i : 0);
            Predictability found = comparison.predictability(i);
            run.warn(found.warnings());
            ofSquares = found.ofSquares();
            grids.add(Json.object(
                    "file", file,
                    "transform", fit.model().transform(),
                    "rSquared", found.rSquared(),
                    "standardError", found.standardError(),
                    "model", ModelJson.of(fit)));
            rows.add(List.of(
                    (i + 1) + "  "
                            + (transforms == null
                                    ? file.getFileName()
                                    : Labels.of(fit.model().transform())),
                    Numbers.fixed(found.rSquared(), 4),
                    Numbers.fixed(found.standardError().orElseThrow(), 4)));
        }
        summary.table(List.of("Grid", ofSquares ? "R² of the squares" : "R²", "Standard error"), rows);
        return grids;
    }

    private static void addTests(Comparison comparison, Map<String, Object> json, Summary summary) {
        List<List<Object>> rows = new ArrayList<>();
        json.putAll(tests("all", comparison.equalPredictability(), comparison.parallel(), rows));
        List<Map<String, Object>> pairs = new ArrayList<>();
        for (int i = 0; i < comparison.fits().size(); i++) {
            for (int j = i + 1; j < comparison.fits().size(); j++) {
                Map<String, Object> pair = Json.object("grids", List.of(i + 1, j + 1));
                pair.putAll(tests(
                        (i + 1) + " and " + (j + 1),
                        comparison.equalPredictability(i, j),
                        comparison.parallel(i, j),
                        rows));
                pairs.add(pair);
            }
        }
        json.put("pairs", pairs);
        summary.table(
                List.of("Grids", "Equal predictability χ²", "df", "p", "Parallel χ²", "df", "p"),
                pairs.size() == 1 ? rows.subList(1, 2) : rows);
    }

    private static void addClasses(List<List<Integer>> classes, Map<String, Object> json, Summary summary) {
        List<Map<String, Object>> entries = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        for (List<Integer> members : classes) {
            List<Integer> numbers =
                    members.stream().map(grid -> grid + 1).sorted().toList();
            entries.add(Json.object("grids", numbers, "representative", members.get(0) + 1));
            rows.add(List.of(
                    String.join(", ", numbers.stream().map(String::valueOf).toList()),
                    String.valueOf(members.get(0) + 1)));
        }
        json.put("classes", entries);
        if (classes.stream().mapToInt(List::size).sum() > 2) {
            summary.table(List.of("Classes of parallel grids", "Representative"), rows);
        }
    }

    /** Both tests as JSON, and as one more row of the table. */
    private static Map<String, Object> tests(String label, WaldTest equal, WaldTest parallel, List<List<Object>> rows) {
        List<Object> row = new ArrayList<>(List.of(label));
        for (WaldTest test : List.of(equal, parallel)) {
            row.addAll(List.of(Numbers.fixed(test.statistic(), 3), test.df(), Numbers.fixed(test.p(), 4)));
        }
        rows.add(row);
        return Json.object("equalPredictability", json(equal), "parallel", json(parallel));
    }

    private static Map<String, Object> json(WaldTest test) {
        return Json.object("statistic", test.statistic(), "df", test.df(), "p", test.p());
    }
}
