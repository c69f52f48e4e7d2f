package dev.wold.predict;

import dev.wold.grid.Lag;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is predicted, and from which cells. Immutable: each {@code with} method returns a changed copy. */
public final class PredictorOptions {
    private static final int DEFAULT_LAGS = 10;
    private static final int MOST_LAGS = 100;
    private static final int MOST_CHANGES = 1000;

    private final Past past;
    private final Lag target;
    private final List<Lag> added;
    private final List<Lag> missing;
    private final int lags;
    private final Settings settings;

    private PredictorOptions(Past past, Lag target, List<Lag> added, List<Lag> missing, int lags, Settings settings) {
        this.past = past;
        this.target = target;
        this.added = added;
        this.missing = missing;
        this.lags = lags;
        this.settings = settings;
    }

    /** The cell {@code 0,0} from the quarter plane as it stands. */
    public static PredictorOptions defaults() {
        return new PredictorOptions(Past.QUARTER, Lag.ZERO, List.of(), List.of(), DEFAULT_LAGS, Settings.defaults());
    }

    /** Sets the past. */
    public PredictorOptions withPast(Past past) {
        return new PredictorOptions(past, target, added, missing, lags, settings);
    }

    /** Sets the offset that is predicted. It may lie inside the past only if it is also named as missing. */
    public PredictorOptions withTarget(Lag target) {
        return new PredictorOptions(past, target, added, missing, lags, settings);
    }

    /** Sets the offsets outside the past that are observed too. One that is named twice counts once. */
    public PredictorOptions withAdded(List<Lag> added) {
        return new PredictorOptions(past, target, distinct(added), missing, lags, settings);
    }

    /** Sets the offsets inside the past that are not observed. One that is named twice counts once. */
    public PredictorOptions withMissing(List<Lag> missing) {
        return new PredictorOptions(past, target, added, distinct(missing), lags, settings);
    }

    private static List<Lag> distinct(List<Lag> cells) {
        if (cells.size() > MOST_CHANGES) {
            throw new InputException(
                    "At most " + MOST_CHANGES + " cells can be added, and as many missing, not " + cells.size() + ".");
        }
        cells.forEach(Past::requireNear);
        return cells.stream().distinct().toList();
    }

    /** Sets how many rows and columns the weights and the map reach; 10 by default. */
    public PredictorOptions withLags(int lags) {
        if (lags < 1 || lags > MOST_LAGS) {
            throw new InputException("Weights are given for 1 to " + MOST_LAGS + " lags, not " + lags + ".");
        }
        return new PredictorOptions(past, target, added, missing, lags, settings);
    }

    /** Sets the threads, and the seed of a simulation of the impact. */
    public PredictorOptions withSettings(Settings settings) {
        return new PredictorOptions(past, target, added, missing, lags, settings);
    }

    /** The past. */
    public Past past() {
        return past;
    }

    /** The offset that is predicted. */
    public Lag target() {
        return target;
    }

    /** The offsets outside the past that are observed too. */
    public List<Lag> added() {
        return added;
    }

    /** The offsets inside the past that are not observed. */
    public List<Lag> missing() {
        return missing;
    }

    /** How many rows and columns the weights and the map reach. */
    public int lags() {
        return lags;
    }

    /** The threads and the seed. */
    public Settings settings() {
        return settings;
    }

    /** Throws an InputException unless every cell is on the right side of the past's edge. */
    void check() {
        if (!isTargetMissing()) {
            past.requireTarget(target);
        }
        for (Lag cell : added) {
            if (cell.equals(target)) {
                throw new InputException("The added cell " + cell + " is the target itself. Add another cell.");
            }
            if (past.contains(cell, target)) {
                throw new InputException("The added cell " + cell + " is already in the past '" + past
                        + "'. Only cells outside it can be added.");
            }
        }
        for (Lag cell : missing) {
            if (!past.contains(cell, target)) {
                throw new InputException("The missing cell " + cell + " is not in the past '" + past
                        + "'. Only cells inside it can be missing.");
            }
        }
    }

    /** Whether the target lies inside the past and is named as missing from it. */
    boolean isTargetMissing() {
        return past.contains(target, target) && missing.contains(target);
    }

    /** The missing cells other than the target. */
    List<Lag> lost() {
        return missing.stream().filter(cell -> !cell.equals(target)).toList();
    }

    /** The target, the added cells and the missing ones. */
    List<Lag> named() {
        return Stream.of(List.of(target), added, lost()).flatMap(List::stream).toList();
    }

    /** The square of offsets within the lags of a centre, in reading order. */
    List<Lag> around(Lag centre) {
        int side = 2 * lags + 1;
        return IntStream.range(0, side * side)
                .mapToObj(i -> centre.plus(new Lag(i / side - lags, i % side - lags)))
                .toList();
    }
}
