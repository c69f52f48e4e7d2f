package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The option that gives each observation its own error. */
class KnownErrorsCommandTest {
    private static final Model SMOOTH = Model.of("tempered", Map.of("alpha", 1.6, "kappa", 0.2));
    private static final String POINTS = "x,y,value,se\n1,1,10,1\n2,3,20,2\n15,4,7,0\n16,2,9,3\n25,15,3,0.5\n";

    @TempDir
    Path folder;

    private Cli cli;
    private Grid noisy;
    private final Grid errors = of(cell -> cell % 3 == 0 ? 0.05 : 1.5);

    private static Grid of(IntToDoubleFunction value) {
        return Grid.of(24, 24, IntStream.range(0, 576).mapToDouble(value).toArray());
    }

    private Grid observed(long seed, int gapRow) {
        double[] truth = Wold.simulate(SMOOTH, 24, 24, 1).toArray();
        double[] sizes = errors.toArray();
        Random random = new Random(seed);
        return of(cell ->
                Math.abs(cell / 24 - gapRow) < 2 ? Double.NaN : truth[cell] + sizes[cell] * random.nextGaussian());
    }

    @BeforeEach
    void writeInputs() {
        cli = new Cli(folder);
        noisy = observed(1, 6);
        cli.write("a.npy", noisy);
        cli.write("a.err.npy", errors);
        cli.write("model.json", SMOOTH);
        cli.write("white.json", "{\"family\": \"exp\", \"parameters\": {\"theta[0,0]\": 20}}");
    }

    @Test
    void aGridOrANumberReachesFitFillAndSmooth() {
        FillOptions given = FillOptions.defaults().withModel(SMOOTH);
        cli.json("fill a.npy --errors a.err.npy --model model.json -o out.npy");
        assertThat(cli.grid("out.npy").toArray())
                .containsExactly(
                        Wold.fill(noisy.withErrors(errors), given).values().toArray(), within(1e-9));
        cli.json("smooth a.npy --errors 0.7 --model model.json -o out.npy");
        assertThat(cli.grid("out.npy").toArray())
                .containsExactly(
                        Wold.smooth(noisy, given.withModel(SMOOTH.with(Map.of("nugget", 0.49))))
                                .values()
                                .toArray(),
                        within(1e-6));
        assertThat(cli.json("fit a.npy --errors a.err.npy --order 0,0 --report fit.html")
                        .get("parameters")
                        .get("alpha")
                        .number())
                .isCloseTo(
                        Wold.fit(
                                        noisy.withErrors(errors),
                                        Family.tempered().withOrder(List.of(0, 0)),
                                        FitOptions.defaults())
                                .model()
                                .parameter("alpha"),
                        within(1e-9));
    }

    @Test
    void joinedEdgesKeepTheirErrors() {
        cli.json("fill a.npy --errors 0.7 --model model.json --wrap yes -o known.npy");
        cli.write("nugget.json", SMOOTH.with(Map.of("nugget", 0.49)));
        cli.json("fill a.npy --model nugget.json --wrap yes -o out.npy");
        assertThat(cli.grid("known.npy").toArray())
                .containsExactly(cli.grid("out.npy").toArray(), within(1e-5));
    }

    @Test
    void eachFileOfAStackHasItsOwnErrors() {
        cli.write("b.npy", observed(2, 17));
        cli.write("b.err.npy", errors);
        cli.write("truth.npy", Wold.simulate(SMOOTH, 24, 24, 1));
        String stack = "fill a.npy b.npy --stack --truth truth.npy -o {name}.out.npy";
        assertThat(cli.json(stack + " --errors {name}.err.npy")
                        .get("scores")
                        .get("rmse")
                        .number())
                .isLessThan(0.9 * cli.json(stack).get("scores").get("rmse").number());
    }

    /** Under a vague white field the signal is each cell's weighted mean, with that mean's error. */
    @Test
    void pointsThatShareACellCountForMore() {
        cli.write("points.csv", POINTS);
        String smooth = "smooth points.csv --cell-size 10 --model white.json -o out.npy --se se.npy --errors ";
        cli.json(smooth + "points.csv#se");
        assertThat(cli.grid("out.npy").window(1, 0, 1, 2).toArray())
                .containsExactly(new double[] {12, 7}, within(1e-6));
        assertThat(cli.grid("se.npy").get(1, 0)).isCloseTo(Math.sqrt(0.8), within(0.01));
        cli.json(smooth + "2");
        assertThat(cli.grid("out.npy").get(1, 0)).isCloseTo(15, within(1e-6));
        assertThat(cli.grid("se.npy").get(1, 0)).isCloseTo(Math.sqrt(2), within(0.01));
        assertThat(cli.grid("se.npy").get(0, 2)).isCloseTo(2, within(0.01));
    }

    @Test
    void badErrorsAreRefusedByPlace() {
        cli.write("negative.npy", of(cell -> cell == 26 ? -1 : 1));
        cli.write("lacking.npy", of(cell -> cell == 26 || cell / 24 == 6 ? Double.NaN : 1));
        cli.write("points.csv", POINTS.replace("20,2", "20,"));
        cli.run("fill a.npy -o out.npy --errors negative.npy").refused("row 2, column 3", "negative");
        cli.run("fit a.npy --errors lacking.npy").refused("row 2, column 3", "no error");
        cli.run("smooth a.npy --errors -0.5").refused("--errors", "negative");
        cli.run("fill a.npy -o a.err.npy --errors a.err.npy").refused("a.err.npy");
        cli.run("fill a.npy -o out.npy --errors 1 --classes").refused("--errors", "classes");
        cli.run("fit points.csv --cell-size 10 --errors points.csv#se").refused("line 3", "no error");
        cli.run("fit points.csv --cell-size 10 --errors points.csv#sd").refused("--errors", "se");
        cli.run("describe a.npy --errors 1").refused("--errors");
    }
}
