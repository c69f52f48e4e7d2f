package dev.wold.bench.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A process that ran to its end. Its standard error went to ours.
 *
 * @param seconds the time on the clock from its start to its exit
 * @param output its standard output
 */
public record TimedRun(double seconds, String output) {
    /** Runs the wold command. The arguments may be paths, numbers or text. */
    public static TimedRun wold(List<?> arguments) {
        return wold("", arguments);
    }

    /** Runs the wold command with options for its JVM, such as {@code -Xmx512m}. */
    public static TimedRun wold(String jvmOptions, List<?> arguments) {
        List<Object> command = new ArrayList<>(arguments);
        command.add(0, System.getProperty("wold.launcher", "wold"));
        return of(command, jvmOptions.isEmpty() ? Map.of() : Map.of("WOLD_OPTS", jvmOptions));
    }

    /** Runs a command with more environment variables, and fails unless it exits with 0. */
    public static TimedRun of(List<?> command, Map<String, String> environment) {
        List<String> words = command.stream().map(Object::toString).toList();
        ProcessBuilder builder = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().putAll(environment);
        try {
            long start = System.nanoTime();
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            int exit = process.waitFor();
            if (exit != 0) {
                throw new IllegalStateException(String.join(" ", words) + " exited with " + exit);
            }
            return new TimedRun((System.nanoTime() - start) / 1e9, output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while running " + words.get(0), e);
        }
    }
}
