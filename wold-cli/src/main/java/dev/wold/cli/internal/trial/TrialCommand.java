package dev.wold.cli.internal.trial;

import dev.wold.analyse.Plots;
import dev.wold.analyse.Trial;
import dev.wold.analyse.TrialOptions;
import dev.wold.cli.internal.options.FamilyArguments;
import dev.wold.cli.internal.options.ReportOutput;
import dev.wold.cli.internal.options.TableArguments;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.PlotFile;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.table.Row;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wold trial}. */
@Command(
        name = "trial",
        description =
                "Compares treatments by REML, allowing for the soil that neighbouring plots share. The field is AR1 × AR1 with a nugget, unless --family names another model. A TERM is a column's name, or A:B for the combinations of several.",
        footer = {
            "  wold trial plots.csv --value yield --treatment variety --report trial.html",
            "  wold trial plots.csv --value yield --treatment variety --fixed rep --contrast A,B -o means.csv",
            "  wold trial plots.csv --value yield --treatment line --random line --random rep:block",
            "  wold trial plots.csv --value yield --value height --treatment variety --control Standard",
            "  wold trial plots.csv --value yield --treatment variety:dose --random block --random block:variety",
            "  wold trial plots.xlsx --value yield --treatment line --field site --each-field --random line:site"
        })
final class TrialCommand extends WoldCommand {
    @Parameters(
            index = "0",
            paramLabel = "TABLE",
            description =
                    "Delimited text or .xlsx with a line for each plot, and its position in the columns row and col.")
    private Path table = Path.of("");

    @Option(
            names = "--value",
            paramLabel = "NAME",
            required = true,
            description = "The column to analyse; repeatable, for several traits.")
    private List<String> values = new ArrayList<>();

    @Option(names = "--treatment", paramLabel = "TERM", required = true, description = "What is compared.")
    private String treatment = "";

    @Option(
            names = "--fixed",
            paramLabel = "TERM",
            description = "A term with a free effect for each level, or a slope if it holds fractions; repeatable.")
    private List<String> fixed = new ArrayList<>();

    @Option(
            names = "--factor",
            paramLabel = "TERM",
            description =
                    "A fixed term whose numbers are levels even if they are fractions, such as doses; repeatable.")
    private List<String> factors = new ArrayList<>();

    @Option(
            names = "--random",
            paramLabel = "TERM",
            description = "A term with a variance of its own; repeatable. The treatment's name gives BLUPs.")
    private List<String> random = new ArrayList<>();

    @Option(
            names = "--covariate",
            paramLabel = "NAME",
            description = "A column of numbers that gets a slope; repeatable.")
    private List<String> covariates = new ArrayList<>();

    @Option(
            names = "--field",
            paramLabel = "TERM",
            description = "What tells apart fields that number their own rows and columns. Default: detected.")
    private @Nullable String field;

    @Option(names = "--each-field", description = "Give each field its own variance, nugget and correlations.")
    private boolean eachField;

    @Option(
            names = "--control",
            paramLabel = "NAME",
            description = "Compare every treatment with this one; repeatable.")
    private List<String> controls = new ArrayList<>();

    @Option(
            names = "--contrast",
            paramLabel = "A,B",
            description = "Estimate A less B; repeatable. A+B,C is the average of A and B less C.")
    private List<String> contrasts = new ArrayList<>();

    @Option(
            names = "--level",
            paramLabel = "P",
            description = "The level of the intervals, the LSD and the letter groups. Default: 0.95.")
    private double level = 0.95;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the means, as .csv or .tsv.")
    private @Nullable Output means;

    @Option(
            names = "--plots",
            paramLabel = "FILE",
            description = "Write the table again, with each plot's trend, residual and score.")
    private @Nullable Output plots;

    @Option(names = "--site-means", paramLabel = "FILE", description = "Write each entry's mean in each field.")
    private @Nullable Output siteMeans;

    @Mixin
    private ReportOutput report = new ReportOutput();

    @Mixin
    private FamilyArguments family = new FamilyArguments("tempered");

    @Mixin
    private TableArguments reading = new TableArguments();

    @Override
    public Result run(Run run) {
        report.check();
        for (Output output : new Output[] {means, plots, siteMeans}) {
            if (output != null) {
                output.requireExtension("a table", "csv", "tsv", "txt");
            }
        }
        if (!(level > 0 && level < 1)) {
            throw new InputException("--level must lie between 0 and 1, such as 0.95, not " + level + ".");
        }
        ReadOptions read = reading.table();
        TrialOptions options = options(run, read);
        PlotFile file = PlotFile.read(table, read, values);
        run.warn(file.warnings());
        Plots input = file.plots();
        values.forEach(input::column);
        Traits traits = new Traits(values.stream()
                .distinct()
                .map(value -> analyse(run, input, options.withValue(value)))
                .toList());
        write(run, file, means, () -> traits.table(TrialResults::means));
        write(run, file, plots, () -> traits.plotsByColumn(file.columns()));
        write(run, file, siteMeans, () -> traits.table(TrialResults::siteMeans));
        if (report.wanted()) {
            report.write(run, TrialPage.of(String.valueOf(table.getFileName()), traits.all()));
        }
        return new Result(traits.json(), traits.summary());
    }

    /** With several traits, each message says which it is of. */
    private TrialResults analyse(Run run, Plots input, TrialOptions options) {
        String trait = values.size() == 1 ? "" : "For " + Row.quote(options.value()) + ": ";
        try {
            Trial trial = Trial.of(input, options);
            trial.warnings()
                    .forEach(warning -> run.warn(new Warning(warning.code(), trait + warning.message(Wording::mark))));
            return new TrialResults(options.value(), trial, ContrastArguments.of(contrasts, controls, trial), level);
        } catch (InputException problem) {
            throw new InputException(trait + problem.message(Wording::mark), problem);
        } catch (ComputationException problem) {
            throw new ComputationException(trait + problem.message(Wording::mark), problem);
        }
    }

    private TrialOptions options(Run run, ReadOptions read) {
        TrialOptions options = TrialOptions.of(values.get(0), treatment)
                .withFactors(factors)
                .withEachField(eachField)
                .withFixed(fixed)
                .withRandom(random)
                .withCovariates(covariates)
                .withSettings(run.settings());
        List<String> typed = new ArrayList<>(run.invocation().typed(FamilyArguments.class));
        if (typed.contains("--family")) {
            options = options.withFamily(family.family());
        } else if (typed.stream().anyMatch(option -> !option.equals("--nugget"))) {
            typed.remove("--nugget");
            throw new InputException(
                    typed.get(0) + " has no effect on AR1 × AR1. Name a --family too, or leave it out.");
        }
        List<String> positions = read.coordinates().orElse(List.of());
        options = positions.isEmpty() ? options : options.withCoordinates(positions.get(0), positions.get(1));
        return field == null ? options : options.withField(field);
    }

    private static void write(
            Run run, PlotFile file, @Nullable Output output, Supplier<Map<String, List<Object>>> columns) {
        if (output != null) {
            try {
                file.text().write(columns.get(), run.stage(output));
            } catch (IOException problem) {
                throw Outputs.failure(output.path(), problem);
            }
        }
    }
}
