package dev.wold.run;

import dev.wold.run.internal.Wording;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;

/**
 * Something that a user should know before trusting a result.
 *
 * @param code a fixed name for programs, such as {@code not-converged}
 * @param message the same in plain words, which may be reworded in a later release
 */
public record Warning(String code, String message) implements Serializable {
    /** The warning in plain words, with options spelt as in Java. */
    @Override
    public String message() {
        return message(Wording::java);
    }

    /** The same with options spelt another way. */
    public String message(Function<NamedOption, String> spelling) {
        return Wording.spell(message, spelling);
    }

    /** The options that the message names. */
    public List<NamedOption> options() {
        return Wording.options(message);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Warning that
                && code.equals(that.code)
                && message().equals(that.message());
    }

    @Override
    public int hashCode() {
        return 31 * code.hashCode() + message().hashCode();
    }

    @Override
    public String toString() {
        return "Warning[code=" + code + ", message=" + message() + "]";
    }
}
