package dev.wold.run;

import dev.wold.run.internal.Wording;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The root of every error that wold raises on purpose. Its message names the cause and the way out. */
public abstract class WoldException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String marked;

    WoldException(String message, @Nullable Throwable cause) {
        super(Wording.spell(String.valueOf(message), Wording::java), cause);
        this.marked = String.valueOf(message);
    }

    /** The message with options spelt another way than in Java, as {@link #getMessage} spells them. */
    public final String message(Function<NamedOption, String> spelling) {
        return Wording.spell(marked, spelling);
    }

    /** The options that the message names. */
    public final List<NamedOption> options() {
        return Wording.options(marked);
    }
}
