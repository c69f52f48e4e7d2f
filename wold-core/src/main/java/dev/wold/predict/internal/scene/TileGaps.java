package dev.wold.predict.internal.scene;

import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.Targets;
import java.util.Arrays;
import java.util.List;

/** Which gaps a tile predicts, under the limits that hold for the whole scene. */
final class TileGaps {
    private TileGaps() {}

    /** The cells to predict, numbered within a window, given all that the tile reads. */
    static int[] within(
            Window window, Tiling tiling, int tile, List<int[]> openPatches, Patch all, FillOptions options) {
        Window reach = TileTask.reach(tiling, tile, options);
        Window core = tiling.core(tile);
        Window predicted = core.grown(TileTask.blend(tiling, options));
        FillOptions limits = all.in(options).withHolesOnly(false);
        if (options.maxDistance() >= Math.hypot(tiling.rows(), tiling.cols())) {
            limits = limits.withMaxDistance(Double.POSITIVE_INFINITY);
        } else if (all.usable().observed() == 0) {
            return new int[0];
        }
        int[] cells = Targets.of(all.values(), limits, false);
        int[] patches =
                options.holesOnly() ? Holes.patches(all.cut(reach.inside(core)).values()) : new int[0];
        int count = 0;
        for (int cell : cells) {
            int row = reach.top() + cell / reach.width();
            int col = reach.left() + cell % reach.width();
            boolean open = options.holesOnly()
                    && core.contains(row, col)
                    && Arrays.binarySearch(openPatches.get(tile), patches[core.index(row, col)]) >= 0;
            if (predicted.contains(row, col) && !open) {
                cells[count++] = window.index(row, col);
            }
        }
        return Arrays.copyOf(cells, count);
    }
}
