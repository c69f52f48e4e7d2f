/** The command that analyses a field trial. */
@NullMarked
package dev.wold.cli.internal.trial;

import org.jspecify.annotations.NullMarked;
