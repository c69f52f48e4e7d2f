package dev.wold.predict.internal.scene;

import dev.wold.predict.Prediction;
import dev.wold.predict.internal.draw.JointLaw;
import dev.wold.predict.internal.law.UserUnits;

/** Where a fill's results go. */
@FunctionalInterface
public interface Sink {
    /** Takes the rows of a layer from row {@code top} on, in full width. Layers come in order, each from the top down. */
    void accept(int layer, int top, Prediction strip);

    /** Whether each layer must come in one piece. */
    default boolean takesWholeLayers() {
        return false;
    }

    /** Refuses, before the work, a level that no interval has. */
    static void requireLevel(double level) {
        UserUnits.requireLevel(level);
    }

    /** Refuses, before the work, a limit that is no number. */
    static void requireLimit(double limit) {
        JointLaw.requireLimit(limit);
    }

    /** Refuses, before the work, a number of members that cannot be drawn. */
    static void requireMembers(int count) {
        JointLaw.requireMembers(count);
    }
}
