package dev.wold.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.Media;
import dev.wold.io.internal.json.Json;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Print, a dark setting and two fingers, which Playwright cannot ask of Firefox. */
class ChromiumTest extends InBrowser {
    ChromiumTest() {
        super(Viewer.CHROMIUM);
    }

    @AfterEach
    void backToTheScreen() {
        if (page != null) {
            page.emulateMedia(
                    new Page.EmulateMediaOptions().setMedia(Media.SCREEN).setColorScheme(ColorScheme.LIGHT));
        }
    }

    @Test
    void twoFingersZoom() {
        open("fill.html");
        Locator other = map("Input and result");
        BoundingBox box = map("Standard error").boundingBox();
        double x = Math.rint(box.x + box.width / 2);
        double y = box.y + box.height / 2;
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
    void thePageFollowsADarkSettingButPrintsLight() {
        open("fill.html");
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
        assertThat(page.locator("body")).hasCSS("background-color", "rgb(20, 24, 31)");
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        assertThat(page.locator("body")).hasCSS("background-color", "rgb(255, 255, 255)");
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
