package dev.wold.model;

/** How a CAR is chosen to approximate another model (Ippoliti, Martin and Bhansali, 2013, section 5). */
public enum CarMatch {
    /** Equal correlations throughout the CAR's neighbourhood, which is what maximum likelihood tends to. */
    ML,
    /** The least sum of squared errors in the correlations up to 50 rows and columns, each over its lag's length. */
    RD
}
