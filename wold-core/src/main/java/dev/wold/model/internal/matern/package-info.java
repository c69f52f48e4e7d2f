/** The Matérn covariance on the lattice, and its spectrum with every alias. */
@NullMarked
package dev.wold.model.internal.matern;

import org.jspecify.annotations.NullMarked;
