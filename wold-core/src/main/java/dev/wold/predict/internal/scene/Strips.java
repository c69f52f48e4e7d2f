package dev.wold.predict.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.model.Transform;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.fill.Predictions;
import dev.wold.predict.internal.fill.UserUnits;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Walks down a scene in strips of full width, which is the order that files are written in. */
public final class Strips {
    private static final int MOST_CELLS = 1 << 20;

    private Strips() {}

    /** The strips of a scene, each no larger than a tile unless a single row is. */
    public static List<Window> of(Tiling tiling) {
        long cells = Math.min(MOST_CELLS, (long) tiling.workingSide() * tiling.workingSide());
        int height = (int) Math.max(1, cells / tiling.cols());
        List<Window> strips = new ArrayList<>();
        for (int top = 0; top < tiling.rows(); top += height) {
            strips.add(new Window(top, 0, Math.min(height, tiling.rows() - top), tiling.cols()));
        }
        return strips;
    }

    /** Hands over each strip of a result with its first row, and returns the warnings that hold for the whole. */
    public static List<Warning> predict(TiledFill tiles, Scene scene, ObjIntConsumer<Prediction> sink) {
        Assembly assembly = tiles.assembly();
        List<Window> strips = of(assembly.plan().tiling());
        boolean mayBeNegative = assembly.plan().model().transform() != Transform.NONE;
        long negative = 0;
        for (int i = 0; i < strips.size(); i++) {
            assembly.options().settings().progress().report("Writing", i, strips.size());
            Window strip = strips.get(i);
            Prediction prediction = Predictions.of(scene.read(strip).values(), assembly.of(strip), tiles.fit());
            mayBeNegative = mayBeNegative || negatives(prediction.input()) > 0;
            negative += mayBeNegative ? 0 : negatives(prediction.values());
            sink.accept(prediction, strip.top());
        }
        List<Warning> warnings = new ArrayList<>(assembly.coarse().warnings());
        warnings.addAll(UserUnits.warnings(mayBeNegative ? 0 : negative));
        return warnings;
    }

    private static long negatives(Grid grid) {
        return Arrays.stream(grid.toArray()).filter(value -> value < 0).count();
    }
}
