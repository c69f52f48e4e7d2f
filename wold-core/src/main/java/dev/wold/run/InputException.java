package dev.wold.run;

/** The data, model or options cannot be used as given. The command line exits with 2. */
public final class InputException extends WoldException {
    private static final long serialVersionUID = 1L;

    /** An error whose message names the cause and the way out. */
    public InputException(String message) {
        super(message, null);
    }

    /** The same, with the lower-level error behind it. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
