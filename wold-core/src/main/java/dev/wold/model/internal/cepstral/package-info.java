/** The families whose log-spectrum is a cosine series, with or without a pole. */
@NullMarked
package dev.wold.model.internal.cepstral;

import org.jspecify.annotations.NullMarked;
