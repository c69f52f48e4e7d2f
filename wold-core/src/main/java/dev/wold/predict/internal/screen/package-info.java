/** What is found before any fit: wild cells, bounds, and which gaps to fill. */
@NullMarked
package dev.wold.predict.internal.screen;

import org.jspecify.annotations.NullMarked;
