/** Long memory: the poles that multiply a short-memory spectrum, and their exact covariances. */
@NullMarked
package dev.wold.model.internal.memory;

import org.jspecify.annotations.NullMarked;
