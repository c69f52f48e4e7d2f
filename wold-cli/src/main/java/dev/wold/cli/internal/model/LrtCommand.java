package dev.wold.cli.internal.model;

import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.estimate.FTest;
import dev.wold.estimate.Fit;
import dev.wold.estimate.LikelihoodRatio;
import dev.wold.io.ModelFiles;
import dev.wold.io.internal.json.Json;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wold lrt}. */
@Command(
        name = "lrt",
        description =
                "Tests a fitted model against a larger one that holds it as a special case, by their likelihood ratio. Both must be saved by wold fit from one grid, with one method.",
        footer = {
            "  wold fit yields.csv --family exp --order 1,1 -o small.json",
            "  wold fit yields.csv --family exp --order 2,2 -o large.json",
            "  wold lrt small.json large.json"
        })
final class LrtCommand extends WoldCommand {
    @Parameters(index = "0", paramLabel = "FIT", description = "A model file from wold fit.")
    private Path one = Path.of("");

    @Parameters(index = "1", paramLabel = "FIT", description = "Another, in either order.")
    private Path other = Path.of("");

    @Option(
            names = "--wald",
            description =
                    "Give only the Wald test of the terms that one mean has in addition. It takes fits by any method.")
    private boolean waldAlone;

    @Override
    public Result run(Run run) {
        Fit first = ModelFiles.readFit(one);
        Fit second = ModelFiles.readFit(other);
        Map<String, Object> json = Json.object();
        Summary summary = new Summary();
        Optional<FTest> wald;
        if (waldAlone) {
            wald = Optional.of(first.wald(second));
        } else {
            LikelihoodRatio test = LikelihoodRatio.of(first, second);
            run.warn(test.warnings());
            json.putAll(Json.object("statistic", test.statistic(), "df", test.df(), "p", test.p()));
            summary.value("Likelihood-ratio statistic", test.statistic())
                    .value("Degrees of freedom", test.df())
                    .value("p", test.p());
            wald = test.wald();
        }
        wald.ifPresent(test -> {
            json.put("wald", Json.object("f", test.f(), "df1", test.df1(), "df2", test.df2(), "p", test.p()));
            summary.value("Wald test", test.toString());
        });
        return new Result(json, summary);
    }
}
