package dev.wold.predict.internal.scene;

import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import dev.wold.model.internal.mean.Mean;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.recipe.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Windows from all over a scene, laid out as one grid with gutters between them, so that any family and method can fit
 * one model to them. The gutters shorten the long distances, which only the few coarsest terms of a likelihood notice.
 * The terms of a trend keep their true positions by entering as covariates.
 */
public final class Mosaic {
    private static final int ACROSS = 3;

    private final List<Window> windows;
    private final int rows;
    private final int cols;
    private final int gutter;
    /** The name of each coefficient of the scene's mean, by its name in the mosaic. */
    private final Map<String, String> names = new HashMap<>();

    private final Grid grid;
    private final Recipe recipe;

    /** Reads the windows. */
    Mosaic(Tiling tiling, List<Window> windows, LayerSource layer, Recipe recipe) {
        this.windows = windows;
        this.gutter = blockSide(tiling) / 2;
        this.rows = (windows.get(0).height() + gutter) * ((windows.size() - 1) / ACROSS + 1) - gutter;
        this.cols = (windows.get(0).width() + gutter) * Math.min(ACROSS, windows.size()) - gutter;
        List<Patch> patches = windows.stream().map(layer::read).toList();
        Grid values =
                laidOut(patches.stream().map(patch -> patch.usable().toArray()).toList());
        List<double[]> errors = patches.stream()
                .flatMap(patch -> patch.values().errors().stream())
                .map(Grid::toArray)
                .toList();
        this.grid = errors.isEmpty() ? values : values.withErrors(laidOut(errors));
        List<Grid> covariates = new ArrayList<>();
        for (int i = 0; i < patches.get(0).covariates().size(); i++) {
            int index = i;
            covariates.add(laidOut(patches.stream()
                    .map(patch -> patch.covariates().get(index).toArray())
                    .toList()));
        }
        FitOptions fit = recipe.fit();
        Map<String, Double> fixed = new LinkedHashMap<>(fit.fixed());
        Set<String> terms = new LinkedHashSet<>(Mean.names(fit.trend(), tiling.rows(), tiling.cols(), 0));
        fit.fixed().keySet().stream().filter(Mean::isParameter).forEach(terms::add);
        fit.start().ifPresent(start -> terms.addAll(Mean.coefficients(start).keySet()));
        terms.removeIf(term -> term.equals(Mean.INTERCEPT) || term.startsWith(Mean.COVARIATE));
        for (String term : terms) {
            String name = Mean.numbered(Mean.COVARIATE, covariates.size());
            names.put(name, term);
            covariates.add(
                    laidOut(windows.stream().map(window -> term(term, window)).toList()));
            if (fixed.containsKey(term)) {
                fixed.put(name, fixed.remove(term));
            }
        }
        FitOptions flat = fit.withTrend(fit.trend() == Trend.NONE ? Trend.NONE : Trend.CONSTANT)
                .withCovariates(covariates)
                .withFixed(fixed);
        this.recipe = recipe.withFit(
                fit.start().map(start -> flat.withStart(Mean.without(start))).orElse(flat));
    }

    static int blockSide(Tiling tiling) {
        return tiling.workingSide() / (ACROSS + 1);
    }

    /**
     * Where the model is fitted: all of a small scene, or else windows drawn in proportion to their data, at even steps
     * along a curve that fills the plane. Flat blocks say nothing about dependence, and count only if all are flat.
     */
    public static List<Window> windows(Tiling tiling, List<Survey> surveys) {
        List<Survey.Block> blocks = new ArrayList<>();
        surveys.forEach(survey -> blocks.addAll(survey.blocks()));
        long budget = (long) tiling.workingSide() * tiling.workingSide();
        if ((long) tiling.rows() * tiling.cols() <= budget) {
            return List.of(tiling.scene());
        }
        if (blocks.stream().anyMatch(Survey.Block::varied)) {
            blocks.removeIf(block -> !block.varied());
        }
        int side = blockSide(tiling);
        blocks.sort(Comparator.comparingLong(
                block -> zOrder(block.area().top() / side, block.area().left() / side)));
        double step = blocks.stream().mapToDouble(Survey.Block::observed).sum() / (ACROSS * ACROSS);
        double next = step / 2;
        double passed = 0;
        Set<Window> windows = new LinkedHashSet<>();
        for (Survey.Block block : blocks) {
            passed += block.observed();
            for (; next < passed; next += step) {
                int height = Math.min(side, tiling.rows());
                int width = Math.min(side, tiling.cols());
                windows.add(new Window(
                        Math.min(block.area().top(), tiling.rows() - height),
                        Math.min(block.area().left(), tiling.cols() - width),
                        height,
                        width));
            }
        }
        return List.copyOf(windows);
    }

    private static long zOrder(int row, int col) {
        long key = 0;
        for (int bit = Integer.SIZE - 2; bit >= 0; bit--) {
            key = key << 2 | ((row >> bit) & 1) << 1 | ((col >> bit) & 1);
        }
        return key;
    }

    private static double[] term(String name, Window window) {
        Model alone = Mean.shifted(Model.of("exp", Map.of(name, 1.0)), window.top(), window.left());
        return Mean.evaluate(Mean.coefficients(alone), window.height(), window.width(), List.of());
    }

    private Grid laidOut(List<double[]> parts) {
        double[] values = new double[rows * cols];
        Arrays.fill(values, Double.NaN);
        int height = windows.get(0).height();
        int width = windows.get(0).width();
        for (int w = 0; w < parts.size(); w++) {
            int corner = w / ACROSS * (height + gutter) * cols + w % ACROSS * (width + gutter);
            for (int r = 0; r < height; r++) {
                System.arraycopy(parts.get(w), r * width, values, corner + r * cols, width);
            }
        }
        return Grid.of(rows, cols, values);
    }

    /** The law of no cells, under the windows' model as one of the scene. */
    GapLaw estimate() {
        GapLaw found = FieldModel.of(grid, recipe).estimate();
        Map<String, Double> mean = new LinkedHashMap<>();
        Mean.coefficients(found.model()).forEach((name, value) -> mean.put(names.getOrDefault(name, name), value));
        return found.withModel(Mean.without(found.model()).with(mean));
    }
}
