package dev.wold.cli.internal.shell;

import dev.wold.run.InputException;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Wording;
import java.util.List;
import java.util.Objects;

/** From a command line to its exit code. */
public final class Shell {
    private static final int DONE = 0;
    private static final int BAD_INPUT = 2;
    private static final int NOT_COMPUTED = 3;

    private Shell() {}

    /** Runs a command and returns its exit code. */
    public static int run(Terminal terminal, String... args) {
        try {
            dispatch(terminal, List.of(args));
            if (terminal.out().checkError()) {
                throw new InputException("Cannot write to standard output. Check where it leads.");
            }
            return DONE;
        } catch (RuntimeException | VirtualMachineError | LinkageError problem) {
            terminal.tell("wold: " + explain(problem));
            if (List.of(args).contains("--debug")) {
                problem.printStackTrace(terminal.err());
            }
            return problem instanceof InputException ? BAD_INPUT : NOT_COMPUTED;
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    /** Runs a command, and throws what stops it. */
    public static void dispatch(Terminal terminal, List<String> args) {
        if (args.isEmpty()) {
            terminal.err().print(Commands.overview());
            throw new InputException("Name a command.");
        }
        String first = args.get(0);
        if (List.of("--help", "-h", "help").contains(first)) {
            if (args.size() > 1 && !args.get(1).startsWith("-")) {
                dispatch(terminal, List.of(args.get(1), "--help"));
            } else {
                terminal.out().print(Commands.overview());
            }
        } else if (first.equals("--version") || first.equals("-V")) {
            terminal.out().print("wold " + version() + "\n");
        } else {
            Commands.require(first);
            new Parser(first, terminal.folder()).execute(args.subList(1, args.size()), terminal);
        }
    }

    public static String version() {
        return Objects.requireNonNullElse(Shell.class.getPackage().getImplementationVersion(), "unreleased");
    }

    public static String explain(Throwable problem) {
        if (problem instanceof WoldException own) {
            return own.message(Wording::flag);
        }
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                long megabytes = Runtime.getRuntime().maxMemory() >> 20;
                return "The " + megabytes + " MB of memory that Java has ran out. Give it more, as in WOLD_OPTS=-Xmx"
                        + 4 * megabytes + "m, or use a smaller grid.";
            }
        }
        return "An internal error stopped the run: " + problem + ". Run it again with --debug and report the trace.";
    }
}
