package dev.wold.cli;

import dev.wold.cli.internal.shell.Shell;
import dev.wold.cli.internal.shell.Terminal;

/** The {@code wold} command. */
public final class Main {
    private Main() {}

    /** Runs a command and exits with 0 if it is done, 2 for bad usage or input, and 3 if it could not be computed. */
    public static void main(String[] args) {
        // Picocli would otherwise load these types, which no option has, on every run.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        System.exit(Shell.run(Terminal.system(), args));
    }
}
