/** The joint fill of a stack's layers in memory: each layer is a regression on the others plus a field of its own. */
@NullMarked
package dev.wold.predict.internal.guides;

import org.jspecify.annotations.NullMarked;
