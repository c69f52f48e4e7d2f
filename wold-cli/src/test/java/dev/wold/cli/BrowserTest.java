package dev.wold.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.Media;
import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.shell.Invocation;
import dev.wold.grid.Grid;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
        page = browser.newPage(new Browser.NewPageOptions().setOffline(true).setHasTouch(true));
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
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.SCREEN));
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

    /** Touches the middle of a cell of a map, and returns the lines that the page shows for it. */
    private static List<String> touch(Locator map, double down, double across, String place) {
        BoundingBox box = map.boundingBox();
        map.tap(new Locator.TapOptions().setPosition(across * box.width, down * box.height));
        assertThat(page.locator("#pointer")).containsText(place);
        return page.locator("#pointer").textContent().lines().skip(1).toList();
    }

    private static double number(String line) {
        return Double.parseDouble(line.substring(line.indexOf(": ") + 2));
    }

    @Test
    void thePointerShowsTheValuesThatWereWritten() {
        open("fill.html");
        List<String> gap = touch(page.locator(".slider"), 5.5 / 12, 6.5 / 14, "row 6, column 7");
        assertThat(gap.get(0)).isEqualTo("Input: gap");
        assertThat(number(gap.get(1))).isCloseTo(cli.grid("out.csv").get(5, 6), within(1e-3));
        Locator errors = page.locator(".map:has([alt='Standard error'])");
        assertThat(number(touch(errors, 4.5 / 12, 7.5 / 14, "row 5, column 8").get(0)))
                .isCloseTo(cli.grid("se.csv").get(4, 7), within(1e-4));
        assertThat(number(touch(page.locator(".row .map").first(), 11.5 / 12, 0.5 / 14, "row 12, column 1")
                        .get(0)))
                .isEqualTo(cli.grid(HOSTILE).get(11, 0));
        page.locator(".map:has([alt='Fitted correlations'])").hover();
        assertThat(page.locator("#pointer")).hasText("row lag 0, column lag 0 Fitted correlations: 1");
        page.locator("h1").hover();
        assertThat(page.locator("#pointer")).isHidden();
    }

    @Test
    void aThinnedMapNamesTheRealCellAndKeepsItsDigitsBesideAnOutlier() {
        Grid grid = Scenes.of(9, 9, (row, col) -> -1e6 - row - col / 8.0);
        Grid spiked = Scenes.of(9, 9, (row, col) -> row == 4 && col == 0 ? 3e9 : grid.get(row, col));
        MapFigure map = new MapFigure("Depth", spiked, ColourScale.of(grid)).thinnedBy(10, 10);
        cli.write(
                "thin.html",
                new dev.wold.cli.internal.report.Page("Thin").add(map).html(List.of(), "", ""));
        open("thin.html");
        assertThat(touch(page.locator(".map"), 4.5 / 9, 3.5 / 9, "row 41, column 31"))
                .containsExactly("Depth: -1000004.375");
    }

    @Test
    void theSliderWipesWithTheMouseAndTheKeyboard() {
        open("fill.html");
        BoundingBox box = page.locator(".slider").boundingBox();
        page.mouse().move(box.x + box.width / 2, box.y + 100);
        page.mouse().down();
        page.mouse().move(box.x - 20, box.y + 100);
        page.mouse().up();
        Locator before = page.locator(".slider [alt=Input]");
        assertThat(before).hasCSS("clip-path", "inset(0px 100% 0px 0px)");
        page.keyboard().press("End");
        assertThat(before).hasCSS("clip-path", "inset(0px 0% 0px 0px)");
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
            assertThat((List<?>) page.evaluate(
                            "[...document.images].map(image => image.naturalWidth > 0 && image.width > 250)"))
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
