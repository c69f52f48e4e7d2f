package dev.wold.predict.internal.guides;

import dev.wold.describe.internal.Membrane;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.internal.problem.Guess;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.Filler;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.predict.internal.fill.Plausibility;
import dev.wold.run.Progress;
import dev.wold.run.Warning;
import java.util.Arrays;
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
    private final FillOptions options;

    Finish(Sheet sheet, FillOptions stack) {
        this.sheet = sheet;
        this.grid = sheet.layer.values().get();
        FitOptions fit = stack.fit().withCovariates(sheet.layer.covariates());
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
        List<Warning> far =
                Plausibility.extrapolation(Plausibility.deep(grid, cells), (long) sheet.count + cells.length);
        return new FilledLayer(sheet.index, filler.fill(cells).withWarnings(far), filler.fit(), List.of());
    }

    private Filler own(Guess guess) {
        return Filler.of(grid, options.withFit(options.fit().withGuess(guess)));
    }

    /** Fits the layer less its guides' mean, on the model's scale and with no further transform. */
    Filler around(float[] mean, Guess guess) {
        Grid rest = grid.withValues(Vectors.plus(sheet.scale.forward(grid).toArray(), -1, offsets(mean)));
        FitOptions plain = options.fit().withTransform(Transform.NONE).withFixed(Map.of());
        return Filler.of(rest, options.withFit(plain.withGuess(guess)));
    }

    /** The guides' mean, centred so that the model's intercept keeps the layer's level. */
    private double[] offsets(float[] mean) {
        double level =
                sheet.seen.stream().mapToDouble(cell -> mean[cell]).average().orElseThrow();
        double[] offsets = new double[mean.length];
        Arrays.setAll(offsets, cell -> sheet.deviation * (mean[cell] - level));
        return offsets;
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
        double[] means = Vectors.plus(kriged.means, 1, Vectors.pick(offsets(advice.mean()), first));
        Kriged widened = new Kriged(first, means, variances, sheet.scale.mark(kriged.model), about(kriged.warnings));
        Kriged whole = twice
                ? withBlind(
                        widened,
                        own(new Guess(filler.model(), false, guess.cells())).fill(cells))
                : widened;
        return new FilledLayer(sheet.index, whole, filler.fit(), advice.shares());
    }

    /** Good guides may leave mere noise, or nothing, which is no cause to warn. */
    private static List<Warning> about(List<Warning> ofTheRest) {
        return ofTheRest.stream()
                .filter(warning -> !List.of("no-dependence", "constant-field").contains(warning.code()))
                .toList();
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
