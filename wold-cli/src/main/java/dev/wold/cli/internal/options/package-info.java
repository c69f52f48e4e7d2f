/** The options that several commands share. */
@NullMarked
package dev.wold.cli.internal.options;

import org.jspecify.annotations.NullMarked;
