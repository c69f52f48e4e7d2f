package dev.wold.model;

/** The form of the mean, in rows and columns counted from 1. Covariates come on top of it. */
public enum Trend {
    /** The mean is 0. */
    NONE,
    /** {@code intercept}. */
    CONSTANT,
    /** {@code intercept + row·r + col·c}. */
    LINEAR,
    /** Linear, plus {@code row^2·r² + row*col·r·c + col^2·c²}. */
    QUADRATIC,
    /** {@code intercept + rowEffect[r] + colEffect[c]}, with the effects from Tukey's median polish. */
    POLISH
}
