package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.model.Model;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code compare}, {@code predictability} and {@code one-step}. */
class UnilateralCommandsTest {
    private static final Model FIELD = Model.of("arma", Map.of("ar[1,0]", 0.5, "ar[0,1]", 0.3, "intercept", 20.0));
    private static final Model ARCH = Model.of("garch", Map.of("omega", 2.0, "arch[0,1]", 0.3));

    private Cli cli;

    @BeforeEach
    void writeInputs(@TempDir Path folder) {
        cli = new Cli(folder);
        cli.write("a.csv", Wold.simulate(FIELD, 30, 30, 1));
        cli.write("b.csv", Wold.simulate(FIELD, 30, 30, 2));
        cli.write("c.csv", Wold.simulate(FIELD.with(Map.of("ar[1,0]", 0.0)), 25, 40, 3));
        cli.write("arch.json", ARCH);
    }

    @Test
    void compareGivesOverallAndPairwiseTests() {
        JsonNode json = cli.json("compare a.csv b.csv c.csv --order 1,1,0,0");
        assertThat(json.get("grids").items().get(2).get("rSquared").number()).isCloseTo(0.09, within(0.06));
        assertThat(json.get("parallel").get("df").number()).isEqualTo(6);
        assertThat(json.get("equalPredictability").get("p").number()).isLessThan(1e-6);
        assertThat(json.get("pairs").items().stream()
                        .map(pair -> pair.get("parallel").get("p").number() < 0.01))
                .containsExactly(false, true, true);
        assertThat(cli.run("compare a.csv b.csv").done().out()).contains("1 and 2", "a.csv", "independent");
    }

    @Test
    void transformsMayStandBeforeTheGridAndArePaired() {
        assertThat(cli.json("compare --transforms a.csv --order 1,1,0,0").get("grids").items().stream()
                        .map(grid -> grid.get("transform").text()))
                .containsExactly("none", "sqrt", "log", "reciprocal");
        String line = "compare a.csv --order 1,1,0,0 --transforms log";
        assertThat(cli.json(line).get("parallel").get("statistic").number())
                .isGreaterThan(20
                        * cli.json(line + " --no-paired")
                                .get("parallel")
                                .get("statistic")
                                .number());
    }

    @Test
    void compareRefusesWhatItCannotTest() {
        cli.run("compare a.csv").refused("2 to 50 grids", "--transforms");
        cli.run("compare a.csv c.csv --paired").refused("30 × 30 and 25 × 40");
        cli.run("compare a.csv b.csv --transforms").refused("one grid");
        cli.run("compare a.csv --transforms log,log").refused("itself");
        cli.run("compare a.csv --transforms cube").refused("cube", "sqrt");
        cli.run("compare a.csv b.csv --family exp").refused("arma, rcar or garch");
        cli.run("compare a.csv b.csv --order 0,0,0,0").refused("no free coefficient");
        cli.run("compare a.csv b.csv --paired --method cepstrum").refused("least-squares");
    }

    @Test
    void predictabilityTakesAGridOrAModel() {
        JsonNode fitted = cli.json("predictability a.csv --order 1,1,0,0 --lags 1");
        assertThat(fitted.get("rSquared").number())
                .isCloseTo(
                        1 - 1 / FIELD.variance(),
                        within(3 * fitted.get("standardError").number()));
        assertThat(cli.json("predictability --model arch.json")
                        .get("horizons")
                        .get("0,1")
                        .number())
                .isCloseTo(Math.pow(0.3, 4), within(1e-7));
        cli.run("predictability").refused("GRID", "--model");
    }

    @Test
    void oneStepWritesTheMapOfConditionalVariance() {
        cli.write("x.csv", "1,-2,3\n4,0.5,-1\n");
        cli.run("one-step x.csv --model arch.json").done();
        assertThat(cli.grid("x.variance.csv").get(1, 1)).isCloseTo(2 + 0.3 * 16, within(1e-6));
        assertThat(cli.grid("x.one-step.csv").toArray()).containsOnly(0);
        cli.run("one-step a.csv --family exp --order 1,1").refused("arma, rcar or garch");
    }

    @Test
    void fitAndInspectShowTheSquaresAndTheTests() {
        assertThat(cli.json("inspect arch.json")
                        .get("squares")
                        .get("parameters")
                        .get("ar[0,1]")
                        .number())
                .isEqualTo(0.3);
        assertThat(cli.run("fit a.csv --family rcar --order 1,1").done().out()).contains("coefficients are not random");
        assertThat(cli.run("fit a.csv --family garch --order 1,1,0,0 --json").warnings())
                .contains("correlated-cells");
    }
}
