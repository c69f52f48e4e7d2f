package dev.wold.cli.internal.model;

import dev.wold.cli.internal.options.ModelInput;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.io.internal.json.Json;
import dev.wold.model.Inspection;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wold inspect}. */
@Command(
        name = "inspect",
        description =
                "Derives variances, correlations, the cepstrum and Wold's coefficients from a model's spectrum. A lag k,l is k rows down and l columns right.",
        footer = {"  wold inspect model.json", "  wold inspect model.json --lags 10 --json"})
final class InspectCommand extends WoldCommand {
    @Mixin
    private ModelInput model = new ModelInput();

    @Option(names = "--lags", paramLabel = "N", description = "The largest lag along rows and columns. Default: 3.")
    private int lags = 3;

    @Option(
            names = "--recursions",
            description = "For exp and fexp: find autocovariances by the exact recursions, not on a frequency mesh.")
    private boolean recursions;

    @Override
    protected Result run(Run run) {
        Inspection inspection =
                recursions ? Inspection.byRecursions(model.read(), lags) : Inspection.of(model.read(), lags);
        run.warn(inspection.warnings());
        Map<String, Object> json = Json.object(
                "variance", inspection.variance(),
                "innovationVariance", inspection.innovationVariance(),
                "interpolationVariance", inspection.interpolationVariance(),
                "interpolationRatio", inspection.interpolationRatio(),
                "rSquared", inspection.rSquared(),
                "quarterPlane", inspection.quarterPlane(),
                "autocovariance", inspection.autocovariance(),
                "correlation", inspection.correlation(),
                "inverseCorrelation", inspection.inverseCorrelation(),
                "cepstrum", inspection.cepstrum(),
                "movingAverage", inspection.movingAverage(),
                "whitening", inspection.whitening());
        Summary summary = new Summary()
                .value("Variance", inspection.variance())
                .value("Innovation variance", inspection.innovationVariance())
                .value("Interpolation variance", inspection.interpolationVariance())
                .value("Interpolation ratio", inspection.interpolationRatio())
                .value("R² from earlier cells", inspection.rSquared())
                .value("Quarter-plane factor", inspection.quarterPlane());
        addChangingVariance(inspection, json, summary);
        summary.lags("Correlation", inspection.correlation())
                .lags("Inverse correlation", inspection.inverseCorrelation())
                .lags("Cepstrum", inspection.cepstrum())
                .lags("Moving average (Wold's b)", inspection.movingAverage())
                .lags("Whitening (its inverse a)", inspection.whitening());
        return new Result(json, summary);
    }

    /** What rcar and garch have beyond their spectrum. */
    private static void addChangingVariance(Inspection inspection, Map<String, Object> json, Summary summary) {
        inspection.persistence().ifPresent(persistence -> {
            json.put("persistence", persistence);
            summary.value("Persistence", persistence);
        });
        inspection.kurtosis().ifPresent(kurtosis -> {
            json.put("kurtosis", kurtosis);
            summary.value("Kurtosis", Double.isFinite(kurtosis) ? kurtosis : "infinite");
        });
        inspection.squares().ifPresent(squares -> {
            json.put("squares", squares);
            summary.line("").line("The squares, as an arma model");
            squares.parameters().forEach(summary::value);
        });
    }
}
