package dev.wold.cli.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private long milliseconds;

    private ProgressLine start(boolean interactive) {
        Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), Path.of(""), interactive);
        return new ProgressLine(terminal, () -> milliseconds * 1_000_000);
    }

    @Test
    void quickWorkShowsNothing() {
        try (ProgressLine line = start(true)) {
            milliseconds = 900;
            line.report("Kriging", 1, 2);
        }
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void aTerminalGetsABarThatIsRedrawnAndThenWiped() {
        try (ProgressLine line = start(true)) {
            milliseconds = 2000;
            line.report("Kriging", 1, 2);
            line.report("Too soon", 1, 2);
            milliseconds = 3000;
            line.report("End", 5, 0);
        }
        String half = "Kriging [" + "#".repeat(15) + "-".repeat(15) + "] 50%, 2 s";
        String full = "End [" + "#".repeat(30) + "] 100%, 3 s";
        assertThat(err.toString()).isEqualTo("\r" + half + "\r" + full + "   \r" + " ".repeat(full.length()) + "\r");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void tilesTellTheTimeLeftFromTheirOwnStart() {
        try (ProgressLine line = start(false)) {
            milliseconds = 5000;
            line.report("Filling tiles", 0, 121);
            milliseconds = 15_000;
            line.report("Filling tiles", 1, 121);
        }
        assertThat(err.toString()).isEqualTo("Filling tiles: 0%, 15 s, about 20 min left\n");
    }

    @Test
    void aLogGetsALineEveryTenSeconds() {
        try (ProgressLine line = start(false)) {
            for (milliseconds = 0; milliseconds < 25_000; milliseconds += 500) {
                line.report("Tiles", milliseconds, 25_000);
            }
        }
        assertThat(err.toString()).isEqualTo("Tiles: 40%, 10 s\nTiles: 80%, 20 s\n");
    }
}
