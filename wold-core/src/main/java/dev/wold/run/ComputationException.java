package dev.wold.run;

/** The input is valid, but the result could not be computed. The command line exits with 3. */
public final class ComputationException extends WoldException {
    private static final long serialVersionUID = 1L;

    /** An error whose message names the cause and the way out. */
    public ComputationException(String message) {
        super(message, null);
    }

    /** The same, with the lower-level error behind it. */
    public ComputationException(String message, Throwable cause) {
        super(message, cause);
    }
}
