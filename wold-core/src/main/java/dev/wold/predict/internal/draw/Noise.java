package dev.wold.predict.internal.draw;

import static dev.wold.predict.internal.law.JointErrors.BLOCK;

import dev.wold.run.internal.Seeds;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Standard normal numbers that depend only on the seed, the layer, a place in the scene and the member, so that they can
 * be made in any order. By chance a layer takes the number of the date before it, which correlates the two.
 */
public final class Noise {
    /** The places of cells, of a trend's terms, and from here on of the broad errors' lattices. */
    static final int CELLS = 0;

    static final int TREND = 1;
    static final int BROAD = 2;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    /** Quantiles are interpolated between so many, which is right to 0.0002, but for the outermost. */
    private static final int STEPS = 2048;

    private static final int EXACT_STEPS = 8;
    private static final double[] QUANTILES = new double[STEPS + 1];
    /** The low bits of a hash decide whether the date before is asked. */
    private static final int CHANCES = 1 << 11;

    static {
        Arrays.setAll(QUANTILES, step -> NORMAL.inverseCumulativeProbability((double) step / STEPS));
    }

    private final long[] seeds;
    private final int[] chances;

    /** The noise of the first of some linked dates. */
    public Noise(long seed, DateLinks.Past past) {
        this.seeds = Arrays.stream(past.layers())
                .mapToLong(layer -> Seeds.hash(seed, layer))
                .toArray();
        this.chances = Arrays.stream(past.correlations())
                .mapToInt(correlation -> (int) (correlation * CHANCES))
                .toArray();
    }

    /** A block's numbers at a place of some kind. */
    double[] at(int kind, int row, int col, int block) {
        long place = Seeds.hash(((long) row << Integer.SIZE) + col, kind) + (long) block * BLOCK;
        double[] numbers = new double[BLOCK];
        for (int member = 0; member < BLOCK; member++) {
            long bits = Seeds.hash(seeds[0], place + member);
            for (int back = 0; back < chances.length && (bits & (CHANCES - 1)) < chances[back]; back++) {
                bits = Seeds.hash(seeds[back + 1], place + member);
            }
            numbers[member] = normal(((bits >>> 12) + 0.5) * 0x1p-52);
        }
        return numbers;
    }

    private static double normal(double chance) {
        int step = (int) (chance * STEPS);
        return step < EXACT_STEPS || step >= STEPS - EXACT_STEPS
                ? NORMAL.inverseCumulativeProbability(chance)
                : QUANTILES[step] + (chance * STEPS - step) * (QUANTILES[step + 1] - QUANTILES[step]);
    }
}
