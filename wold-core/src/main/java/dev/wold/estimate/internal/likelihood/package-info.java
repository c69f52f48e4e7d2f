/** The Gaussian likelihood on the plane, exact or by Vecchia's approximation, and where its search starts. */
@NullMarked
package dev.wold.estimate.internal.likelihood;

import org.jspecify.annotations.NullMarked;
