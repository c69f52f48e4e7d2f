package dev.wold.run;

import java.util.Optional;

/**
 * An option that an error or a warning speaks of. Each front end spells it its own way: {@code max-order} is {@code
 * withMaxOrder} in Java, a flag on the command line and an argument in Python or R.
 *
 * @param name the option's words in lower case, joined by hyphens
 * @param value the value that the message names with it, if any
 */
public record NamedOption(String name, Optional<String> value) {}
