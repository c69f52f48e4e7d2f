package dev.wold.run;

/** Hears how far a long computation has come. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
    /** Ignores every report. */
    Progress NONE = (stage, done, total) -> {};

    /** Reports that {@code done} of the {@code total} steps of a stage are finished; the total may be an estimate. */
    void report(String stage, long done, long total);
}
