/** What is automatic in a fill, settled once from its options. */
@NullMarked
package dev.wold.predict.internal.recipe;

import org.jspecify.annotations.NullMarked;
