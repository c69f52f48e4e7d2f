package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wold.Wold;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.io.ModelFiles;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedFitsTest {
    private static final Model FIELD = Model.of("exp", Map.of("theta[1,0]", 0.5));
    private static final Grid GRID = Wold.simulate(FIELD, 8, 10, 1);

    @TempDir
    Path folder;

    @Test
    void aFitReadsBackWhole() {
        Fit fit = Wold.fit(
                GRID,
                Family.named("exp"),
                FitOptions.defaults().withTrend(Trend.QUADRATIC).withMaxOrder(List.of(1, 1)));
        ModelFiles.write(fit, folder.resolve("fit.json"));
        Fit read = ModelFiles.readFit(folder.resolve("fit.json"));
        assertThat(read.covariance("row", "col^2"))
                .isEqualTo(fit.covariance("row", "col^2"))
                .isNotZero();
        assertThat(read.wald(List.of("row", "col"))).isEqualTo(fit.wald(List.of("row", "col")));
        assertThat(fit.summary()).startsWith(read.summary());
        assertThat(ModelFiles.toJson(read).lines().map(line -> line.replaceAll(",$", "")))
                .containsExactlyInAnyOrderElementsOf(ModelFiles.toJson(fit)
                        .lines()
                        .map(line -> line.replaceAll(",$", ""))
                        .toList());
        assertThatThrownBy(read::whitenedResiduals).hasMessageContaining("from a file");
    }

    @Test
    void filesWithoutACovarianceGiveTheirFitsAndInventNone() throws IOException {
        Path saved = Checkout.ROOT.resolve("wold-cli/src/test/resources/dev/wold/cli/saved");
        try (Stream<Path> files = Files.list(saved)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".json") && !path.endsWith("derived.json"))
                    .toList()) {
                Fit fit = ModelFiles.readFit(file);
                assertThat(ModelFiles.parse(ModelFiles.toJson(fit))).isEqualTo(ModelFiles.read(file));
                assertThat(fit.summary()).contains(fit.model().family());
            }
        }
        Fit old = ModelFiles.readFit(saved.resolve("exp.json"));
        assertThat(Math.sqrt(old.covariance("intercept", "intercept")))
                .isEqualTo(old.standardErrors().get("intercept"));
        assertThatThrownBy(() -> old.covariance("intercept", "theta[0,0]")).hasMessageContaining("Fit the model again");
    }

    @Test
    void lrtOffersWaldsTestOfLargeMeans() {
        Cli cli = new Cli(folder);
        cli.write("grid.csv", GRID);
        cli.write("clay.csv", Wold.simulate(FIELD, 8, 10, 2));
        String fit = "fit grid.csv --family exp --order 1,0 --trend quadratic";
        cli.run(fit + " -o small.json").done();
        JsonNode large = cli.json(fit + " --covariate clay.csv -o large.json");
        assertThat(large.get("fit", "method").text()).isEqualTo("reml");
        assertThat(large.get("fit", "covariates", "covariate[1]", "name").text())
                .isEqualTo("clay.csv");
        Cli.Outcome both = cli.run("lrt small.json large.json --json");
        assertThat(both.warnings()).containsExactly("large-mean");
        cli.run(fit + " --covariate clay.csv --method reml -o large.json").done();
        cli.run("lrt small.json large.json").refused("--wald");
        assertThat((float) cli.json("lrt small.json large.json --wald")
                        .get("wald", "p")
                        .number())
                .isEqualTo((float) both.json().get("wald", "p").number());
    }
}
