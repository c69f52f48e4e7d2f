/** Spectra as functions of frequency, how they combine, and their Fourier coefficients. */
@NullMarked
package dev.wold.internal.spectrum;

import org.jspecify.annotations.NullMarked;
