package dev.wold.cli.internal.shell;

import java.nio.file.Path;
import java.util.Optional;

/**
 * The value of an option that takes a grid, or one number for all its cells.
 *
 * @param file the grid, unless it is a number
 * @param number that number, or else NaN
 */
public record GridOrNumber(Optional<Path> file, double number) {}
