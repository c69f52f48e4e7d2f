/** Spectra that are ratios of cosine polynomials: their algebra, their validity, and likelihoods that suit them. */
@NullMarked
package dev.wold.model.internal.rational;

import org.jspecify.annotations.NullMarked;
