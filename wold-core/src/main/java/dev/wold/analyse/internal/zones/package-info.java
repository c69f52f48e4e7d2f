/** Which cells a zone covers, and sums over them with their errors. */
@NullMarked
package dev.wold.analyse.internal.zones;

import org.jspecify.annotations.NullMarked;
