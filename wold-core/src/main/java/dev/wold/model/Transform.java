package dev.wold.model;

/** The scale on which values are modelled. Results come back in the user's units. */
public enum Transform {
    /** The values as they are. */
    NONE,
    /** {@code log y}, for positive values. */
    LOG,
    /** {@code √y}, for values of at least 0. */
    SQRT,
    /** {@code 1/y}, for positive values. */
    RECIPROCAL,
    /** {@code (y^lambda − 1)/lambda}, for positive values; a fit chooses {@code lambda}. */
    BOXCOX
}
