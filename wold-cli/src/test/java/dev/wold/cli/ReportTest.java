package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wold.analyse.Gaps;
import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.report.Page;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.internal.json.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the report's file holds. {@link BrowserTest} covers what it does. */
class ReportTest {
    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void writeInputs() {
        cli = Scenes.ready(folder);
    }

    /** The first group of every match in the page. */
    private List<String> found(String pattern) {
        return Pattern.compile(pattern)
                .matcher(cli.text("r.html"))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void aFillShowsItsMapsChecksAndScores() {
        JsonNode json = cli.json("fill gappy.csv --truth full.csv --report r.html");
        assertThat(found("<figcaption>(.*?)<"))
                .containsSubsequence(
                        "Input",
                        "Result",
                        "Standard error",
                        "Coverage at each level",
                        "Periodogram",
                        "Fitted spectrum",
                        "Sample correlations",
                        "Fitted correlations",
                        "Residuals");
        assertThat(Double.parseDouble(found("RMSE</dt><dd>(.*?)<").get(0)))
                .isCloseTo(json.get("scores", "rmse").number(), withinPercentage(0.1));
        assertThat(found("<tr><td>(.*?)<"))
                .hasSameElementsAs(json.get("model", "parameters").members().keySet());
        assertThat(found("(?:src|href)=\"(.*?)[:\"]")).containsOnly("data");
        List<String> legends = found("class=\"ramp(.*?</div>.*?)</div>");
        assertThat(legends.get(1)).isEqualTo(legends.get(2)).isNotEqualTo(legends.get(3));
    }

    @Test
    void aFitShowsTheDiagnosticsOfItsSummaryAndItsCandidates() {
        JsonNode fit = cli.json("fit gappy.csv --family exp --max-order 1,1 --report r.html")
                .get("fit");
        assertThat(Double.parseDouble(
                        found("Moran&#39;s I \\(0\\)</dt><dd>(.*?),").get(0)))
                .isCloseTo(fit.get("diagnostics", "moran", "i").number(), within(5e-4));
        assertThat(found("<tr><td>(exp.*?)<"))
                .hasSameSizeAs(fit.get("candidates").items());
        assertThat(found("<th>(.*?)<")).contains("Standard error", "bic");
    }

    @Test
    void theHoldOutCheckCatchesAModelThatIsTooSureOrTooCautious() {
        cli.write("gappy.csv", Scenes.holed(Scenes.field(40, 40, 3)));
        Map.of(-3.0, "too narrow", -1.0, "about as they should", 1.0, "wider than they need be")
                .forEach((level, verdict) -> {
                    cli.write("model.json", Scenes.MODEL.with(Map.of("theta[0,0]", level)));
                    cli.run("fill gappy.csv --model model.json --report r.html").done();
                    assertThat(found("id=\"verdict\".*?>(.*?)<"))
                            .singleElement()
                            .asString()
                            .contains(verdict);
                });
    }

    @Test
    void theTruthOutranksTheCheckAndStandsBeforeTheModel() {
        Grid field = Scenes.field(40, 40, 3);
        cli.write("gappy.csv", Scenes.holed(field));
        cli.write("full.csv", field.map(value -> value + 5));
        JsonNode json = cli.json("fill gappy.csv --model model.json --truth full.csv --report r.html");
        assertThat(json.get("check", "coverage").number()).isGreaterThan(0.9);
        assertThat(found("id=\"verdict\"(.*?)<"))
                .singleElement()
                .asString()
                .contains("doubtful", "0.0% of the true values", "too narrow");
        assertThat(cli.text("r.html")).containsSubsequence("id=\"verdict\"", "<dt>Model");
    }

    @Test
    void theCheckSaysWhereItCannotReachAndIsAbsentUnlessAskedFor() {
        Grid field = Scenes.field(30, 90, 3);
        cli.write("gappy.csv", Scenes.of(30, 90, (row, col) -> col < 15 ? field.get(row, col) : Double.NaN));
        assertThat(cli.run("fill gappy.csv --model model.json -o out.csv --check")
                        .done()
                        .out())
                .contains("cannot vouch", "deeper than any cell");
        assertThat(cli.json("fill gappy.csv --model model.json -o out.csv").members())
                .doesNotContainKey("check");
    }

    @Test
    void aTiledFillIsCheckedOnAWindowAndSaysWhatIsPooled() throws IOException {
        Grid field = Scenes.field(70, 90, 3);
        Grid gappy = Scenes.of(70, 90, (row, col) -> row % 10 == 1 ? Double.NaN : field.get(row, col));
        Scenes.writeStack(cli.path("gappy.npy"), List.of(gappy, gappy));
        Scenes.writeStack(cli.path("full.npy"), List.of(field, field));
        JsonNode json = cli.json("fill gappy.npy --model model.json --tile 32 --truth full.npy --report r.html");
        assertThat(json.get("check", "rmse").number())
                .isCloseTo(json.get("scores", "rmse").number(), withinPercentage(15));
        assertThat(found("<h2>(.*?pooled.*?)<"))
                .containsExactly("Against the truth, pooled over 2 layers", "Self-check, pooled over 2 layers");
    }

    @Test
    void theMapOfAValidationCountsRowsAndColumnsInTheGrid() {
        Grid field = Scenes.field(8, 300, 3);
        cli.write(
                "wide.npy", Scenes.of(256, 300, (row, col) -> row < 8 && col > 200 ? field.get(row, col) : Double.NaN));
        cli.run("validate wide.npy --model model.json --gaps scattered --report r.html")
                .done();
        assertThat(found("\"column\",\"first\": (.*?),")).containsExactly("45.0", "45.0");
    }

    @Test
    void aJointFillNamesItsGuidesAndItsFileCanBeValidated() throws IOException {
        Grid field = Scenes.field(24, 24, 3);
        List<Grid> layers = Stream.of(1, 2, 3)
                .map(day -> {
                    Grid change = Scenes.field(24, 24, 10 + day);
                    return Gaps.CLOUDS.cut(
                            Scenes.of(24, 24, (row, col) -> field.get(row, col) + change.get(row, col) / 10), day);
                })
                .toList();
        Scenes.writeStack(cli.path("days.npy"), layers);
        assertThat(cli.json("fill days.npy --report r.html")
                        .get("check", "rmse")
                        .number())
                .isLessThan(0.5);
        assertThat(found("id=\"about\">(.*?)<")).singleElement().asString().contains("Guided most by");
        assertThat(found("<h2>(.*?)<")).contains("Which guides mattered", "Layer by layer");
        assertThat(cli.json("validate days.npy --report r.html")
                        .get("candidates")
                        .items())
                .extracting(candidate -> candidate.get("name").text())
                .containsExactlyInAnyOrder("joint", "layer-by-layer", "linear-in-time");
        for (int day = 0; day < 3; day++) {
            cli.write("2024-01-0" + (day + 1) + ".npy", layers.get(day));
        }
        JsonNode files = cli.json("validate 2024-01-03.npy 2024-01-01.npy 2024-01-02.npy --stack");
        assertThat(files.get("layers").number()).isEqualTo(3);
        assertThat(files.get("observed").number())
                .isEqualTo(layers.stream().mapToInt(Grid::observed).sum());
    }

    @Test
    void aWildCellIsMarkedAndSpoilsNoCheck() {
        Grid field = Scenes.field(40, 40, 3);
        cli.write(
                "spike.csv",
                Scenes.holed(Scenes.of(40, 40, (row, col) -> row == 20 && col == 30 ? 87 : field.get(row, col))));
        assertThat(cli.json("fill spike.csv --report r.html")
                        .get("check", "rmse")
                        .number())
                .isBetween(0.4, 1.2);
        assertThat(found("data-cell=\"([0-9,]+)")).isNotEmpty().containsOnly("20,30");
    }

    @Test
    void classesAreJudgedByHowManyAreRight() {
        Grid cover = Scenes.of(40, 40, (row, col) -> row < 20 ? 10 : col < 25 ? 50 : 30);
        cli.write("cover.csv", Gaps.STRIPES.cut(cover, 1));
        assertThat(cli.json("fill cover.csv --classes --report r.html")
                        .get("check", "coverage")
                        .number())
                .isBetween(0.85, 0.999);
        assertThat(found("id=\"verdict\".*?>(.*?)<")).singleElement().asString().contains("have the wrong class");
        assertThat(found("<figcaption>(.*?)<"))
                .contains("Chance of a wrong class")
                .doesNotContain("Periodogram");
    }

    static List<Grid> awkwardGrids() {
        Grid field = Scenes.field(12, 14, 1);
        return List.of(
                Scenes.holed(Scenes.of(8, 8, (row, col) -> 1)),
                Scenes.holed(Scenes.of(8, 8, (row, col) -> 0)),
                Scenes.holed(Scenes.of(8, 8, (row, col) -> row + 2 * col)),
                Grid.of(new double[][] {{1, 2}, {Double.NaN, 4}}),
                Scenes.of(1, 40, (row, col) -> col == 7 ? Double.NaN : field.get(col / 14, col % 14)),
                Scenes.of(40, 1, (row, col) -> row == 7 ? Double.NaN : field.get(row / 14, row % 14)),
                Scenes.of(12, 14, (row, col) -> row % 2 + col % 2 > 0 ? Double.NaN : field.get(row, col)),
                Scenes.of(12, 14, (row, col) -> row == 3 ? field.get(row, col) : Double.NaN),
                Scenes.holed(field.map(value -> value * 1e-30)),
                Scenes.holed(field.map(value -> value + 1e9)),
                field);
    }

    @ParameterizedTest
    @MethodSource("awkwardGrids")
    void awkwardGridsGetAPageWithTheirWarningsAndNoBrokenNumber(Grid grid) {
        cli.write("grid.npy", grid);
        JsonNode json = cli.json("fill grid.npy --report r.html");
        assertThat(found("<li>(.*?)</li>")).hasSameSizeAs(json.get("warnings").items());
        String page = cli.text("r.html").replaceAll("(?s)<script>.*|(value|src)=\"[^\"]*", "");
        assertThat(page).doesNotContain("NaN", "Infinity", ">inf<", ">-inf<", "<dd>-<");
    }

    @Test
    void ofSeveralBandsAllAreListedAndOneAloneIsNamed() throws IOException {
        Files.copy(
                Checkout.ROOT.resolve("wold-io/src/test/resources/dev/wold/io/fixtures/classic.nc"), cli.path("a.nc"));
        JsonNode json = cli.json("fill a.nc --model model.json --report r.html");
        assertThat(found("<option.*?>(.*?)<")).hasSameSizeAs(json.get("bands").items());
        cli.run("fill a.nc --band 2 --model model.json --report r.html").done();
        assertThat(found("id=\"subject\">(.*?)<")).singleElement().asString().startsWith("Band 2");
    }

    @Test
    void theCommandOnThePageRepeatsTheRunInAShell(@TempDir Path exchange) throws Exception {
        assumeTrue(Files.isExecutable(Shell.SH));
        String name = "it's $(a) *.csv";
        Files.move(cli.path("gappy.csv"), cli.path(name));
        cli.run(List.of("fill", name, "--model", "model.json", "--seed=4", "--report", "r.html"))
                .done();
        String page = cli.text("r.html");
        String command = found("id=\"command\">(.*?)<").get(0).replace("&#39;", "'");
        Files.delete(cli.path("r.html"));
        Shell.run(command, folder, exchange).done();
        assertThat(cli.text("r.html").equals(page)).isTrue();
    }

    @Test
    void aPageOfLargeNoisyMapsStaysUnderFiveMegabytes() {
        Random random = new Random(1);
        Grid noise = Scenes.of(600, 650, (row, col) -> random.nextDouble());
        ColourScale scale = ColourScale.of(noise);
        Page page = new Page("Noise").section("Maps");
        for (int map = 0; map < 4; map++) {
            page.add(new MapFigure("Noise", noise, scale));
        }
        String html = page.html(List.of(), "wold", "1");
        assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(5_000_000);
        assertThat(html.contains("One cell stands for each block of 2 × 2")).isTrue();
    }

    @Test
    void aMapIsAPngThatGrowsLighterWithTheValueAndIsClearInGaps() throws IOException {
        Grid ramp = Scenes.of(1, 21, (row, col) -> col == 20 ? Double.NaN : col);
        cli.write(
                "r.html",
                new Page("Ramp")
                        .add(new MapFigure("Ramp", ramp, ColourScale.of(ramp)))
                        .html(List.of(), "", ""));
        byte[] png = Base64.getDecoder().decode(found("base64,(.*?)\"").get(0));
        int[] colours = ImageIO.read(new ByteArrayInputStream(png)).getRGB(0, 0, 21, 1, null, 0, 21);
        assertThat(colours[20] >>> 24).isZero();
        assertThat(Arrays.stream(colours, 0, 20)
                        .map(rgb -> 21 * (rgb >> 16 & 255) + 72 * (rgb >> 8 & 255) + 7 * (rgb & 255)))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void theCheckTakesTheLevelAndAGridWithoutGapsExpectsNoErrors() {
        cli.write("gappy.csv", Scenes.holed(Scenes.field(40, 40, 3)));
        JsonNode json = cli.json("fill gappy.csv --model model.json --level 0.5 --report r.html");
        assertThat(json.get("check", "coverage").number()).isCloseTo(0.5, within(0.07));
        assertThat(found("id=\"verdict\"(.*?)<")).singleElement().asString().contains("The 50% intervals");
        cli.run("fill full.csv --model model.json --report r.html").done();
        assertThat(found("id=\"verdict\"(.*?)<"))
                .singleElement()
                .asString()
                .contains("No gaps were filled")
                .doesNotContain("Expect");
    }

    @Test
    void classesAreScoredAsRightOrWrongAndMostlyWrongIsNeverGreen() {
        Random random = new Random(1);
        Grid classes = Scenes.of(40, 40, (row, col) -> col < 8 ? 41 : 41 + random.nextInt(5));
        cli.write("full.csv", classes);
        cli.write(
                "gappy.csv",
                Scenes.of(40, 40, (row, col) -> row % 2 + col % 2 == 2 ? Double.NaN : classes.get(row, col)));
        Cli.Outcome outcome = cli.run("fill gappy.csv --classes --truth full.csv --se se.csv --report r.html");
        assertThat(outcome.out() + cli.text("r.html")).contains("Right class").doesNotContain("RMSE", "CRPS");
        assertThat(found("id=\"verdict\" class=\"(.*?)\"")).containsExactly("doubtful");
        assertThat(Double.parseDouble(found("wrong class</dt><dd>(.*?)%").get(0)))
                .isCloseTo(100 * Arrays.stream(cli.grid("se.csv").toArray()).sum() / 400, within(0.06));
    }

    @Test
    void filesOnShiftedCellsAreAllOnThePageWithTheCommandsTotals() {
        for (int day = 1; day <= 3; day++) {
            cli.write(
                    "2024-06-0" + day + ".tif",
                    cli.grid("gappy.csv")
                            .withGeoreference(Georeference.of(500_000 + 15 * (day % 2), 30, 0, 4_000_000, 0, -30)
                                    .withCrs("EPSG:32633")));
        }
        JsonNode json = cli.json(
                "fill 2024-06-01.tif 2024-06-02.tif 2024-06-03.tif --stack --model model.json --report r.html");
        assertThat(found("Filled, in all</dt><dd>(.*?)<"))
                .containsExactly(Integer.toString((int) json.get("filled").number()));
        assertThat(found("<tr><td>(2024.*?)<")).containsExactlyInAnyOrder("2024-06-01", "2024-06-02", "2024-06-03");
        assertThat(found("class=\"(fill)\"")).hasSize(2);
    }

    @Test
    void aMeanYearIsShownByItsMonthsWithItsUnitAndWithoutItsLand() throws IOException {
        Files.copy(Checkout.ROOT.resolve("examples/sst.nc"), cli.path("sst.nc"));
        cli.run("fill sst.nc --seen-only --model model.json --report r.html").done();
        assertThat(found("<option[^>]*>([A-Z][a-z]+)<"))
                .startsWith("January", "February")
                .endsWith("December");
        assertThat(found("id=\"verdict\"(.*?)<")).singleElement().asString().contains("degC");
        assertThat(cli.text("r.html")).contains("not filled").doesNotContain("0001-", "Band 4");
    }
}
