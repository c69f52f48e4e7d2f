package dev.wold.cli.internal.fill;

import dev.wold.analyse.Gaps;
import dev.wold.analyse.Validation;
import dev.wold.analyse.ValidationOptions;
import dev.wold.cli.internal.options.FitArguments;
import dev.wold.cli.internal.options.GridInput;
import dev.wold.cli.internal.options.ReportOutput;
import dev.wold.cli.internal.report.LayerLabel;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.grid.Grid;
import dev.wold.io.ModelFiles;
import dev.wold.io.Raster;
import dev.wold.io.SceneFill;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.model.Family;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Tiling;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wold validate}. */
@Command(
        name = "validate",
        description = {
            "Hides observed cells in the shapes of the grid's gaps, and ranks models and simple baselines by how well they predict them.",
            "Without --family, --candidate or --model, these compete: tempered, matern, exp:2,2, car:1 and rsd:1,1.",
            "Of a stack, or a file of several layers, the joint fill is ranked beside filling layer by layer and straight lines in time."
        },
        footer = {
            "  wold validate scene.tif --report validation.html",
            "  wold validate yields.csv --candidate tempered --candidate rsd:2,2 --trend linear",
            "  wold validate scenes/*.tif --stack",
            "  wold validate dem.tif --model old.json --model new.json --gaps stripes --json"
        })
final class ValidateCommand extends WoldCommand {
    /** The options of a fit that describe one family; the others apply to every candidate. */
    private static final Set<String> OF_A_FAMILY =
            Set.of("--family", "--order", "--symmetry", "--memory", "--support", "--nugget");

    /** A stack is counted in windows, since it may not fit in memory. */
    private static final int COUNTED_SIDE = 2048;

    @Mixin
    private FitArguments fitting = new FitArguments();

    @Mixin
    private GridInput input = GridInput.exact();

    @Mixin
    private ReportOutput report = new ReportOutput();

    @Option(
            names = "--candidate",
            paramLabel = "FAMILY[:ORDER]",
            description = "A family to fit, such as matern or rsd:2,1; repeatable.")
    private List<String> candidates = new ArrayList<>();

    @Option(names = "--model", paramLabel = "FILE", description = "A model file to score as it is; repeatable.")
    private List<Path> models = new ArrayList<>();

