package dev.wold.run.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** A method that is public only so that wold's other modules can call it. Its signature names an internal type, it is not promised, and its Javadoc is hidden. */
@Target(ElementType.METHOD)
public @interface Internal {}
