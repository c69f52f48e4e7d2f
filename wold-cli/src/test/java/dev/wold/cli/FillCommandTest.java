package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Grid;
import dev.wold.io.Grids;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.model.Model;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options of fill and smooth. Under white noise every result has a closed form. */
class FillCommandTest {
    private static final String GIVEN = "fill gappy.csv --model model.json -o out.csv";
    private static final String FITTED = "fill gappy.csv --family exp --order 1,1 -o out.csv";
    private static final Offset<Double> WRITTEN = within(1e-4);
    /** Of mean 3 and variance 4. */
    private static final Model NOISE = Model.of("exp", Map.of("theta[0,0]", Math.log(4), "intercept", 3.0));

    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void writeInputs() {
        cli = Scenes.ready(folder);
    }

    @Test
    void theTypeAndCompressionReachEveryOutput() throws IOException {
        cli.json("fill gappy.csv --model model.json -o a.npy --se b.nc --type float32 --compress deflate");
        assertThat(Files.readString(folder.resolve("a.npy"), StandardCharsets.ISO_8859_1))
                .contains("'<f4'");
        assertThat(Files.readString(folder.resolve("b.nc"), StandardCharsets.ISO_8859_1))
                .startsWith("\u0089HDF")
                .contains("standard error");
    }

    @Test
    void aBareFillWritesThreeFilesAndKeepsTheObservedCells() {
        JsonNode json = cli.json("fill gappy.csv");
        assertThat(cli.files())
                .containsExactly(
                        "full.csv", "gappy.csv", "gappy.filled.csv", "gappy.report.html", "gappy.se.csv", "model.json");
        assertThat(List.of("rows", "cols", "observed", "filled"))
                .map(key -> json.get(key).number())
                .containsExactly(12.0, 14.0, 159.0, 9.0);
        assertThat(json.get("model", "family").text()).isEqualTo("tempered");
        assertThat(Scenes.holed(cli.grid("gappy.filled.csv")).toArray())
                .isEqualTo(cli.grid("gappy.csv").toArray());
        assertThat(cli.grid("gappy.se.csv").map(Math::signum).toArray())
                .isEqualTo(Scenes.of(12, 14, (row, col) -> Scenes.inHole(row, col) ? 1 : 0)
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"-o z.csv", "--se z.csv", "--report z.html"})
    void aNamedOutputIsTheOnlyOne(String option) {
        cli.run("fill gappy.csv --model model.json " + option).done();
        assertThat(cli.files()).containsExactly("full.csv", "gappy.csv", "model.json", option.split(" ")[1]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --tile 32"})
    void flaggedCellsAreFilledAsGapsAre(String tiles) {
        cli.write("flags.csv", Scenes.of(12, 14, (row, col) -> Scenes.inHole(row, col) ? 8 : 0));
        cli.run("fill gappy.csv --model model.json -o gaps.csv" + tiles).done();
        JsonNode json =
                cli.json("fill full.csv --clouds flags.csv --truth full.csv --model model.json -o out.csv" + tiles);
        assertThat(cli.grid("out.csv").toArray()).isEqualTo(cli.grid("gaps.csv").toArray());
        assertThat(json.get("scores", "cells").number()).isEqualTo(9);
    }

    @Test
    void cloudsOfAnotherShapeAreRefused() {
        cli.write("flags.csv", Scenes.of(12, 13, (row, col) -> 0));
        Cli.Outcome outcome = cli.run("fill full.csv --clouds flags.csv");
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains("flags.csv has 12 × 13 cells");
    }

    @Test
    void aFieldTrialIsReadByRowAndRange() {
        cli.write(
                "trial.csv",
                "Plot,Row,Range,Yield (t/ha)\n1,1,1,4.5\n2,1,2,4.1\n3,1,3,3.2\n4,2,1,4.9\n5,2,2,\n6,2,3,3.8\n");
        JsonNode json = cli.json("fill trial.csv --value yield --model model.json -o out.csv");
        assertThat(List.of("rows", "cols", "filled"))
                .map(key -> json.get(key).number())
                .containsExactly(2.0, 3.0, 1.0);
        assertThat(cli.grid("out.csv").get(1, 2)).isEqualTo(3.8);
    }

    @Test
    void intervalsFollowTheLevel() {
        cli.write("model.json", NOISE);
        cli.run(GIVEN + " --lower low.csv --upper high.csv --level 0.9").done();
        assertThat(cli.grid("low.csv").get(5, 6)).isCloseTo(3 - 2 * 1.644854, WRITTEN);
        assertThat(cli.grid("high.csv").get(5, 6)).isCloseTo(3 + 2 * 1.644854, WRITTEN);
        assertThat(cli.grid("low.csv").get(0, 0)).isEqualTo(cli.grid("full.csv").get(0, 0));
    }

    @Test
    void aTransformGivesTheLognormalLawInTheUsersUnits() {
        cli.write("model.json", """
                {"family": "exp", "transform": "log", "parameters": {"intercept": 1}}""");
        cli.run(GIVEN + " --se se.csv --lower low.csv").done();
        assertThat(cli.grid("out.csv").get(5, 6)).isCloseTo(Math.exp(1.5), WRITTEN);
        assertThat(cli.grid("se.csv").get(5, 6)).isCloseTo(Math.exp(1.5) * Math.sqrt(Math.E - 1), WRITTEN);
        assertThat(cli.grid("low.csv").get(5, 6)).isCloseTo(Math.exp(1 - 1.959964), WRITTEN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"log", "sqrt", "reciprocal", "boxcox"})
    void aTransformOfNearlyLevelValuesChangesLittle(String transform) {
        cli.run(FITTED + " --se se.csv").done();
        double value = cli.grid("out.csv").get(5, 6);
        double error = cli.grid("se.csv").get(5, 6);
        JsonNode json = cli.json(FITTED + " --se se.csv --transform " + transform);
        assertThat(json.get("model", "transform").text()).isEqualTo(transform);
        assertThat(cli.grid("out.csv").get(5, 6)).isCloseTo(value, within(0.2 * error));
        assertThat(cli.grid("se.csv").get(5, 6)).isCloseTo(error, within(0.2 * error));
    }

    @Test
    void aValueOutsideATransformIsNamed() {
        cli.write("gappy.csv", "1,2,3\n4,,-6\n7,8,9\n");
        cli.run("fill gappy.csv --transform log").refused("row 2, column 3", "-6");
    }

    @Test
    void theTruthScoresOnlyTheFilledCells() {
        cli.write("model.json", NOISE);
        cli.write("truth.csv", Scenes.of(12, 14, (row, col) -> row == 4 ? 8 : row == 5 ? 3 : row == 6 ? 2 : 99));
        JsonNode scores = cli.json(GIVEN + " --truth truth.csv").get("scores");
        assertThat(scores.get("mae").number()).isCloseTo(2, WRITTEN);
        assertThat(scores.get("rmse").number()).isCloseTo(Math.sqrt(26 / 3.0), WRITTEN);
        assertThat(scores.get("coverage").number()).isCloseTo(2 / 3.0, WRITTEN);
        double reach = 2 * 1.959964;
        assertThat(scores.get("intervalScore").number()).isCloseTo(2 * reach + 40 * (5 - reach) / 3, WRITTEN);
        cli.write("truth.csv", Scenes.field(5, 5, 1));
        cli.run(GIVEN + " --truth truth.csv").refused("5 × 5", "12 × 14");
    }

    @Test
    void aCovariateIsEstimatedSavedAndUsedAgain() {
        Grid full = cli.grid("full.csv");
        Grid height = Scenes.of(12, 14, (row, col) -> 10 * Math.sin(row * 7 + col * col));
        Grid truth = Scenes.of(12, 14, (row, col) -> full.get(row, col) + 2 * height.get(row, col));
        cli.write("height.tif", height);
        cli.write("gappy.csv", Scenes.holed(truth));
        JsonNode fit = cli.json("fit gappy.csv --family exp --order 1,1 --covariate height.tif -o model.json");
        assertThat(fit.get("parameters", "covariate[1]").number()).isCloseTo(2, within(0.02));
        cli.run(FITTED + " --covariate height.tif").done();
        double fitted = cli.grid("out.csv").get(5, 6);
        assertThat(fitted).isCloseTo(truth.get(5, 6), within(2.5));
        cli.run(GIVEN + " --covariate height.tif").done();
        assertThat(cli.grid("out.csv").get(5, 6)).isCloseTo(fitted, within(0.01));
        cli.run(GIVEN).refused("covariate[1]", "--covariate");
        cli.run(GIVEN + " --covariate height.tif --covariate full.csv").refused("covariate[2]", "no effect");
    }

    @Test
    void anUnusableCovariateIsExplained() {
        cli.write("small.csv", Scenes.field(5, 5, 1));
        cli.write("holed.csv", Scenes.holed(Scenes.field(12, 14, 2)));
        cli.write("rows.csv", Scenes.of(12, 14, (row, col) -> 2 * row));
        cli.write("slope.json", Scenes.MODEL.with(Map.of("covariate[1]", 1.0)));
        for (String line : List.of(FITTED, "fill gappy.csv --model slope.json")) {
            cli.run(line + " --covariate small.csv").refused("5 × 5", "12 × 14");
            cli.run(line + " --covariate holed.csv").refused("gap at row 5, column 6");
        }
        cli.run(FITTED + " --covariate rows.csv --trend linear").refused("collinear", "row");
        cli.run(FITTED + " --covariate rows.csv --covariate rows.csv").refused("covariate[2] is collinear");
    }

    @Test
    void theSeaAroundAnIslandCanBeLeft() {
        Grid holed = cli.grid("gappy.csv");
        cli.write("gappy.csv", Scenes.of(12, 14, (row, col) -> col > 10 ? Double.NaN : holed.get(row, col)));
        cli.write("land.asc", Scenes.of(12, 14, (row, col) -> col > 10 ? 0 : 1));
        for (String option : List.of(" --holes-only", " --mask land.asc")) {
            assertThat(cli.json(GIVEN + " --se se.csv" + option).get("filled").number())
                    .isEqualTo(9);
            assertThat(cli.grid("out.csv").observed()).isEqualTo(12 * 11);
            assertThat(cli.grid("se.csv").observed()).isEqualTo(12 * 11);
        }
        assertThat(cli.json(GIVEN + " --max-distance 1").get("filled").number()).isEqualTo(8 + 12);
        assertThat(cli.grid("out.csv").isGap(5, 6)).isTrue();
        assertThat(cli.run(GIVEN + " --max-distance 0").err()).contains("within the limits");
    }

    @Test
    void maskedCellsAreNotUsed() {
        Grid holed = cli.grid("gappy.csv");
        cli.write("mask.csv", Scenes.of(12, 14, (row, col) -> row == 3 ? 0 : 1));
        cli.run(GIVEN + " --mask mask.csv").done();
        double filled = cli.grid("out.csv").get(4, 6);
        cli.write("gappy.csv", Scenes.of(12, 14, (row, col) -> row == 3 ? 30 : holed.get(row, col)));
        cli.run(GIVEN + " --mask mask.csv").done();
        assertThat(cli.grid("out.csv").get(4, 6)).isEqualTo(filled);
        cli.write("mask.csv", Scenes.of(12, 14, (row, col) -> 0));
        cli.run(GIVEN + " --mask mask.csv").refused("The mask leaves 0");
    }

    @Test
    void anUndeclaredMarkerNeedsNodata() {
        Grid full = cli.grid("full.csv");
        cli.write("gappy.csv", Scenes.of(12, 14, (row, col) -> Scenes.inHole(row, col) ? -9999 : full.get(row, col)));
        cli.run(GIVEN).refused("-9999", "--nodata");
        assertThat(cli.json(GIVEN + " --nodata -9999").get("filled").number()).isEqualTo(9);
        assertThat(cli.json(GIVEN + " --nodata none").get("filled").number()).isZero();
        cli.run(GIVEN + " --nodata some").refused("--nodata takes numbers");
    }

    @Test
    void everyBandIsFilledUnlessOneIsChosen() throws IOException {
        Files.copy(
                Checkout.ROOT.resolve("wold-io/src/test/resources/dev/wold/io/fixtures/own-two-variables.nc"),
                cli.path("two.nc"));
        String line = "fill two.nc --model model.json -o out.nc";
        cli.run(line).refused("--variable", "depth", "sst");
        JsonNode all = cli.json(line + " --variable sst");
        Grid second = Grids.read(cli.path("out.nc"), ReadOptions.defaults().withBand(1));
        assertThat(second.observed()).isEqualTo(second.size());
        assertThat(all.get("bands").items()).hasSizeGreaterThan(1);
        assertThat(all.get("filled").number())
                .isPositive()
                .isEqualTo(all.get("bands").items().stream()
                        .mapToDouble(band -> band.get("filled").number())
                        .sum());
        cli.run(line + " --variable sst --band 2").done();
        assertThat(cli.grid("out.nc").toArray()).isEqualTo(second.toArray());
        cli.run(line + " --variable sst --band 9").refused("no band 9");
        cli.run("fit two.nc --variable sst").refused("--band");
    }

    @Test
    void smoothingWhiteNoiseShrinksEachCellToTheMean() {
        cli.write("model.json", NOISE.with(Map.of("nugget", 12.0)));
        double value = cli.grid("full.csv").get(0, 0);
        cli.run("smooth gappy.csv --model model.json").done();
        assertThat(cli.grid("gappy.smooth.csv").get(0, 0)).isCloseTo(3 + (value - 3) / 4, WRITTEN);
        assertThat(cli.grid("gappy.smooth-se.csv").get(0, 0)).isCloseTo(Math.sqrt(3), WRITTEN);
        assertThat(cli.grid("gappy.smooth-se.csv").get(5, 6)).isCloseTo(2, WRITTEN);
    }

    @Test
    void thePartsOfASumAddUpToTheGrid() {
        cli.write("sum.json", Model.sum(Scenes.MODEL, Model.of("car", Map.of("alpha[0,1]", 0.3))));
        cli.run("smooth full.csv --model sum.json --part 1 -o one.csv").done();
        cli.run("smooth full.csv --model sum.json --part 2 -o two.csv").done();
        assertThat(cli.grid("one.csv").get(2, 3) + cli.grid("two.csv").get(2, 3))
                .isCloseTo(cli.grid("full.csv").get(2, 3), WRITTEN);
        cli.run("smooth full.csv --model sum.json --part 3").refused("part");
        cli.run("smooth full.csv --model model.json --part 1").refused("sum");
    }
}
