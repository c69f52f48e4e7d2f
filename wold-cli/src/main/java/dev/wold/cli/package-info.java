/** The {@code wold} command: one class for each command, and the options and frame that they share. */
@NullMarked
package dev.wold.cli;

import org.jspecify.annotations.NullMarked;
