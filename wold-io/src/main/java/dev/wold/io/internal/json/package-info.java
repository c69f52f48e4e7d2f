/** JSON as plain maps and lists, and the model file on top of it. */
@NullMarked
package dev.wold.io.internal.json;

import org.jspecify.annotations.NullMarked;
