package dev.wold.cli.internal.shell;

import java.util.Map;

/**
 * What a command prints. The frame adds the warnings to both forms, and the files written to the summary.
 *
 * @param json the object for programs, of values that {@code Json#write} takes
 * @param summary the text for people
 */
public record Result(Map<String, Object> json, String summary) {
    public Result(Map<String, Object> json, Summary summary) {
        this(json, summary.toString());
    }
}
