package dev.wold.predict.internal.guides;

import dev.wold.describe.internal.Membrane;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.internal.problem.Guess;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.Filler;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.predict.internal.fill.Review;
import dev.wold.run.Progress;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** The last step for a layer: what its guides leave unexplained is fitted and kriged as any single grid is. */
final class Finish {
    /** Below this share of the gaps, those that no guide observes are too few and narrow to deserve a second fit. */
    private static final double LEAST_BLIND = 0.05;

    private final Sheet sheet;
    private final Grid grid;
    private final List<Grid> covariates;
    private final FillOptions options;

    Finish(Sheet sheet, FillOptions stack) {
        this.sheet = sheet;
        this.grid = sheet.layer.values().get();
        this.covariates = List.copyOf(sheet.layer.covariates());
        FitOptions fit = stack.fit().withCovariates(covariates);
        if (sheet.scale.transform() == Transform.BOXCOX) {
            fit = fit.withFixed(Map.of(Scale.LAMBDA, sheet.scale.lambda()));
        }
        // The stack reports its progress by layers.
        this.options = stack.withFit(fit).withSettings(stack.settings().withProgress(Progress.NONE));
    }

    /** The layer's own fill, exactly as if there were no stack. */
    FilledLayer alone(int[] cells) {
        return unguided(Filler.of(grid, options), cells);
    }

    /** The same with a shorter fit. */
    FilledLayer alone(Guess guess, int[] cells) {
        return unguided(own(guess), cells);
    }

    private FilledLayer unguided(Filler filler, int[] cells) {
        List<Warning> far = Review.extrapolation(Review.deep(grid, cells), (long) sheet.count + cells.length);
        return new FilledLayer(sheet.index, filler.fill(cells).withWarnings(far), filler.fit(), List.of());
    }

    private Filler own(Guess guess) {
        return Filler.of(grid, options.withFit(options.fit().withGuess(guess)));
    }

    /** Fits what the guides leave. Their mean enters as one more covariate, whose coefficient is 1. */
    Filler around(float[] mean, Guess guess) {
        double[] offsets = new double[mean.length];
        Arrays.setAll(offsets, cell -> sheet.deviation * mean[cell]);
        List<Grid> all = new ArrayList<>(covariates);
        all.add(grid.withValues(offsets));
        Map<String, Double> fixed = new LinkedHashMap<>(options.fit().fixed());
        fixed.put(offsetName(), 1.0);
        return Filler.of(
                grid,
                options.withFit(
                        options.fit().withCovariates(all).withFixed(fixed).withGuess(guess)));
    }

    private String offsetName() {
        return Mean.names(Trend.CONSTANT, 1, 1, covariates.size() + 1).get(covariates.size() + 1);
    }

    /** The fill around the guides' mean, with its error variances times a factor that depends on a gap's depth. */
    FilledLayer guided(Advice advice, Guess guess, int[] cells, DoubleUnaryOperator byDepth) {
        int[] sighted = Arrays.stream(cells).filter(advice.sighted()::get).toArray();
        if (sighted.length == 0) {
            return alone(cells);
        }
        boolean twice = sighted.length < (1 - LEAST_BLIND) * cells.length;
        int[] first = twice ? sighted : cells;
        Filler filler = around(advice.mean(), guess);
        Kriged kriged = filler.fill(first);
        double[] depths = sheet.depths();
        double[] variances = new double[first.length];
        Arrays.setAll(
                variances,
                t -> kriged.variances[t] * advice.widening()[first[t]] * byDepth.applyAsDouble(depths[first[t]]));
        Kriged widened =
                new Kriged(first, kriged.means, variances, stated(kriged.model, advice.mean()), kriged.warnings);
        Kriged whole = twice
                ? withBlind(
                        widened,
                        own(new Guess(filler.model(), false, guess.cells())).fill(cells))
                : widened;
        return new FilledLayer(sheet.index, whole, filler.fit(), advice.shares());
    }

    /** The model without the guides, whose mean goes into the intercept, so that it can be given to another fill. */
    private Model stated(Model model, float[] mean) {
        Map<String, Double> parameters = new LinkedHashMap<>(model.parameters());
        parameters.remove(offsetName());
        double level =
                sheet.seen.stream().mapToDouble(cell -> mean[cell]).average().orElseThrow();
        parameters.merge(Mean.INTERCEPT, sheet.deviation * level, Double::sum);
        return Model.of(model.family(), parameters, model.options(), model.parts());
    }

    /**
     * Adds the gaps that no guide observes, where drafts are only rough. They take the layer's own fill, and a membrane
     * carries in what the guides changed around them. Kriging on from the guided cells would magnify their errors.
     */
    private Kriged withBlind(Kriged guided, Kriged own) {
        double[] means = new double[sheet.size()];
        double[] variances = new double[sheet.size()];
        place(own, means, variances);
        double[] changes = carriedIn(guided.cells, t -> guided.means[t] - means[guided.cells[t]]);
        double[] gains = carriedIn(guided.cells, t -> guided.variances[t] - variances[guided.cells[t]]);
        double[] floors = carriedIn(guided.cells, t -> guided.variances[t]);
        for (int cell : own.cells) {
            means[cell] += changes[cell];
            variances[cell] = Math.max(variances[cell] + gains[cell], Math.max(floors[cell], variances[cell] / 4));
        }
        place(guided, means, variances);
        return new Kriged(
                own.cells,
                Vectors.pick(means, own.cells),
                Vectors.pick(variances, own.cells),
                guided.model,
                guided.warnings);
    }

    /** The membrane through some values, and through 0 at the observed cells. */
    private double[] carriedIn(int[] cells, IntToDoubleFunction value) {
        double[] values = new double[sheet.size()];
        Arrays.setAll(values, cell -> sheet.seen.get(cell) ? 0 : Double.NaN);
        for (int t = 0; t < cells.length; t++) {
            values[cells[t]] = value.applyAsDouble(t);
        }
        return Membrane.bridge(Grid.of(sheet.rows, sheet.cols, values)).toArray();
    }

    private static void place(Kriged kriged, double[] means, double[] variances) {
        for (int t = 0; t < kriged.cells.length; t++) {
            means[kriged.cells[t]] = kriged.means[t];
            variances[kriged.cells[t]] = kriged.variances[t];
        }
    }
}
