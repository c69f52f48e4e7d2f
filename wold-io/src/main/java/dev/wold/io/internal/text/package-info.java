/** Delimited text: encodings, separators, and numbers as people and programs spell them. */
@NullMarked
package dev.wold.io.internal.text;

import org.jspecify.annotations.NullMarked;
