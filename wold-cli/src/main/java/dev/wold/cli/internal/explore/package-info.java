/** The commands that look at a grid's structure: describe, decompose, predictability and compare. */
@NullMarked
package dev.wold.cli.internal.explore;

import org.jspecify.annotations.NullMarked;
