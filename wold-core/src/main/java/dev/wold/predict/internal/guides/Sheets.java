package dev.wold.predict.internal.guides;

import dev.wold.estimate.internal.Preparation;
import dev.wold.grid.Grid;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a stack's layers into sheets. */
final class Sheets {
    private Sheets() {}

    /** The sheets in order of time and then of band, with the outside guides first. */
    static List<Sheet> read(List<Layer> layers, FillOptions options) {
        Map<Integer, Scale> scales = new HashMap<>();
        List<Sheet> sheets = new ArrayList<>();
        for (Layer layer : layers) {
            Grid grid = layer.values().get();
            if (!sheets.isEmpty() && (grid.rows() != sheets.get(0).rows || grid.cols() != sheets.get(0).cols)) {
                throw new InputException("Layer " + (sheets.size() + 1) + " has " + grid.rows() + " × " + grid.cols()
                        + " cells, but the first has " + sheets.get(0).rows + " × " + sheets.get(0).cols + ".");
            }
            Scale scale = layer.outside()
                    ? forGuide(grid, options)
                    : scales.computeIfAbsent(layer.band(), band -> forBand(band, layers, options));
            sheets.add(new Sheet(sheets.size(), layer, scale, scale.forward(grid)));
        }
        sheets.sort(Comparator.<Sheet, Boolean>comparing(sheet -> !sheet.layer.outside())
                .thenComparingDouble(sheet -> sheet.layer.outside() ? 0 : sheet.layer.time())
                .thenComparingInt(sheet -> sheet.layer.band()));
        return sheets;
    }

    /** A band's layers share one scale, so that they can be blended. A Box-Cox power is its fullest layer's. */
    private static Scale forBand(int band, List<Layer> layers, FillOptions options) {
        if (options.fit().transform() != Transform.BOXCOX) {
            return Scale.of(options.fit().transform());
        }
        Grid fullest = layers.stream()
                .filter(layer -> !layer.outside() && layer.band() == band)
                .map(layer -> layer.values().get())
                .max(Comparator.comparingInt(Grid::observed))
                .orElseThrow();
        return fullest.observed() < JointFill.LEAST_CELLS
                ? Scale.of(Transform.BOXCOX)
                : Preparation.of(fullest, options.fit().withCovariates(List.of()))
                        .scale();
    }

    /** A guide takes the transform where it can, since it often measures the same thing. */
    private static Scale forGuide(Grid grid, FillOptions options) {
        Transform transform = options.fit().transform();
        boolean fits = Arrays.stream(grid.toArray()).noneMatch(v -> v < 0 || (v == 0 && transform != Transform.SQRT));
        return Scale.of(fits ? transform : Transform.NONE);
    }
}
