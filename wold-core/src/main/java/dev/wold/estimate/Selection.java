package dev.wold.estimate;

/** How an order, or a subset of coefficients, is chosen. */
public enum Selection {
    /** Akaike's criterion. */
    AIC,
    /** Akaike's criterion, corrected for small samples. */
    AICC,
    /** Schwarz's criterion. */
    BIC,
    /** Hannan and Quinn's criterion. */
    HQ,
    /** Mallows' C_L over all frequencies. */
    CL,
    /** Mallows' C_L near the pole. */
    CL_LOCAL,
    /** A subset of the coefficients in a regression. */
    SUBSET,
    /** Backward deletion of insignificant coefficients. */
    BACKWARD,
    /** Forward addition: the order rises while the new coefficients are significant. */
    FORWARD
}
