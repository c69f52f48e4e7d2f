package dev.wold.cli.internal.model;

import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.estimate.internal.Nesting;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.json.ModelText;
import dev.wold.io.internal.json.SavedFit;
import java.nio.file.Path;
import picocli.CommandLine.Command;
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

    @Override
    protected Result run(Run run) {
        Nesting test = new Nesting(ModelText.read(one, SavedFit::read), ModelText.read(other, SavedFit::read));
        run.warn(test.warnings);
        return new Result(
                Json.object("statistic", test.statistic, "df", test.degreesOfFreedom, "p", test.p),
                new Summary()
                        .value("Likelihood-ratio statistic", test.statistic)
                        .value("Degrees of freedom", test.degreesOfFreedom)
                        .value("p", test.p));
    }
}
