package dev.wold.predict.internal.scene;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The cells that some layer observes. Each block of them is worked out once, when it is first asked for. */
final class SeenCells {
    /** Small beside a tile, so that a task on a cluster reads little more than its own window. */
    private static final int BLOCK_SIDE = 256;

    private final List<Scene.Layer> witnesses;
    private final Tiling blocks;
    private final Map<Integer, BitSet> known = new ConcurrentHashMap<>();

    private SeenCells(Scene scene) {
        List<Scene.Layer> own =
                scene.all().stream().filter(layer -> !layer.outside()).toList();
        // A single grid has only its guides to tell land from cloud.
        this.witnesses = own.size() > 1 ? own : scene.all();
        this.blocks = new Tiling(scene.rows(), scene.cols(), BLOCK_SIDE);
    }

    /** The scene with the cells that no layer observes masked out. */
    static Scene only(Scene scene) {
        SeenCells seen = new SeenCells(scene);
        return scene.reading(source -> window -> seen.masked(source.read(window), window));
    }

    private Patch masked(Patch patch, Window window) {
        double[] marks = new double[window.size()];
        for (int block : blocks.meeting(window)) {
            Window area = blocks.core(block);
            BitSet seen = known.computeIfAbsent(block, unknown -> seen(area));
            seen.stream().forEach(cell -> {
                int row = area.top() + cell / area.width();
                int col = area.left() + cell % area.width();
                if (window.contains(row, col)) {
                    marks[window.index(row, col)] = 1;
                }
            });
        }
        return patch.keeping(marks);
    }

    private BitSet seen(Window area) {
        BitSet seen = new BitSet(area.size());
        for (int layer = 0; layer < witnesses.size() && seen.cardinality() < area.size(); layer++) {
            double[] values = witnesses.get(layer).source().read(area).usable().toArray();
            for (int cell = 0; cell < values.length; cell++) {
                if (!Double.isNaN(values[cell])) {
                    seen.set(cell);
                }
            }
        }
        return seen;
    }
}
