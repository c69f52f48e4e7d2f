package dev.wold.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.Position;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What tests of a report in a browser share. */
abstract class InBrowser {
    static final String HOSTILE = "<script>alert(1)<b>&amp;\"'.csv";

    static Cli cli;

    final Viewer viewer;
    Page page;

    InBrowser(Viewer viewer) {
        this.viewer = viewer;
    }

    @BeforeAll
    static void fill(@TempDir Path folder) {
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
    }

    @BeforeEach
    void start() {
        page = viewer.page();
        page.setViewportSize(1200, 1000);
    }

    @AfterEach
    void nothingWentWrong() {
        List<String> seen = List.copyOf(Viewer.TROUBLE);
        Viewer.TROUBLE.clear();
        assertThat(seen).isEmpty();
    }

    void open(String name) {
        page.navigate(cli.path(name).toUri().toString());
    }

    void open(dev.wold.cli.internal.report.Page report) {
        cli.write("made.html", report.html(List.of(), "", ""));
        open("made.html");
    }

    Locator map(String title) {
        return page.locator(".map[aria-label^='" + title + ".']");
    }

    /** Taps at shares of an element's sides. Playwright has no finger for Firefox, so there it clicks. */
    void tap(Locator element, double down, double across) {
        BoundingBox box = element.boundingBox();
        Position place = new Position(across * box.width, down * box.height);
        if (viewer == Viewer.FIREFOX) {
            element.click(new Locator.ClickOptions().setPosition(place));
        } else {
            element.tap(new Locator.TapOptions().setPosition(place));
        }
    }

    /** Touches a map at shares of its sides, and returns the lines that the page shows after the cell's name. */
    List<String> touch(Locator map, double down, double across, String place) {
        tap(map, down, across);
        assertThat(page.locator("#pointer")).containsText(place);
        assertThat(page.locator("#pointer")).isVisible();
        return page.locator("#pointer").textContent().lines().skip(1).toList();
    }

    double number(String line) {
        return Double.parseDouble(line.split(": | to ")[1]);
    }

    /** How many times as wide as the map its picture is, and how many of its widths lie off to the left. */
    List<Double> view(Locator map) {
        BoundingBox frame = map.boundingBox();
        BoundingBox picture = map.locator("img").first().boundingBox();
        return List.of(
                Math.rint(100 * picture.width / frame.width) / 100,
                Math.rint(100 * (frame.x - picture.x) / frame.width) / 100);
    }

    /** Whether any of the elements that a selector finds lie over each other. */
    Object overlap(String selector) {
        return page.evaluate("""
        selector => [...document.querySelectorAll(selector)].map(one => one.getBoundingClientRect()).some((a, i, boxes) =>
          boxes.slice(0, i).some(b => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom))""", selector);
    }

    /** Makes a report, unless that was done for another browser, and returns its file's name. */
    static String once(String name, String command) {
        if (!Files.exists(cli.path(name + ".html"))) {
            cli.run(command + " --report " + name + ".html").done();
        }
        return name + ".html";
    }

    Object fitsAcross() {
        return page.evaluate("document.documentElement.scrollWidth === document.documentElement.clientWidth");
    }
}
