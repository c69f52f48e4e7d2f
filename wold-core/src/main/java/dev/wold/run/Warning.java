package dev.wold.run;

import java.io.Serializable;

/**
 * Something that a user should know before trusting a result.
 *
 * @param code a fixed name for programs, such as {@code not-converged}
 * @param message the same in plain words, which may be reworded in a later release
 */
public record Warning(String code, String message) implements Serializable {}
