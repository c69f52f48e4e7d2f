package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.report.Excerpt;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.predict.Decomposition;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.LayerSource;
import dev.wold.predict.internal.scene.Patch;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Tiling;
import dev.wold.predict.internal.scene.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds, as a scene's strips go by, the layer and the window that its checks should look at. */
final class Overview {
    private static final int WINDOW_SIDE = 512;

    private final Scene scene;
    private final Tiling windows;
    private final long[] observed;

    /** The sums of the squared standard errors. */
    private final double[] variances;

    /** The first strip of the layer that is arriving. */
    private @Nullable Prediction arriving;
    /** That of the layer with the most to check. */
    private @Nullable Prediction chosen;

    private List<Cell> wild = new ArrayList<>();
    private List<Cell> chosenWild = List.of();
    private long gaps;
    private int best = -1;
    private double bestWorth = -1;
    private double[] worths = new double[0];

    /**
     * The part of a layer that the checks look at.
     *
     * @param layer which one, counted from 0 in the scene
     * @param model the layer's model
     * @param part the part's prediction, with the model as it holds there
     * @param usable its usable cells and its place
     * @param options the options, with its mask and covariates
     */
    record View(int layer, Model model, Prediction part, Excerpt usable, FillOptions options) {}

    Overview(Scene scene) {
        this.scene = scene;
        this.windows = new Tiling(scene.rows(), scene.cols(), WINDOW_SIDE);
        this.observed = new long[windows.count()];

        this.variances = new double[windows.count()];
    }

    /** Takes the rows of a layer from row {@code top} on. A layer's strips come together, from the top down. */
    void add(int layer, int top, Prediction strip) {
        if (top == 0) {
            arriving = strip;
            Arrays.fill(observed, 0);
            gaps = 0;
            wild = new ArrayList<>();
            Arrays.fill(variances, 0);
        }
        strip.outliers().forEach(cell -> wild.add(new Cell(top + cell.row(), cell.col())));
        double[] input = strip.input().toArray();
        double[] errors = strip.standardErrors().toArray();
        for (int cell = 0; cell < input.length; cell++) {
            int window = windows.tileAt(top + cell / scene.cols(), cell % scene.cols());
            if (!Double.isNaN(input[cell])) {
                observed[window]++;
            } else if (!Double.isNaN(errors[cell])) {
                gaps++;
                variances[window] += errors[cell] * errors[cell];
            }
        }
        if (top + strip.input().rows() == scene.rows()) {
            finish(layer);
        }
    }

    /** A check needs both gaps to copy and data to hide, so layers and windows are ranked by their product. */
    private void finish(int layer) {

        double worth = (double) Arrays.stream(observed).sum() * (gaps + 1.0);
        if (worth > bestWorth) {
            best = layer;
            bestWorth = worth;
            chosen = arriving;
            chosenWild = wild;
            worths = new double[observed.length];
            Arrays.setAll(worths, window -> observed[window] * (Math.sqrt(variances[window]) + Double.MIN_NORMAL));
        }
    }

    /** A window of the chosen layer without its wild cells, which the model never saw. */
    private Grid sound(Grid grid, Window area) {
        double[] values = grid.toArray();
        chosenWild.stream()
                .filter(cell -> area.contains(cell.row(), cell.col()))
                .forEach(cell -> values[area.index(cell.row(), cell.col())] = Double.NaN);
        return grid.withValues(values);
    }

    /** All of a layer that came in one strip, or else a window. */
    View view(FillOptions general) {
        FillOptions options = scene.layers().get(best).declared().in(general);
        Prediction first = Objects.requireNonNull(chosen);
        LayerSource source = scene.source(best);
        if (first.input().rows() == scene.rows()) {
            Patch all = source.read(windows.scene());
            Grid usable = first.decomposition()
                    .map(Decomposition::nonDeterministicPart)
                    .orElseGet(all::usable);
            return new View(best, first.model(), first, Excerpt.all(sound(usable, windows.scene())), all.in(options));
        }
        List<Window> ranked = IntStream.range(0, worths.length)
                .boxed()
                .sorted(Comparator.comparingDouble(window -> -worths[window]))
                .map(windows::core)
                .toList();
        // Under a mask, the best window may have little that is usable.
        Window area = ranked.stream()
                .filter(window -> 4L * source.read(window).usable().observed() >= window.size())
                .findFirst()
                .orElse(ranked.get(0));
        Patch patch = source.read(area);
        Excerpt usable = new Excerpt(sound(patch.usable(), area), area.top(), area.left(), windows.count() == 1);
        return new View(best, first.model(), patch.unfilled(area, first), usable, patch.in(options));
    }
}
