/** The command that gives statistics over zones, and its report. */
@NullMarked
package dev.wold.cli.internal.zonal;

import org.jspecify.annotations.NullMarked;
