package dev.wold.cli.internal.resident;

import dev.wold.io.internal.json.Json;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * Serves one program over standard input and output, in lines of JSON. Each {@link Request} is answered by the event
 * {@code started}, any number of {@code progress}, and then {@code done} or {@code error}.
 *
 * <p>The end of the input ends the JVM at once, and removes unfinished outputs. That is how it follows its parent, and
 * how a call is cancelled: no loop has to look for it.
 */
public final class Resident {
    private static final char LAST_PRINTABLE = '~';

    private Resident() {}

    /** Serves until the input ends. */
    public static void main(String[] args) throws IOException {
        PrintStream events = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        // Whatever a library prints must not pass for an event.
        System.setOut(System.err);
        // The caller would wait for ever on a call that failed to answer.
        Thread.setDefaultUncaughtExceptionHandler((thread, problem) -> {
            try {
                problem.printStackTrace(System.err);
            } finally {
                System.exit(1);
            }
        });
        Consumer<Map<String, Object>> send = event -> events.print(line(event));
        Executor worker = Executors.newSingleThreadExecutor();
        try (BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
            requests.lines().forEach(request -> worker.execute(() -> Call.answer(request, send)));
        } finally {
            System.exit(0);
        }
    }

    /** An event as one line of ASCII, which reads the same in any locale. */
    static String line(Map<String, Object> event) {
        StringBuilder line = new StringBuilder();
        for (String part : Json.write(event).split("\n")) {
            part.stripLeading().chars().forEach(letter -> {
                if (letter > LAST_PRINTABLE) {
                    line.append("\\u").append(HexFormat.of().toHexDigits((char) letter));
                } else {
                    line.append((char) letter);
                }
            });
        }
        return line.append('\n').toString();
    }
}
