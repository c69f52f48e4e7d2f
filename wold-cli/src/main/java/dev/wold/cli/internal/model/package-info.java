/** The commands that make or use a model file: fit, lrt, inspect, derive and simulate. */
@NullMarked
package dev.wold.cli.internal.model;

import org.jspecify.annotations.NullMarked;
