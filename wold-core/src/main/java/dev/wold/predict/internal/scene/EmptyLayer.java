package dev.wold.predict.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.predict.internal.guides.JointFill;
import dev.wold.run.Warning;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A layer with next to no data, such as a day of full cloud. Among others it is left as it is, and stops nothing. */
public final class EmptyLayer {
    public static final Warning WARNING = JointFill.UNFILLED;

    private EmptyLayer() {}

    /** Whether a layer of a scene, with so many usable cells, is left. */
    static boolean is(Scene scene, long observed) {
        return scene.layers().size() > 1 && observed < JointFill.LEAST_CELLS;
    }

    static Solved unfilled(Grid layer) {
        return new Solved(layer, Kriged.none(Model.of("exp", Map.of()), List.of(WARNING)), Optional.empty());
    }
}
