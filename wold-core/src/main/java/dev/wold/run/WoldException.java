package dev.wold.run;

import org.jspecify.annotations.Nullable;

/** The root of every error that wold raises on purpose. Its message names the cause and the way out. */
public abstract class WoldException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    WoldException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
