package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.report.Excerpt;
import dev.wold.grid.Grid;
import dev.wold.predict.Decomposition;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.LayerSource;
import dev.wold.predict.internal.scene.Patch;
import dev.wold.predict.internal.scene.Tiling;
import dev.wold.predict.internal.scene.Window;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a report shows of a band that goes by in strips: every so many rows and columns, and one window in full. */
final class Overview {
    private static final int MOST_SIDE = 700;
    private static final int WINDOW_SIDE = 256;

    private final int step;
    private final Tiling windows;
    private final Window thinned;
    private final double[][] grids;
    private final int[] observed;
    private final Prediction first;

    Overview(int rows, int cols, Prediction first) {
        this.step = (Math.max(rows, cols) - 1) / MOST_SIDE + 1;
        this.windows = new Tiling(rows, cols, WINDOW_SIDE);
        this.thinned = new Window(0, 0, (rows - 1) / step + 1, (cols - 1) / step + 1);
        this.grids = new double[3][thinned.size()];
        this.observed = new int[windows.count()];
        this.first = first;
    }

    void add(int top, Prediction strip) {
        for (int row = (top + step - 1) / step * step; row < top + strip.input().rows(); row += step) {
            for (int col = 0; col < windows.cols(); col += step) {
                int cell = thinned.index(row / step, col / step);
                grids[0][cell] = strip.input().get(row - top, col);
                grids[1][cell] = strip.values().get(row - top, col);
                grids[2][cell] = strip.standardErrors().get(row - top, col);
                observed[windows.tileAt(row, col)] += Double.isNaN(grids[0][cell]) ? 0 : 1;
            }
        }
    }

    /** A band that was solved at once in full. Of another, the thinned maps and the best-observed window. */
    FillPage.View view(LayerSource scene, FillOptions options, boolean tiled) {
        if (!tiled) {
            Patch all = scene.read(windows.scene());
            Grid usable = first.decomposition()
                    .map(Decomposition::nonDeterministicPart)
                    .orElseGet(all::usable);
            List<Grid> maps = List.of(first.input(), first.values(), first.standardErrors());
            return new FillPage.View(maps, 1, first.model(), first, Excerpt.all(usable), all.in(options));
        }
        List<Integer> ranked = IntStream.range(0, observed.length)
                .boxed()
                .sorted(Comparator.comparingInt(window -> -observed[window]))
                .toList();
        // Under a mask, the best-observed window may have little that is usable.
        Window area = ranked.stream()
                .map(windows::core)
                .filter(window -> 4L * scene.read(window).usable().observed() >= window.size())
                .findFirst()
                .orElse(windows.core(ranked.get(0)));
        Patch patch = scene.read(area);
        return new FillPage.View(
                Stream.of(grids)
                        .map(values -> Grid.of(thinned.height(), thinned.width(), values))
                        .toList(),
                step,
                first.model(),
                patch.unfilled(area, first),
                new Excerpt(patch.usable(), area.top(), area.left(), windows.count() == 1),
                patch.in(options));
    }
}
