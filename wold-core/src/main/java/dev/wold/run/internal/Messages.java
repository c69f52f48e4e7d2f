package dev.wold.run.internal;

import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes one message part of another, and keeps its options as data. */
public final class Messages {
    private Messages() {}

    /** The text of any error, with its options still marked. */
    public static String of(Throwable problem) {
        return problem instanceof WoldException own ? own.message(Wording::mark) : String.valueOf(problem.getMessage());
    }

    /** The text of a warning, with its options still marked. */
    public static String of(Warning warning) {
        return warning.message(Wording::mark);
    }

    /** A warning that starts with more words. */
    public static Warning prefixed(String prefix, Warning warning) {
        return new Warning(warning.code(), prefix + of(warning));
    }

    /** An error of the same kind that starts with more words. */
    public static WoldException prefixed(String prefix, WoldException problem) {
        return problem instanceof InputException
                ? new InputException(prefix + of(problem), problem)
                : new ComputationException(prefix + of(problem), problem);
    }

    /** The first warning of each kind. */
    public static List<Warning> oneOfEach(List<Warning> warnings) {
        Set<String> said = new HashSet<>();
        return warnings.stream().filter(warning -> said.add(warning.code())).toList();
    }
}
