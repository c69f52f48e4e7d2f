package dev.wold.cli.internal.shell;

import dev.wold.run.Progress;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Shows long work on standard error: as a bar that is redrawn on a terminal, and as a line now and then in a log. It is
 * written by hand because a library's terminal probing would add to the start of every run.
 */
final class ProgressLine implements Progress, AutoCloseable {
    private static final long SECOND = 1_000_000_000L;
    private static final long BETWEEN_BARS = SECOND / 10;
    private static final long BETWEEN_LINES = 10 * SECOND;
    private static final int BAR = 30;
    /** The stages whose steps take about equally long, so that the time left can be told. */
    private static final List<String> EVEN_STAGES = List.of("Reading", "Filling tiles", "Writing");

    private final Terminal terminal;
    private final LongSupplier clock;
    private final long start;
    private long next;
    private int drawn;
    private long stageStart;

    ProgressLine(Terminal terminal, LongSupplier clock) {
        this.terminal = terminal;
        this.clock = clock;
        this.start = clock.getAsLong();
        this.next = terminal.interactive() ? SECOND : BETWEEN_LINES;
    }

    @Override
    public synchronized void report(String stage, long done, long total) {
        long elapsed = clock.getAsLong() - start;
        if (done == 0) {
            stageStart = elapsed;
        }
        if (elapsed < next) {
            return;
        }
        double share = Math.min(1, (double) done / (double) Math.max(total, 1));
        String state = (int) (100 * share) + "%, " + duration(elapsed);
        if (done > 0 && share < 1 && EVEN_STAGES.contains(stage)) {
            state += ", about " + duration((long) ((double) (elapsed - stageStart) * (1 - share) / share)) + " left";
        }
        if (terminal.interactive()) {
            int full = (int) (BAR * share);
            draw(stage + " [" + "#".repeat(full) + "-".repeat(BAR - full) + "] " + state);
        } else {
            terminal.tell(stage + ": " + state);
        }
        next = elapsed + (terminal.interactive() ? BETWEEN_BARS : BETWEEN_LINES);
    }

    private static String duration(long nanoseconds) {
        long seconds = nanoseconds / SECOND;
        return seconds < 120
                ? seconds + " s"
                : seconds < 7200 ? (seconds + 30) / 60 + " min" : seconds / 3600 + " h " + seconds / 60 % 60 + " min";
    }

    private void draw(String line) {
        terminal.err()
                .print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())) + (line.isEmpty() ? "\r" : ""));
        terminal.err().flush();
        drawn = line.length();
    }

    /** Wipes the bar. */
    @Override
    public synchronized void close() {
        if (drawn > 0) {
            draw("");
        }
    }
}
