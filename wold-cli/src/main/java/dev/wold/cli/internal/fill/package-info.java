/** The commands that predict a grid or score predictions: fill, smooth, forecast and validate. */
@NullMarked
package dev.wold.cli.internal.fill;

import org.jspecify.annotations.NullMarked;
