package dev.wold.predict.internal.scene;

import dev.wold.predict.internal.screen.ConvexOutline;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The cells that some layer observes, or the outline around them, as a mask. Each block of cells is worked out once,
 * when it is first asked for. */
public final class SeenCells {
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

    /**
     * The convex outline of those cells.
     *
     * @param first the first column inside it, for each row
     * @param last the last
     */
    public record Footprint(int[] first, int[] last) implements Serializable {
        static Footprint of(Scene scene) {
            int[] first = new int[scene.rows()];
            int[] fromRight = new int[scene.rows()];
            Arrays.fill(first, Integer.MAX_VALUE);
            Arrays.fill(fromRight, Integer.MAX_VALUE);
            for (Window strip : scene.strips()) {
                // Guides are left out: a terrain model covers the collar too.
                seen(
                                strip,
                                scene.all().stream()
                                        .filter(layer -> !layer.outside())
                                        .toList())
                        .stream()
                        .forEach(cell -> {
                            int row = strip.top() + cell / scene.cols();
                            first[row] = Math.min(first[row], cell % scene.cols());
                            fromRight[row] = scene.cols() - 1 - cell % scene.cols();
                        });
            }
            return new Footprint(
                    ConvexOutline.firstColumns(first),
                    Arrays.stream(ConvexOutline.firstColumns(fromRight))
                            .map(col -> scene.cols() - 1 - col)
                            .toArray());
        }

        /** The scene with the cells outside masked out. */
        Scene only(Scene scene) {
            return scene.reading(source -> window -> {
                double[] marks = new double[window.size()];
                Arrays.setAll(
                        marks,
                        cell -> holds(window.top() + cell / window.width(), window.left() + cell % window.width())
                                ? 1
                                : 0);
                return source.read(window).keeping(marks);
            });
        }

        private boolean holds(int row, int col) {
            return col >= first[row] && col <= last[row];
        }
    }

    private Patch masked(Patch patch, Window window) {
        double[] marks = new double[window.size()];
        for (int block : blocks.meeting(window)) {
            Window area = blocks.core(block);
            BitSet seen = known.computeIfAbsent(block, unknown -> seen(area, witnesses));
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

    /** Whether all layers have the very same gaps, so that none can guide another. It reads until two differ. */
    static boolean alike(Scene scene) {
        return scene.strips().stream().allMatch(strip -> {
            BitSet first = seen(strip, scene.all().subList(0, 1));
            return scene.all().stream().skip(1).allMatch(layer -> seen(strip, List.of(layer))
                    .equals(first));
        });
    }

    private static BitSet seen(Window area, List<Scene.Layer> witnesses) {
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
