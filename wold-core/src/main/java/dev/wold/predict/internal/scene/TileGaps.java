package dev.wold.predict.internal.scene;

import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.screen.Targets;
import java.util.Arrays;
import java.util.BitSet;

/** Which gaps a tile predicts, under the limits that hold for the whole scene. */
final class TileGaps {
    private TileGaps() {}

    /** The cells to predict, numbered within a window, given all that the tile reads. */
    static int[] within(Window window, Plan plan, int tile, Patch all, FillOptions options) {
        Tiling tiling = plan.tiling();
        if (tiling.count() == 1) {
            return Targets.of(all.values(), all.in(options), false);
        }
        Window reach = TileTask.reach(tiling, tile, options);
        Window core = tiling.core(tile);
        Window predicted = core.grown(plan.blend());
        FillOptions limits = all.in(options).withHolesOnly(false).withMaxHole(Long.MAX_VALUE);
        if (options.maxDistance() >= Math.hypot(tiling.rows(), tiling.cols())) {
            limits = limits.withMaxDistance(Double.POSITIVE_INFINITY);
        } else if (all.usable().observed() == 0) {
            return new int[0];
        }
        int[] cells = Targets.of(all.values(), limits, false);
        BitSet left = plan.holes().leftIn(tiling, tile, all.cut(reach.inside(core)), options);
        int count = 0;
        for (int cell : cells) {
            int row = reach.top() + cell / reach.width();
            int col = reach.left() + cell % reach.width();
            if (predicted.contains(row, col) && !(core.contains(row, col) && left.get(core.index(row, col)))) {
                cells[count++] = window.index(row, col);
            }
        }
        return Arrays.copyOf(cells, count);
    }
}
