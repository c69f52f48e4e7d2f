package dev.wold.cli.internal.shell;

import dev.wold.run.Progress;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * The surroundings of a run.
 *
 * @param out standard output
 * @param err standard error
 * @param folder what relative file names are relative to
 * @param interactive whether a person watches, so that a line can be redrawn
 * @param caller the program that takes progress and results as data, if no person reads them here
 */
public record Terminal(PrintWriter out, PrintWriter err, Path folder, boolean interactive, Optional<Caller> caller) {
    /** A program that runs a command. */
    public interface Caller extends Progress {
        /** Takes the text for people, in one part for each file. */
        void summary(String part);

        /** Takes the object for programs. */
        void json(Map<String, Object> object);
    }

    /** Surroundings in which everything is printed. */
    public Terminal(PrintWriter out, PrintWriter err, Path folder, boolean interactive) {
        this(out, err, folder, interactive, Optional.empty());
    }

    /** The process's own streams, in UTF-8 whatever the locale. */
    public static Terminal system() {
        return new Terminal(writer(FileDescriptor.out), writer(FileDescriptor.err), Path.of(""), watched());
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
    }

    /** Java's console speaks of standard input and output only, so the system is asked about standard error first. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22, and a wrong guess only draws a bar.
    private static boolean watched() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    /** Writes a line to standard error. Control characters, which a file or its name may hold, become spaces. */
    void tell(String line) {
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            err.print(Character.isISOControl(c) ? ' ' : c);
        }
        err.print('\n');
        err.flush();
    }
}
