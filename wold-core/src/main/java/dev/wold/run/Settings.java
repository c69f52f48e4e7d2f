package dev.wold.run;

/** How a computation runs. The same input and seed give the same result at any thread count. */
public final class Settings {
    private static final int MAX_THREADS = 4096;

    private final long seed;
    private final int threads;
    private final Progress progress;

    private Settings(long seed, int threads, Progress progress) {
        this.seed = seed;
        this.threads = threads;
        this.progress = progress;
    }

    /** Seed 1, all cores, no progress reports. */
    public static Settings defaults() {
        return new Settings(1, Runtime.getRuntime().availableProcessors(), Progress.NONE);
    }

    /** These settings with another seed for every random choice. */
    public Settings withSeed(long seed) {
        return new Settings(seed, threads, progress);
    }

    /** These settings with another limit on the threads used. */
    public Settings withThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InputException("{@threads} must be from 1 to " + MAX_THREADS + ", not " + threads + ".");
        }
        return new Settings(seed, threads, progress);
    }

    /** These settings with a listener for progress. */
    public Settings withProgress(Progress progress) {
        return new Settings(seed, threads, progress);
    }

    /** The seed of every random choice. */
    public long seed() {
        return seed;
    }

    /** The most threads used at once. */
    public int threads() {
        return threads;
    }

    /** The listener for progress. */
    public Progress progress() {
        return progress;
    }
}
