package dev.wold.cli;

import dev.wold.run.Progress;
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

    private final Terminal terminal;
    private final LongSupplier clock;
    private final long start;
    private long next;
    private int drawn;

    ProgressLine(Terminal terminal, LongSupplier clock) {
        this.terminal = terminal;
        this.clock = clock;
        this.start = clock.getAsLong();
        this.next = terminal.interactive() ? SECOND : BETWEEN_LINES;
    }

    @Override
    public synchronized void report(String stage, long done, long total) {
        long elapsed = clock.getAsLong() - start;
        if (elapsed < next) {
            return;
        }
        double share = Math.min(1, (double) done / (double) Math.max(total, 1));
        String state = (int) (100 * share) + "%, " + elapsed / SECOND + " s";
        if (terminal.interactive()) {
            int full = (int) (BAR * share);
            draw(stage + " [" + "#".repeat(full) + "-".repeat(BAR - full) + "] " + state);
        } else {
            terminal.tell(stage + ": " + state);
        }
        next = elapsed + (terminal.interactive() ? BETWEEN_BARS : BETWEEN_LINES);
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
