package dev.wold.predict.internal.sites;

import dev.wold.run.internal.Seeds;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Vectors of random signs, each on one coarse sublattice of the grid. The squares of a response's products with them
 * sum to its squared length on average, and exactly so if it reaches less far than the sublattices' spacing.
 */
final class Probes {
    private static final int FEWEST = 9;
    private static final int MOST = 256;
    private static final double MOST_ENTRIES = 1 << 24;

    private Probes() {}

    /** For the cells of some groups, one group after another, their entries in every probe. No two groups share one. */
    static double[][] at(int rows, int cols, long seed, int[]... groups) {
        int cells = Stream.of(groups).mapToInt(group -> group.length).sum();
        int count = (int) Math.max(FEWEST, Math.min(MOST, MOST_ENTRIES / cells / groups.length));
        int across = Math.min(cols, count / Math.min(rows, (int) Math.sqrt(count)));
        int down = Math.min(rows, count / across);
        UniformRandomProvider random = Seeds.generator(seed, 0);
        double[][] entries = new double[cells][groups.length * down * across];
        int at = 0;
        for (int g = 0; g < groups.length; g++) {
            for (int cell : groups[g]) {
                entries[at++][(g * down + cell / cols % down) * across + cell % cols % across] =
                        random.nextBoolean() ? 1 : -1;
            }
        }
        return entries;
    }
}
