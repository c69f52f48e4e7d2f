package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.report.Excerpt;
import dev.wold.estimate.Fit;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Mean;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.predict.internal.fill.Predictions;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Tiling;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.Warning;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
    private final Model model;
    private final Optional<Fit> fit;
    private final List<Warning> warnings;

    Overview(int rows, int cols, Prediction first) {
        this.step = (Math.max(rows, cols) - 1) / MOST_SIDE + 1;
        this.windows = new Tiling(rows, cols, WINDOW_SIDE);
        this.thinned = new Window(0, 0, (rows - 1) / step + 1, (cols - 1) / step + 1);
        this.grids = new double[3][thinned.size()];
        this.observed = new int[windows.count()];
        this.model = first.model();
        this.fit = first.fit();
        this.warnings = first.warnings();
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

    /** The thinned maps, and the best-observed window of a scene under the options that filled it. */
    FillPage.View view(Scene scene, FillOptions options) {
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
        Scene.Patch patch = scene.read(area);
        Kriged none = new Kriged(
                new int[0], new double[0], new double[0], Mean.shifted(model, area.top(), area.left()), warnings);
        return new FillPage.View(
                Stream.of(grids)
                        .map(values -> Grid.of(thinned.height(), thinned.width(), values))
                        .toList(),
                step,
                model,
                Predictions.of(patch.values(), none, fit),
                new Excerpt(patch.usable(), area.top(), area.left(), windows.count() == 1),
                patch.in(options));
    }
}
