/** Spectra as functions of frequency, how they combine, and their Fourier coefficients. */
@NullMarked
package dev.wold.model.internal.spectrum;

import org.jspecify.annotations.NullMarked;
