package dev.wold.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.shell.Invocation;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.internal.json.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What all reports share, in each browser. */
@ParameterizedClass
@EnumSource(Viewer.class)
class BrowserTest extends InBrowser {
    BrowserTest(Viewer viewer) {
        super(viewer);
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
        tap(page.locator(".ranking td", new Page.LocatorOptions().setHasText("V07")), 0.5, 0.5);
        assertThat(page.locator(".ranking output"))
                .containsText(Numbers.fixed(pair.get("lower").number(), 2).substring(0, 4));
        assertThat(page.locator(".ranking output"))
                .containsText("p = " + Numbers.rounded(pair.get("p").number(), 2));
        assertThat(touch(map("yield"), 0.01, 0.01, "<b>&")).containsExactly("row 101, col 1", "yield: 17.16");
        assertThat(page.locator("tr", new Page.LocatorOptions().setHasText("1. row 101, col 1")))
                .containsText("17.16");
        page.evaluate("document.querySelector('.ranking .table').scrollLeft = 500");
        assertThat(page.locator(".ranking td").first().boundingBox().x).isPositive();
        assertThat(fitsAcross()).isEqualTo(true);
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
    void theMapsZoomAndPanTogetherByMouseAndKeyboard() {
        open("fill.html");
        Locator errors = map("Standard error");
        Locator other = map("Input and result");
        BoundingBox box = errors.boundingBox();
        double x = Math.rint(box.x + box.width / 2);
        double y = box.y + box.height / 2;
        page.mouse().move(x, y);
        page.keyboard().down("Control");
        page.mouse().wheel(0, -200);
        page.keyboard().up("Control");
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
    void aFilesNameStaysText() {
        open("fill.html");
        assertThat(page.locator("h1")).hasText(HOSTILE + ", filled");
        assertThat(page.title()).isEqualTo(HOSTILE + ", filled");
        assertThat(page.locator("#command")).containsText(Invocation.quoted(HOSTILE));
        assertThat(page.locator("script")).hasCount(1);
    }

    @Test
    void everyReportFitsAPhoneAndItsPicturesLoad() {
        once("fit", "fit full.csv --family exp --max-order 1,1");
        once("describe", "describe gappy.csv");
        once("validate", "validate gappy.csv --model model.json");
        page.setViewportSize(360, 740);
        for (String name : List.of("fill", "fit", "describe", "validate")) {
            open(name + ".html");
            assertThat(fitsAcross()).as(name).isEqualTo(true);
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
    void theWheelAloneScrollsThePageAndButtonsSuitAFinger() {
        page.setViewportSize(375, 700);
        open("fill.html");
        map("Input and result").press("+");
        map("Input and result").hover();
        Object before = page.evaluate("scrollY");
        page.mouse().wheel(0, 200);
        page.waitForFunction("before => scrollY > before", before);
        assertThat(view(map("Input and result")).get(0)).isEqualTo(2);
        assertThat(page.getByTitle("Zoom in").first().boundingBox().width).isGreaterThanOrEqualTo(44);
    }

    @Test
    void theSpectraOfAStripAreSquareAndALogScaleIsNamed() {
        cli.write("strip.csv", Scenes.field(8, 200, 3));
        open(once("strip", "describe strip.csv --transform log"));
        BoundingBox box = map("Periodogram").boundingBox();
        assertThat(box.height).isCloseTo(box.width, within(2.0));
        assertThat(page.locator(".facts")).containsText("natural logarithms");
    }

    @Test
    void validationTellsHiddenCellsFromMissingOnesAndTheBestSiteLiesOnTop() {
        open(once("validate", "validate gappy.csv --model model.json"));
        assertThat(touch(page.locator(".map").last(), 5.5 / 12, 6.5 / 14, "row 6, column 7"))
                .containsExactly("no data");
        assertThat(page.locator(".gap").last()).hasText("hidden");
        open(once("sites", "sites gappy.csv --model model.json --count 3"));
        assertThat(page.locator(".map").first().locator("b").last()).hasText("1");
    }
}
