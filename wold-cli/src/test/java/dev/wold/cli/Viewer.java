package dev.wold.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The browsers on the PATH, offline. Each is started once, when a test first needs it. */
enum Viewer {
    CHROMIUM("chromium", "chromium-browser"),
    FIREFOX("firefox-esr", "firefox");

    private static final List<String> QUIET = List.of(
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync");
    /** What the pages did that they should not. */
    static final List<String> TROUBLE = new ArrayList<>();

    private static Playwright playwright;

    private final List<String> programs;
    private Page page;

    Viewer(String... programs) {
        this.programs = List.of(programs);
    }

    /** Its one tab. Without the browser, a test is skipped. */
    Page page() {
        Optional<Path> program = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(place -> programs.stream().map(name -> Path.of(place, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(program.isPresent(), programs.get(0) + " is not on the PATH");
        if (page == null) {
            page = launch(program.get())
                    .newContext(new Browser.NewContextOptions().setOffline(true).setHasTouch(true))
                    .newPage();
            watch();
        }
        return page;
    }

    private Browser launch(Path program) {
        if (playwright == null) {
            playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
        }
        BrowserType.LaunchOptions options = new BrowserType.LaunchOptions().setExecutablePath(program);
        // This channel drives a Firefox that was not built for Playwright, by WebDriver BiDi.
        return this == FIREFOX
                ? playwright.firefox().launch(options.setChannel("moz-firefox"))
                : playwright.chromium().launch(options.setArgs(QUIET));
    }

    private void watch() {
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
}
