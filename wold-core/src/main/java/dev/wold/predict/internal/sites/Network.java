package dev.wold.predict.internal.sites;

import dev.wold.internal.kriging.Whitening;
import java.util.List;
import java.util.Optional;

/**
 * How measuring a gap, or dropping an observed cell, changes the prediction variances. Either changes the variance at
 * cell {@code g} by {@code r(g)²/m(k)} for the site {@code k}:
 *
 * <ul>
 *   <li>measuring, the sites are the gaps, and both {@code m} and {@code r} are the errors' covariances with {@code k};
 *   <li>dropping, the sites are the observed cells, {@code m} is column {@code k} of their inverse covariance, and
 *       {@code r} is the weight of {@code k} in the prediction of each cell, itself included.
 * </ul>
 */
public interface Network {
    /** Grids up to this size are worked exactly. */
    int MOST_EXACT_CELLS = 4096;

    /** The two vectors of one site. Callers may change them. */
    final class Effect {
        /** {@code m}, by site. */
        final double[] coupling;
        /** {@code r}: when measuring the very same array, and when dropping at the observed cells and then the gaps. */
        final double[] response;

        Effect(double[] coupling, double[] response) {
            this.coupling = coupling;
            this.response = response;
        }
    }

    /** The network of some observations and gaps. */
    static Network of(Whitening whitening, int[] gaps, boolean drop, boolean exact, long seed) {
        if (exact) {
            return new DenseNetwork(whitening, gaps, drop);
        }
        return drop ? new SketchedDrops(whitening, gaps, seed) : new SketchedGaps(whitening, gaps, seed);
    }

    /** The prediction variance of each gap. */
    double[] variances();

    /** {@code m(k)} of each site {@code k}, in a new array. */
    double[] pivots();

    /** For each site, a new linear image of its {@code r} that has about the same length. */
    double[][] sketches();

    /** The effects of some sites. */
    List<Effect> effects(int[] sites);

    /** The effect of a site as it is solved for, where {@link #effects} only approximates it. */
    default Optional<Effect> solvedEffect(int site) {
        return Optional.empty();
    }

    /** How many of the sites that look best have their effects worked out at each step. */
    int shortlist();

    /** The least share of a pivot that is believed to remain after a step, given the pivots' accuracy. */
    default double leastRemainder() {
        return 0.05;
    }
}
