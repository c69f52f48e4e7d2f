/** A whole fit: the registry of the estimators, which lie side by side in the packages below, and the search over orders. */
@NullMarked
package dev.wold.estimate.internal;

import org.jspecify.annotations.NullMarked;
