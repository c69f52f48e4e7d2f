/** NumPy's array files. */
@NullMarked
package dev.wold.io.internal.npy;

import org.jspecify.annotations.NullMarked;
