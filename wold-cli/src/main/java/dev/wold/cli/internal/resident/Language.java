package dev.wold.cli.internal.resident;

import java.util.List;

/** How a language writes a named argument. */
enum Language {
    PYTHON("wold.", "=", "True", "False", "("),
    R("wold_", " = ", "TRUE", "FALSE", "c(");

    /** A number, or a word in capitals that stands for a value. */
    private static final String BARE = "-?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?|[A-Z][A-Z\\d]*";

    /** One or more of those. */
    static final String BARE_VALUES = "(?:" + BARE + ")(?:,(?:" + BARE + "))*";

    private final String prefix;
    private final String equals;
    private final String yes;
    private final String no;
    private final String listStart;

    Language(String prefix, String equals, String yes, String no, String listStart) {
        this.prefix = prefix;
        this.equals = equals;
        this.yes = yes;
        this.no = no;
        this.listStart = listStart;
    }

    /** The function of a command. */
    String function(String command) {
        return '`' + prefix + command + '`';
    }

    /** An argument by itself. */
    static String argument(String name) {
        return '`' + name + '`';
    }

    /** An argument with a value, given as the command line has it. */
    String argument(String name, String value) {
        return argument(name + equals + literal(value));
    }

    private String literal(String value) {
        if (List.of("yes", "no").contains(value)) {
            return value.equals("yes") ? yes : no;
        }
        if (!value.matches(BARE_VALUES)) {
            return '"' + value + '"';
        }
        return value.contains(",") ? listStart + value.replace(",", ", ") + ")" : value;
    }
}
