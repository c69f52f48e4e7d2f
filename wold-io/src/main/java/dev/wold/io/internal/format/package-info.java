/** What every file format implements or shares: headers, sources, sample types and staged outputs. */
@NullMarked
package dev.wold.io.internal.format;

import org.jspecify.annotations.NullMarked;
