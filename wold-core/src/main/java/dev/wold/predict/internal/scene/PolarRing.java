package dev.wold.predict.internal.scene;

import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A row of fills inside a gap on a pole. Its cells are far closer together than kriging on the grid takes them to be,
 * so the short waves along it must have died away: in a smooth surface, {@code m} waves to the ring shrink as the
 * {@code m}-th power of the distance from the pole. The mean and the single wave, which is the slope across the pole,
 * are right already, since the grid is continued over the pole.
 */
final class PolarRing {
    private PolarRing() {}

    /**
     * Smooths a ring in place. NaN marks the cells that were not predicted, which stay so.
     *
     * @param radius its distance from the pole, in rows
     * @param rim that of the nearest ring that is mostly observed
     */
    static void smooth(double[] ring, double radius, double rim) {
        int count = ring.length;
        double[] whole = bridged(ring);
        double mean = Vectors.sum(whole) / count;
        double cosine = 0;
        double sine = 0;
        for (int i = 0; i < count; i++) {
            cosine += 2 * whole[i] * Math.cos(2 * Math.PI * i / count) / count;
            sine += 2 * whole[i] * Math.sin(2 * Math.PI * i / count) / count;
        }
        double[] slope = new double[count];
        for (int i = 0; i < count; i++) {
            slope[i] = cosine * Math.cos(2 * Math.PI * i / count) + sine * Math.sin(2 * Math.PI * i / count);
            whole[i] -= mean + slope[i];
        }
        // On the pole itself every cell is the same point.
        boolean point = radius < 0.25;
        if (!point) {
            // A pass each way shrinks m waves by 1 + (m·width)², which for two waves is about (rim/radius)².
            double width = (rim / radius - 1) / 2;
            double decay = Math.exp(-2 * Math.PI / count / width);
            pass(whole, decay, 1);
            pass(whole, decay, count - 1);
        }
        Arrays.setAll(ring, i -> Double.isNaN(ring[i]) ? Double.NaN : point ? mean : mean + slope[i] + whole[i]);
    }

    /** Exponential smoothing around the ring, started from the level that it comes back to. */
    private static void pass(double[] ring, double decay, int step) {
        double level = 0;
        for (int lap = 0; lap < 2; lap++) {
            level /= 1 - Math.pow(decay, ring.length);
            for (int i = 0, at = 0; i < ring.length; i++, at = (at + step) % ring.length) {
                level = decay * level + (1 - decay) * ring[at];
                ring[at] = lap == 0 ? ring[at] : level;
            }
        }
    }

    /** The ring with straight lines across the cells that have no value, of which it must have one. */
    private static double[] bridged(double[] ring) {
        int[] known = IntStream.range(0, ring.length)
                .filter(i -> !Double.isNaN(ring[i]))
                .toArray();
        double[] whole = new double[ring.length];
        for (int k = 0; k < known.length; k++) {
            int next = known[(k + 1) % known.length];
            int span = Math.floorMod(next - known[k] - 1, ring.length) + 1;
            for (int i = 0; i < span; i++) {
                whole[(known[k] + i) % ring.length] = ring[known[k]] + (ring[next] - ring[known[k]]) * i / span;
            }
        }
        return whole;
    }
}
