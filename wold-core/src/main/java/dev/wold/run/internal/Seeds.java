package dev.wold.run.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Random numbers for numbered tasks, so that no result depends on which thread ran first. */
public final class Seeds {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private Seeds() {}

    /** The generator of one task. */
    public static UniformRandomProvider generator(long seed, long task) {
        long base = hash(seed, task);
        return new XoShiRo256PlusPlus(hash(base, 0), hash(base, 1), hash(base, 2), hash(base, 3));
    }

    /** 64 well-mixed bits for an item: Stafford's mixing function, as in SplitMix. */
    public static long hash(long seed, long item) {
        return mix(mix(seed) + (item + 1) * GOLDEN_GAMMA);
    }

    /** A number in {@code [0, 1)} for an item. */
    public static double uniform(long seed, long item) {
        return (hash(seed, item) >>> 11) * 0x1p-53;
    }

    private static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
