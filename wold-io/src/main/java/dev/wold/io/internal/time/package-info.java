/** Dates of layers: calendars, the units of a time axis, and the spellings in names. */
@NullMarked
package dev.wold.io.internal.time;

import org.jspecify.annotations.NullMarked;
