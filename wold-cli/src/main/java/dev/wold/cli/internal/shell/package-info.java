/** What runs any command: parsing, help, progress, staged outputs and batches. */
@NullMarked
package dev.wold.cli.internal.shell;

import org.jspecify.annotations.NullMarked;
