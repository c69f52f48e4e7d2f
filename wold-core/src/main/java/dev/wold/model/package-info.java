/** Models of stationary fields, the families they come from, and what they imply. */
@NullMarked
package dev.wold.model;

import org.jspecify.annotations.NullMarked;
