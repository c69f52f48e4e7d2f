package dev.wold.predict.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.model.Transform;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.fill.UserUnits;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;

/** Counts, over the strips of a layer, the negative fills of a quantity that was never observed below 0. */
final class NegativeFills {
    private boolean expected;
    private long count;

    void add(Prediction strip) {
        expected = expected || strip.model().transform() != Transform.NONE || negatives(strip.input()) > 0;
        count = expected ? 0 : count + negatives(strip.values());
    }

    List<Warning> warnings() {
        return UserUnits.warnings(count);
    }

    private static long negatives(Grid grid) {
        return Arrays.stream(grid.toArray()).filter(value -> value < 0).count();
    }
}