    @Option(
            names = "--gaps",
            paramLabel = "NAME",
            description = "clouds, stripes or scattered. Default: the grid's own gaps, or clouds if it has none.")
    private @Nullable Gaps gaps;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "How many times cells are hidden. Default: 1, or up to 4 on a small grid.")
    private @Nullable Integer rounds;

    @Option(names = "--whole", description = "Use all of a large grid, not its best-observed 256 × 256 cells.")
    private boolean whole;

    @Option(names = "--mask", paramLabel = "GRID", description = "Leave out the cells that are 0 or gaps in this grid.")
    private @Nullable Path mask;

    @Parameters(
            index = "1..*",
            paramLabel = "MORE",
            description = "More grids: each is validated alone, unless they are a --stack.")
    private List<Path> more = new ArrayList<>();

    @Option(names = "--stack", description = "The grids are one stack, a date each, in any order.")
    private boolean stack;

    @Option(
            names = "--times",
            paramLabel = "FILE",
            description = "A date or number on a line for each layer, or for each file of a stack, as for fill.")
    private @Nullable Path times;

    @Override
    protected List<Path> batch() {
        return Stream.concat(Stream.of(input.file()), more.stream()).toList();
    }

    @Override
    protected void narrowTo(Path file) {
        input.use(file);
    }

    @Override
    protected boolean takesBatchTogether() {
        return stack;
    }

    @Override
    protected Result run(Run run) {
        return runTogether(run, List.of(this));
    }

    @Override
    protected Result runTogether(Run run, List<WoldCommand> commands) {
        report.check();
        Raster raster = input.raster(run);
        if (input.holdsDirections(run)) {
            throw new InputException(
                    "The values are directions, and validate compares fillers of plain numbers. Use wold fill --check, which scores them on the circle.");
        }
        if (commands.size() == 1 && raster.bands().size() == 1) {
            Grid grid = input.read(run);
            ValidationOptions options = options(run).withFit(fitting.options(run, input.helpers(run)));
            Validation validation = Validation.of(
                    grid,
                    mask == null ? options : options.withMask(input.helpers(run).mask(mask)));
            return result(
                    run,
                    input.name(),
                    Scene.of(grid, FillOptions.defaults()),
                    validation,
                    Optional.empty(),
                    raster.unit(raster.bands().get(0)));
        }
        List<SceneFill> files = commands.stream()
                .map(command -> ((ValidateCommand) command).file(run))
                .toList();
        SceneFill all = files.get(0).withStack(files.subList(1, files.size()));
        FileStack.Part part =
                (times == null ? all : all.withTimes(times)).stack().parts().get(0);
        List<LayerGroup> groups = LayerGroup.of(part);
        Scene scene = groups.get(0).in(part.scene());
        if (groups.size() > 1) {
            run.warn(
                    new Warning(
                            "unlike-units",
                            "The layers have unlike units, so the scores are those of "
                                    + groups.get(0).name()
                                    + ", which the others only guide. To score another, name it first with {@variable} or alone with {@band}."));
        }
        String name = files.size() > 1 ? "A stack of " + files.size() + " files" : input.name();
        Validation validation = Validation.of(scene, options(run).withFit(fitting.options(run)));
        LayerLabel shown = groups.get(0)
                .among(new LayerNames(part).labels(files.size() > 1))
                .get(validation.layer());
        return result(run, name, scene, validation, Optional.of(shown), shown.unit());
    }

    private Result result(
            Run run, String name, Scene scene, Validation validation, Optional<LayerLabel> shown, String unit) {
        run.warn(validation.warnings());
        int layers = scene.layers().size();
        Map<String, String> facts = ValidationText.facts(scene.rows(), scene.cols(), layers, validation);
        if (!unit.isEmpty()) {
            facts.put("Scores in", unit.replaceAll("\\p{C}", "?"));
        }
        if (report.wanted() && shown.isPresent()) {
            report.write(run, ValidationPage.of(name, facts, shown, validation));
        } else if (report.wanted()) {
            report.write(run, input, ValidationPage.of(name, facts, shown, validation));
        }
        List<Object> ranked = new ArrayList<>();
        for (Validation.Candidate candidate : validation.candidates()) {
            Map<String, Object> entry = Json.object("name", candidate.name(), "baseline", candidate.baseline());
            entry.putAll(Truth.json(candidate.scores(), false));
            entry.put("ranks", ValidationText.ranks(validation, candidate));
            ranked.add(entry);
        }
        Summary summary = new Summary();
        facts.forEach(summary::value);
        summary.table(ValidationText.HEADER, ValidationText.rows(validation));
        Map<String, Object> json = Json.object("rows", scene.rows(), "cols", scene.cols(), "layers", layers);
        json.put("observed", observed(scene));
        json.put("rounds", validation.training().size());
        json.put("candidates", ranked);
        return new Result(json, summary.line("").line(ValidationText.READING));
    }

    /** This command's own file, with its mask and covariates. */
    private SceneFill file(Run run) {
        Raster raster = input.raster(run);
        SceneFill file = SceneFill.of(raster, FillOptions.defaults())
                .withCovariates(fitting.covariates().stream()
                        .map(other -> raster.helper(other, Raster.Role.COVARIATE))
                        .toList());
        return mask == null ? file : file.withMask(raster.helper(mask, Raster.Role.MASK));
    }

    private static long observed(Scene scene) {
        Tiling tiles = new Tiling(scene.rows(), scene.cols(), COUNTED_SIDE);
        return scene.layers().stream()
                .flatMapToLong(layer -> IntStream.range(0, tiles.count())
                        .mapToLong(tile ->
                                layer.source().read(tiles.core(tile)).values().observed()))
                .sum();
    }

    private ValidationOptions options(Run run) {
        List<String> typed = run.invocation().typed(FitArguments.class);
        List<Family> families =
                new ArrayList<>(candidates.stream().map(ValidateCommand::family).toList());
        boolean nothingElseFits = families.isEmpty() && !models.isEmpty();
        if (typed.stream()
                .anyMatch(name -> OF_A_FAMILY.contains(name) || (nothingElseFits && !name.equals("--covariate")))) {
            families.add(fitting.family());
        }
        ValidationOptions options =
                ValidationOptions.defaults().withFamilies(families).withWhole(whole);
        for (Path file : models) {
            String name = String.valueOf(file.getFileName());
            options = options.withModel(
                    options.models().containsKey(name) ? file.toString() : name, ModelFiles.read(file));
        }
        options = gaps == null ? options : options.withGaps(gaps);
        return rounds == null ? options : options.withRounds(rounds);
    }

    private static Family family(String text) {
        String[] parts = text.split(":", 2);
        Family family = Family.named(parts[0].toLowerCase(Locale.ROOT));
        if (parts.length == 1) {
            return family;
        }
        List<Integer> order = new ArrayList<>();
        try {
            for (String entry : parts[1].split(",", -1)) {
                order.add(Integer.parseInt(entry.strip()));
            }
        } catch (NumberFormatException problem) {
            throw new InputException(
                    "'" + text + "' is not a candidate: write a family and its order, such as rsd:2,1.", problem);
        }
        return family.withOrder(order);
    }
}
