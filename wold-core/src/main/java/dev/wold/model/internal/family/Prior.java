package dev.wold.model.internal.family;

/**
 * A normal prior on a parameter, or on its logarithm if it is searched on that scale.
 *
 * @param mean the centre
 * @param precision one over the variance; 0 for no prior
 */
public record Prior(double mean, double precision) {
    /** No prior. */
    public static final Prior FLAT = new Prior(0, 0);
}
