package dev.wold.io.internal.gdal;

import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.run.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs GDAL's programs, never through a shell, with a temporary folder for what they make. The folder goes, and a running
 * program is stopped, on {@link #close} and when the JVM is told to stop.
 */
final class Programs implements Closeable {
    /** The system property that names the programs' folder, if they are not on the PATH. */
    static final String FOLDER = "wold.gdal";

    private static final int LONGEST_COMPLAINT = 300;
    private static final int SECONDS_TO_STOP = 5;

    /** GDAL's settings, where the user has none. A server that stalls must not hold a run for ever. */
    private final Map<String, String> settings = new HashMap<>(Map.of(
            "GDAL_HTTP_CONNECTTIMEOUT", "30", "GDAL_HTTP_LOW_SPEED_TIME", "60", "GDAL_HTTP_LOW_SPEED_LIMIT", "1"));

    private final String need;
    private final Path folder = Files.createTempDirectory("wold-gdal-").toAbsolutePath();
    private final Thread cleaner = new Thread(this::discard, "wold-gdal");
    private @Nullable Process running;
    private boolean discarded;

    /** A program's own complaint, in one line. */
    static final class Failure extends IOException {
        private static final long serialVersionUID = 1L;

        Failure(String complaint) {
            super(complaint);
        }
    }

    /** Takes the sentence that says what they are needed for, should they be missing. */
    Programs(String need) throws IOException {
        this.need = need;
        Runtime.getRuntime().addShutdownHook(cleaner);
    }

    /** Gives a setting of GDAL's a value, unless the user has. */
    void prefer(String setting, String value) {
        settings.put(setting, value);
    }

    /** A name in the temporary folder. */
    Path file(String name) {
        return folder.resolve(name);
    }

    /** Refuses a copy that the temporary folder has no room for. */
    void requireRoom(double bytes) throws IOException {
        if (bytes > (double) Files.getFileStore(folder).getUsableSpace()) {
            throw new InputException("GDAL's copy of it would take " + (long) (bytes / (1 << 20)) + " MB, which "
                    + folder.getParent() + " has no room for. Crop it, or name another folder with -Djava.io.tmpdir.");
        }
    }

    /** What a program prints. */
    String run(String program, List<String> arguments) throws IOException {
        return run(program, arguments, null);
    }

    /** The same in a working folder of one's choice. */
    String run(String program, List<String> arguments, @Nullable Path within) throws IOException {
        String home = System.getProperty(FOLDER, "");
        List<String> command = new ArrayList<>(arguments);
        command.add(
                0,
                home.isEmpty()
                        ? program
                        : Path.of(home, program).toAbsolutePath().toString());
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(within == null ? null : within.toFile())
                .redirectOutput(Redirect.to(file("out").toFile()))
                .redirectError(Redirect.to(file("err").toFile()));
        settings.forEach(builder.environment()::putIfAbsent);
        builder.environment().put("CPL_TMPDIR", folder.toString());
        Process process = start(builder, program);
        int exit;
        try {
            process.getOutputStream().close();
            exit = process.waitFor();
        } catch (InterruptedException stopped) {
            discard();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the run was stopped");
        }
        // A copy may lack a mosaic's part and still end with 0. A description's errors, such as of a corner off the
        // globe, do no harm.
        List<String> complaints =
                text("err").lines().filter(line -> !line.isBlank()).toList();
        Optional<String> error =
                complaints.stream().filter(line -> line.startsWith("ERROR")).findFirst();
        if (exit != 0 || (error.isPresent() && !program.endsWith("info"))) {
            throw new Failure(plain(error.or(() -> complaints.stream().reduce((first, last) -> last))
                    .orElse(program + " ended with status " + exit)));
        }
        return text("out");
    }

    private synchronized Process start(ProcessBuilder builder, String program) throws IOException {
        if (discarded) {
            throw new InterruptedIOException("the run is ending");
        }
        try {
            running = builder.start();
            return running;
        } catch (IOException absent) {
            throw new InputException(
                    need + " with GDAL's programs, and " + program + " is not on the PATH. Install GDAL: gdal-bin on"
                            + " Debian and Ubuntu, gdal in conda-forge and Homebrew.",
                    absent);
        }
    }

    private String text(String name) throws IOException {
        return new String(Files.readAllBytes(file(name)), StandardCharsets.UTF_8);
    }

    /** A complaint without its code, a URL's secrets and its full stop. */
    private static String plain(String line) {
        String text = line.replaceFirst("^ERROR \\d+: ", "")
                .replaceAll("(://)[^/\\s]*@", "$1")
                .replaceAll("(://[^?\\s]*)\\?[^\\s']*", "$1")
                .replaceAll("\\p{C}", "?")
                .replaceFirst("[.!\\s]+$", "");
        return text.length() > LONGEST_COMPLAINT ? text.substring(0, LONGEST_COMPLAINT) + "…" : text;
    }

    /** What a program prints as JSON, in which GDAL leaves NaN and infinities bare. */
    JsonNode json(String program, List<String> arguments) throws IOException {
        String text = run(program, arguments).replaceAll("(?m)(?<=^|\":) *(-?Infinity|NaN)(?=,?$)", "\"$1\"");
        try {
            return JsonNode.parse(text.substring(Math.max(0, text.indexOf('{'))));
        } catch (InputException unreadable) {
            throw new Failure(program + " printed no valid JSON");
        }
    }

    private synchronized void discard() {
        discarded = true;
        if (running != null && running.isAlive()) {
            running.descendants().forEach(ProcessHandle::destroyForcibly);
            running.destroyForcibly()
                    .onExit()
                    .completeOnTimeout(running, SECONDS_TO_STOP, TimeUnit.SECONDS)
                    .join();
        }
        Outputs.remove(folder.toFile());
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException stopping) {
            // The JVM is stopping, and the hook will find nothing left to do.
        }
    }
}
