package dev.wold.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonParser;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.Media;
import dev.wold.Wold;
import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.FillMaps;
import dev.wold.cli.internal.report.LayerLabel;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.shell.Invocation;
import dev.wold.grid.Cell;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report in Chromium, offline. Skipped where that is not on the PATH. */
class BrowserTest {
    private static final List<String> QUIET = List.of(
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync");
    private static final String HOSTILE = "<script>alert(1)<b>&amp;\"'.csv";

    @TempDir
    static Path folder;

    private static Cli cli;
    private static Playwright playwright;
    private static Page page;
    private static final List<String> TROUBLE = new ArrayList<>();

    private static Optional<Path> chromium() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(place -> Stream.of(Path.of(place, "chromium"), Path.of(place, "chromium-browser")))
                .filter(Files::isExecutable)
                .findFirst();
    }

    @BeforeAll
    static void start() {
        if (chromium().isEmpty()) {
            return;
        }
        cli = Scenes.ready(folder);
        cli.write(HOSTILE, Scenes.holed(cli.grid("full.csv").map(value -> Math.rint(100 * value) / 100)));
        cli.run(List.of(
                        "fill",
                        HOSTILE,
                        "--model",
                        "model.json",
                        "-o",
                        "out.csv",
                        "--se",
                        "se.csv",
                        "--lower",
                        "lower.csv",
                        "--report",
                        "fill.html"))
                .done();
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        Browser browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium().get())
                        .setArgs(QUIET));
        page = browser.newContext(
                        new Browser.NewContextOptions().setOffline(true).setHasTouch(true))
                .newPage();
        page.onPageError(TROUBLE::add);
        page.onConsoleMessage(message -> TROUBLE.add(message.text()));
        page.onDialog(dialog -> {
            TROUBLE.add("A script from the user's text ran.");
            dialog.dismiss();
        });
        page.onRequest(request -> {
            if (!request.isNavigationRequest() && !request.url().startsWith("data:")) {
                TROUBLE.add("Asked for " + request.url());
            }
        });
    }

    @BeforeEach
    void needChromium() {
        assumeTrue(page != null || "true".equals(System.getenv("CI")), "Chromium is not on the PATH");
        page.setViewportSize(1200, 1000);
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.SCREEN).setColorScheme(ColorScheme.LIGHT));
    }

    @AfterEach
    void nothingWentWrong() {
        List<String> seen = List.copyOf(TROUBLE);
        TROUBLE.clear();
        assertThat(seen).isEmpty();
    }

    @AfterAll
    static void stop() {
        if (playwright != null) {
            playwright.close();
        }
    }

    private static void open(String name) {
        page.navigate(cli.path(name).toUri().toString());
    }

    private static void open(dev.wold.cli.internal.report.Page report) {
        cli.write("made.html", report.html(List.of(), "", ""));
        open("made.html");
    }

    private static Locator map(String title) {
        return page.locator(".map[aria-label^='" + title + ".']");
    }

    /** Touches a map at shares of its sides, and returns the lines that the page shows after the cell's name. */
    private static List<String> touch(Locator map, double down, double across, String place) {
        BoundingBox box = map.boundingBox();
        map.tap(new Locator.TapOptions().setPosition(across * box.width, down * box.height));
        assertThat(page.locator("#pointer")).containsText(place);
        assertThat(page.locator("#pointer")).isVisible();
        return page.locator("#pointer").textContent().lines().skip(1).toList();
    }

    private static double number(String line) {
        return Double.parseDouble(line.split(": | to ")[1]);
    }

    /** How many times as wide as the map its picture is, and how many of its widths lie off to the left. */
    private static List<Double> view(Locator map) {
        BoundingBox frame = map.boundingBox();
        BoundingBox picture = map.locator("img").first().boundingBox();
        return List.of(
                Math.rint(100 * picture.width / frame.width) / 100,
                Math.rint(100 * (frame.x - picture.x) / frame.width) / 100);
    }

    @Test
    void aTrialsPageComparesAnyTwoAndNamesItsPlots() throws IOException {
        cli.write(
                "trial.csv",
                Files.readString(Checkout.ROOT.resolve("examples/trial.csv"))
                        .replaceAll("\n(\\d),", "\n10$1,")
                        .replaceAll("\n(\\d\\d),", "\n1$1,")
                        .replace("V30,7.16", "V30,17.16")
                        .replace("V30", "<b>&"));
        JsonNode pair = cli.json(
                        "trial trial.csv --value yield --treatment variety --contrast V07,V08 --report trial.html")
                .get("contrasts")
                .items()
                .get(0);
        page.setViewportSize(375, 700);
        open("trial.html");
        page.locator(".ranking select").last().selectOption("V08");
        page.locator(".ranking td", new Page.LocatorOptions().setHasText("V07")).tap();
        assertThat(page.locator(".ranking output"))
                .containsText(Numbers.fixed(pair.get("lower").number(), 2).substring(0, 4));
        assertThat(page.locator(".ranking output"))
                .containsText("p = " + Numbers.rounded(pair.get("p").number(), 2));
        assertThat(touch(map("yield"), 0.01, 0.01, "<b>&")).containsExactly("row 101, col 1", "yield: 17.16");
        assertThat(page.locator("tr", new Page.LocatorOptions().setHasText("1. row 101, col 1")))
                .containsText("17.16");
        page.evaluate("document.querySelector('.ranking .table').scrollLeft = 500");
        assertThat(page.locator(".ranking td").first().boundingBox().x).isPositive();
        assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(375);
    }

    @Test
    void oneReadoutShowsTheValuesThatWereWritten() {
        open("fill.html");
        List<String> gap = touch(map("Standard error"), 5.5 / 12, 6.5 / 14, "row 6, column 7");
        assertThat(gap.get(0)).isEqualTo("Input: gap");
        assertThat(number(gap.get(1))).isCloseTo(cli.grid("out.csv").get(5, 6), within(1e-3));
        assertThat(number(gap.get(2))).isCloseTo(cli.grid("se.csv").get(5, 6), within(1e-4));
        assertThat(number(gap.get(3))).isCloseTo(cli.grid("lower.csv").get(5, 6), within(1e-3));
        assertThat(number(touch(map("Input and result"), 11.5 / 12, 0.5 / 14, "row 12, column 1")
                        .get(0)))
                .isEqualTo(cli.grid(HOSTILE).get(11, 0));
        map("Fitted correlations").hover();
        assertThat(page.locator("#pointer")).hasText("row lag 0, column lag 0 Fitted correlations: 1");
        page.locator("h1").hover();
        assertThat(page.locator("#pointer")).isHidden();
    }

    @Test
    void theMapsZoomAndPanTogetherByMouseKeyboardAndTouch() {
        open("fill.html");
        Locator errors = map("Standard error");
        Locator other = map("Input and result");
        BoundingBox box = errors.boundingBox();
        double x = Math.rint(box.x + box.width / 2);
        double y = box.y + box.height / 2;
        page.mouse().move(x, y);
        page.mouse().wheel(0, -200);
        assertThat(other).hasClass(Pattern.compile("zoomed"));
        assertThat(view(other)).containsExactly(2.0, 0.5);
        page.mouse().down();
        page.mouse().move(x - box.width / 4, y);
        page.mouse().up();
        assertThat(view(other)).containsExactly(2.0, 0.75);
        assertThat(page.locator(".wipe .across span").first()).hasText("6");
        touch(errors, 0.55, 0.55, "row 7, column 10");
        errors.press("ArrowLeft");
        assertThat(page.locator("#pointer")).containsText("row 7, column 9");
        errors.press("0");
        assertThat(view(other)).containsExactly(1.0, 0.0);
        errors.press("+");
        assertThat(view(other).get(0)).isEqualTo(2);
        page.getByTitle("Show all").first().click();
        CDPSession fingers = page.context().newCDPSession(page);
        for (String step : List.of("touchStart 20", "touchMove 40", "touchMove 60", "touchEnd 0")) {
            int apart = Integer.parseInt(step.split(" ")[1]);
            Object points =
                    apart == 0 ? List.of() : List.of(Map.of("x", x - apart, "y", y), Map.of("x", x + apart, "y", y));
            String event = Json.write(Json.object("type", step.split(" ")[0], "touchPoints", points));
            fingers.send(
                    "Input.dispatchTouchEvent", JsonParser.parseString(event).getAsJsonObject());
        }
        page.waitForCondition(() -> view(other).get(0) == 3);
    }

    @Test
    void theHandleWipesWithTheMouseAndTheKeyboard() {
        open("fill.html");
        BoundingBox box = map("Input and result").boundingBox();
        page.mouse().move(box.x + box.width / 2, box.y + box.height - 24);
        page.mouse().down();
        page.mouse().move(box.x - 20, box.y + 100);
        page.mouse().up();
        Locator before = page.locator(".wipe [alt=Input]");
        assertThat(before).hasCSS("clip-path", "inset(0px 100% 0px 0px)");
        page.keyboard().press("End");
        assertThat(before).hasCSS("clip-path", "inset(0px 0% 0px 0px)");
    }

    @Test
    void aWindowNamesItsCellsInTheGridAndOnTheMapAndKeepsItsDigitsBesideAnOutlier() {
        Grid grid = Scenes.of(9, 9, (row, col) -> -1e6 - row - col / 8.0);
        Grid spiked = Scenes.of(9, 9, (row, col) -> row == 4 && col == 0 ? 3e9 : grid.get(row, col))
                .withGeoreference(Georeference.of(500_000, 30, 0, 4_000_000, 0, -30));
        open(new dev.wold.cli.internal.report.Page("Part")
                .about("", "m")
                .add(new MapFigure("Depth", spiked, ColourScale.of(grid)).from(40, 30)));
        assertThat(touch(map("Depth"), 4.5 / 9, 3.5 / 9, "row 45, column 34"))
                .containsExactly("x 500105, y 3999865", "Depth: -1000004.375");
        assertThat(page.locator(".scale em")).hasText("m");
        assertThat(page.locator(".east")).containsText("500100");
    }

    /** Layers whose every value tells its layer and column, with one gap in an odd row that the model fills at once. */
    private static FillMaps maps(int rows, int cols, int layers) {
        List<LayerLabel> labels = IntStream.range(0, layers)
                .mapToObj(layer -> new LayerLabel(layer == 1 ? HOSTILE : "Day " + layer, "K", layer, 0))
                .toList();
        FillMaps maps = new FillMaps(rows, cols, labels, 0.95);
        for (int layer = 0; layer < layers; layer++) {
            int number = layer;
            Grid strip = Scenes.of(
                    2,
                    cols,
                    (row, col) -> row == 1 && col == 5 && number == 2 ? Double.NaN : 100 * number + col / 100.0);
            Prediction gappy = Wold.fill(strip, FillOptions.defaults().withModel(Scenes.MODEL));
            Prediction whole = Wold.fill(
                    strip.withValues(new double[2 * cols]),
                    FillOptions.defaults().withModel(Scenes.MODEL));
            for (int top = 0; top < rows; top += 2) {
                maps.add(
                        layer,
                        top,
                        top == 0 ? gappy : whole,
                        top == 0 && layer == 1 ? List.of(new Cell(0, 3)) : List.of());
            }
        }
        return maps;
    }

    @Test
    void aStackHasAChooserASeriesAndItsWildCells() {
        open(new dev.wold.cli.internal.report.Page("Stack").add(maps(8, 10, 4)));
        assertThat(page.locator("#layer option:checked")).hasText("Day 2");
        assertThat(page.locator("#series figcaption")).hasText("The series at row 2, column 6");
        assertThat(page.locator("#series path.points.c0")).hasCount(3);
        assertThat(page.locator("#series path.line.c1")).hasCount(1);
        assertThat(page.locator(".wipe .wild")).isHidden();
        String before = page.locator(".wipe [alt=Result]").getAttribute("src");
        page.selectOption("#layer", HOSTILE);
        assertThat(page.locator(".wipe [alt=Result]")).not().hasAttribute("src", before);
        assertThat(page.locator(".wipe .wild")).isVisible();
        assertThat(touch(map("Standard error"), 0.5 / 8, 3.5 / 10, HOSTILE + ": row 1, column 4"))
                .contains("Input: 100.03", "A wild cell: it took no part");
        assertThat(page.locator("#series figcaption")).hasText("The series at row 1, column 4");
        assertThat(page.locator("#series title").last()).hasText("Day 3: 300.03");
        assertThat(page.locator(".wipe .scale span").last()).hasText("100");
    }

    @Test
    void aThinnedStackKeepsItsOneGapAndSaysWhatWasLeftOut() {
        open(new dev.wold.cli.internal.report.Page("Large").add(maps(600, 600, 3)));
        assertThat(page.locator("main")).containsText("one cell stands for each block of 2 × 2");
        assertThat(page.locator("#series")).containsText("Series are kept for one cell in each block of 2 × 2");
        assertThat(touch(map("Standard error"), 0.002, 5.0 / 600, "row 2, column 6"))
                .contains("Input: gap");
        assertThat(page.locator("#series figcaption")).hasText("The series at row 1, column 5");
    }

    @Test
    void thePeriodogramShowsAWaveAtItsOwnFrequencyUnderTheTaperAskedFor() {
        cli.write("wave.csv", Scenes.of(20, 25, (row, col) -> Math.cos(2 * Math.PI * 8 * col / 25)));
        cli.run("describe wave.csv --taper 0 --window 1,5 --report wave.html").done();
        open("wave.html");
        String peak = "frequency down 0, frequency across 2.011";
        assertThat(touch(map("Periodogram"), 10.5 / 20, 20.5 / 25, peak)).containsExactly("Periodogram: 125");
        // The readout follows a touch by a frame, so a touch elsewhere comes between two of one place.
        touch(map("Smoothed periodogram"), 10.5 / 20, 12.5 / 25, "frequency down 0, frequency across 0");
        assertThat(touch(map("Smoothed periodogram"), 10.5 / 20, 20.5 / 25, peak))
                .containsExactly("Smoothed periodogram: 25");
        assertThat(page.locator("main")).containsText("the mean of 1 × 5 frequencies");
        cli.run("describe full.csv --report lags.html").done();
        open("lags.html");
        assertThat(page.locator("figure:has([alt='Inverse correlations']) .gap"))
                .hasText("not significant");
    }

    @Test
    void thePageFollowsADarkSettingButPrintsLight() {
        open("fill.html");
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
        assertThat(page.locator("body")).hasCSS("background-color", "rgb(20, 24, 31)");
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        assertThat(page.locator("body")).hasCSS("background-color", "rgb(255, 255, 255)");
    }

    /** Whether any of the elements that a selector finds lie over each other. */
    private static Object overlap(String selector) {
        return page.evaluate("""
        selector => [...document.querySelectorAll(selector)].map(one => one.getBoundingClientRect()).some((a, i, boxes) =>
          boxes.slice(0, i).some(b => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom))""", selector);
    }

    @Test
    void neitherTablesOnA4InAWideFontNorATallMapsColourBarOverlap() {
        cli.write("tall.csv", Scenes.field(300, 20, 2).map(value -> 1234.5 * value));
        cli.run("fit tall.csv --family exp --order 3,3 --method whittle --report tall.html")
                .done();
        open("tall.html");
        assertThat(overlap(".scale span")).isEqualTo(false);
        page.setViewportSize(688, 1000);
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        page.evaluate("document.body.style.font = '12pt monospace'; dispatchEvent(new Event('beforeprint'))");
        assertThat(page.locator("details table")).hasCount(3);
        assertThat(overlap("table, figure")).isEqualTo(false);
        assertThat(
                        page.evaluate(
                                "[...document.querySelectorAll('table')].some(table => table.getBoundingClientRect().right > 688)"))
                .isEqualTo(false);
        assertThat(page.locator("h2 + p").first()).hasCSS("break-after", "avoid");
        assertThat(page.locator("h2 + p").first()).hasCSS("break-inside", "avoid");
    }

    @Test
    void aFilesNameStaysText() {
        open("fill.html");
        assertThat(page.locator("h1")).hasText(HOSTILE + ", filled");
        assertThat(page.title()).isEqualTo(HOSTILE + ", filled");
        assertThat(page.locator("#command")).containsText(Invocation.quoted(HOSTILE));
        assertThat(page.locator("script")).hasCount(1);
    }

    @Test
    void everyReportFitsAPhoneAndItsPicturesLoad() {
        cli.run("fit full.csv --family exp --max-order 1,1 --report fit.html").done();
        cli.run("describe gappy.csv --report describe.html").done();
        cli.run("validate gappy.csv --model model.json --report validate.html").done();
        page.setViewportSize(360, 740);
        for (String name : List.of("fill", "fit", "describe", "validate")) {
            open(name + ".html");
            assertThat(page.evaluate("document.documentElement.scrollWidth"))
                    .as(name)
                    .isEqualTo(360);
            assertThat(
                            (List<?>)
                                    page.evaluate(
                                            "[...document.images].map(image => image.naturalWidth > 0 && (image.width > 240 || !image.offsetParent))"))
                    .as(name)
                    .isNotEmpty()
                    .allMatch(Boolean.TRUE::equals);
        }
    }

    @Test
    void printingOpensWhatIsFoldedAndDropsTheHints() {
        cli.run("fit gappy.csv --family exp --max-order 1,0 --report folded.html")
                .done();
        open("folded.html");
        assertThat(page.locator("details table")).isHidden();
        assertThat(page.pdf()).startsWith('%', 'P', 'D', 'F');
        assertThat(page.locator("details table")).isVisible();
        open("fill.html");
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        assertThat(page.locator(".hint")).isHidden();
    }
}
