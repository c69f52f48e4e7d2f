/** The registry of the families, which lie side by side in the packages below. */
@NullMarked
package dev.wold.model.internal;

import org.jspecify.annotations.NullMarked;
