package dev.wold.cli.internal.options;

/** The value of an option that settles a question which wold would otherwise decide. */
public enum Answer {
    YES,
    NO
}
