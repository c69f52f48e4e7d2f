/** Zones from files, and the tables of their statistics. */
@NullMarked
package dev.wold.io.internal.zones;

import org.jspecify.annotations.NullMarked;
