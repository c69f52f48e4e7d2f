package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.io.Grids;
import dev.wold.io.ModelFiles;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.model.Model;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
    private Cli cli = new Cli(Path.of(""));

    @BeforeEach
    void writeTheGrainYields(@TempDir Path folder) {
        cli = new Cli(folder);
        cli.write("grain.csv", Grids.read(Checkout.ROOT.resolve("examples/wheat.csv")));
    }

    private static List<Integer> order(JsonNode file) {
        return file.get("fit", "order").items().stream()
                .map(item -> (int) item.number())
                .toList();
    }

    @Test
    void aiccPicksKohlisOrdersBeforeAndAfterMedianPolish() {
        String line = "fit grain.csv --family exp --method regression --select aicc --min-order 1,1 --max-order 5,5";
        JsonNode plain = cli.json(line);
        assertThat(order(plain)).containsExactly(4, 1);
        assertThat(plain.get("fit", "candidates").items()).hasSize(25);
        assertThat(order(cli.json(line + " --trend polish"))).containsExactly(2, 1);
    }

    @Test
    void anEstimateOutsideTheStationaryRangeIsSavedButCannotSimulate() {
        assertThat(cli.run(
                                "fit grain.csv --family fexp --memory separable --order 1,1 --method regression -o m.json --json")
                        .warnings())
                .contains("not-stationary");
        cli.run("simulate m.json --size 5,5 -o draw.csv").refused("alpha1 below 1/2");
    }

    @Test
    void savedFitsAreTestedAgainstEachOther() {
        JsonNode small = cli.json("fit grain.csv --family exp --order 1,1 --fix theta[1,1]=0 -o small.json");
        JsonNode large = cli.json("fit grain.csv --family fexp --order 1,1 -o large.json");
        JsonNode test = cli.json("lrt large.json small.json");
        assertThat(test.get("df").number()).isEqualTo(2);
        assertThat(test.get("statistic").number())
                .isCloseTo(
                        2
                                * (large.get("fit", "logLikelihood").number()
                                        - small.get("fit", "logLikelihood").number()),
                        within(1e-9));
        assertThat(test.get("p").number())
                .isCloseTo(Math.exp(-test.get("statistic").number() / 2), within(1e-12));

        cli.write("other.csv", cli.grid("grain.csv").map(value -> 2 * value));
        cli.run("fit other.csv --family exp --order 0,0 -o other.json").done();
        cli.run("lrt other.json large.json").refused("different grids");
        cli.write("hand.json", Model.of("exp", Map.of()));
        cli.run("lrt hand.json large.json").refused("hand.json", "wold fit");
    }

    @Test
    void bayesWritesItsDrawsAndTheWhitenedResiduals() {
        cli.write("corner.csv", cli.grid("grain.csv").window(0, 0, 8, 9));
        JsonNode file = cli.json(
                "fit corner.csv --family exp --order 1,0 --method bayes --chains 2 --draws 40 --save-draws d.csv --whitened w.csv");
        assertThat(cli.text("d.csv"))
                .startsWith("chain,draw,\"theta[0,0]\",\"theta[1,0]\",intercept\n1,1,")
                .hasLineCount(81);
        JsonNode slope = file.get("fit", "posterior", "parameters", "theta[1,0]");
        assertThat(file.get("parameters", "theta[1,0]").number())
                .isBetween(slope.get("lower").number(), slope.get("upper").number());
        assertThat(Arrays.stream(cli.grid("w.csv").toArray()).average().orElseThrow())
                .isCloseTo(file.get("fit", "diagnostics", "mean").number(), within(1e-5));
    }

    @Test
    void aHandWrittenSumIsRefitted() {
        Model truth = Model.sum(
                Model.of("tempered", Map.of("alpha", 2.0, "kappa", 0.5, "theta[0,0]", 0.0)),
                Model.of("exp", Map.of("theta[0,0]", -0.5, "theta[0,1]", -0.4)));
        cli.write("sum.csv", Wold.simulate(truth, 24, 24, 1));
        cli.write("start.json", truth.with(Map.of("part1.kappa", 0.9, "part2.theta[0,1]", 0.0)));
        double error = cli.json("fit sum.csv --model start.json --fix part1.alpha=2 -o m.json")
                .get("standardErrors", "part1.kappa")
                .number();
        assertThat(error).isLessThan(0.2);
        Model found = ModelFiles.read(cli.path("m.json"));
        assertThat(found.parameter("part1.kappa")).isCloseTo(0.5, within(2.5 * error));
        assertThat(found.parameter("part2.theta[0,1]")).isCloseTo(-0.4, within(0.2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --family exp --method gph                          | long memory
            --family fexp --method gph --bandwidth 50,2        | up to 9,12
            --family fexp --method gph --bandwidth 5           | two numbers
            --family fexp --method averaged-periodogram --order 1,1 | no --order
            --family garch --order 1,1,0,0 --method whittle    | Use one of
            --family exp --order 1,1 --taper 0.2               | whittle, whittle-mesh
            --family exp --method whittle --taper 2            | from 0 to 1
            --family exp --method regression --sandwich        | --sandwich has no effect
            --family exp --method ml --select cl               | aic, aicc, bic, hq
            --family exp --draws 100                           | --method bayes
            --family exp --save-draws d.csv                    | --method bayes
            """)
    void pairsThatMakeNoSenseAreRefusedWithWhatWorks(String options, String words) {
        cli.run("fit grain.csv " + options).refused(words);
    }
}
