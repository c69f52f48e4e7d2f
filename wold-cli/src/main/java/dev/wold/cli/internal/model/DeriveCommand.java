package dev.wold.cli.internal.model;

import dev.wold.cli.internal.options.ModelInput;
import dev.wold.cli.internal.options.ModelOutput;
import dev.wold.cli.internal.options.ReadArguments;
import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.grid.Lag;
import dev.wold.io.ModelFiles;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.json.ModelJson;
import dev.wold.model.CarMatch;
import dev.wold.model.Derivation;
import dev.wold.model.Model;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wold derive}. */
@Command(
        name = "derive",
        description =
                "Gives the model of a field after it is sampled, aggregated, filtered or added to, or the CAR that is nearest to it. A rational spectrum gives an rsd model. With --json it prints the model file.",
        footer = {
            "  wold derive fine.json --aggregate 2,2 -o coarse.json",
            "  wold derive signal.json --filter blur.csv --add noise.json -o sensed.json",
            "  wold derive rsd.json --approximate-car 3 --match rd -o car.json"
        })
final class DeriveCommand extends WoldCommand {
    private static final int MOST_SHOWN = 40;

    @Mixin
    private ModelInput input = new ModelInput();

    @Mixin
    private ModelOutput output = new ModelOutput();

    @Mixin
    private Operations operations = new Operations();

    @Heading("Operations (several are done in the order typed)")
    private static final class Operations {
        @Option(names = "--sample", paramLabel = "K,L", description = "Keep every K-th row and L-th column.")
        private Lag step = Lag.ZERO;

        @Option(names = "--aggregate", paramLabel = "K,L", description = "Sum blocks of K rows and L columns.")
        private Lag block = Lag.ZERO;

        @Option(
                names = "--filter",
                paramLabel = "GRID",
                description = "Take the weighted sum around each cell, with these weights centred on it.")
        private @Nullable Path weights;

        @Option(names = "--add", paramLabel = "MODEL", description = "Add an independent field.")
        private @Nullable Path other;

        @Option(
                names = "--approximate-car",
                paramLabel = "P",
                description = "Find the nearest CAR of neighbourhood order P.")
        private int order;

        @Option(
                names = "--match",
                paramLabel = "NAME",
                description =
                        "What is nearest. ml (default): equal correlations in the neighbourhood. rd: least squares on all correlations, weighted by reciprocal distance.")
        private CarMatch match = CarMatch.ML;

        Derivation apply(String option, Derivation before, Run run) {
            return switch (option) {
                case "--sample" -> before.sample(step.row(), step.col());
                case "--aggregate" -> before.aggregate(block.row(), block.col());
                case "--filter" -> {
                    Path file = Objects.requireNonNull(weights);
                    yield before.filter(ReadArguments.onlyBand(run.open(file, ReadOptions.defaults()), file));
                }
                case "--add" -> before.add(ModelFiles.read(Objects.requireNonNull(other)));
                case "--approximate-car" -> before.approximateCar(order, match);
                default -> before;
            };
        }
    }

    @Override
    protected Result run(Run run) {
        output.check();
        List<String> typed = run.invocation().typed(Operations.class);
        if (typed.contains("--match") && !typed.contains("--approximate-car")) {
            throw new InputException("--match goes with --approximate-car. Give that too, or leave it out.");
        }
        if (typed.isEmpty()) {
            throw new InputException(
                    "Say what to derive: --sample, --aggregate, --filter, --add or --approximate-car.");
        }
        Derivation derivation = Derivation.of(input.read());
        for (String option : typed) {
            derivation = operations.apply(option, derivation, run);
        }
        run.warn(derivation.warnings());
        Map<String, Object> file = ModelJson.of(derivation.model());
        output.write(run, file);
        Summary summary = new Summary().value("Variance", derivation.model().variance());
        describe(derivation.model(), "Family", summary);
        return new Result(file, summary);
    }

    private static void describe(Model model, String title, Summary summary) {
        summary.line("").value(title, model.family());
        model.options().forEach(summary::value);
        model.parameters().entrySet().stream()
                .limit(MOST_SHOWN)
                .forEach(parameter -> summary.value(parameter.getKey(), parameter.getValue()));
        if (model.parameters().size() > MOST_SHOWN) {
            summary.line("and " + (model.parameters().size() - MOST_SHOWN) + " more, which -o and --json give");
        }
        for (int p = 0; p < model.parts().size(); p++) {
            describe(model.parts().get(p), (title.startsWith("Part") ? title + "." : "Part ") + (p + 1), summary);
        }
    }
}
