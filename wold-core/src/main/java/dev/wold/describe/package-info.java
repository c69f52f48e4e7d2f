/** What a grid shows before any model is fitted. */
@NullMarked
package dev.wold.describe;

import org.jspecify.annotations.NullMarked;
