package dev.wold.predict.internal.guides;

import dev.wold.describe.internal.Membrane;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.internal.problem.Guess;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.internal.adapt.Adjustment;
import dev.wold.predict.internal.adapt.Liveliness;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.recipe.Stage;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** The last step for a layer: what its guides leave unexplained is fitted and law as any single grid is. */
final class ResidualFill {
    /** Below this share of the gaps, those that no guide observes are too few and narrow to deserve a second fit. */
    private static final double LEAST_UNGUIDED = 0.05;

    private final ScaledLayer layer;
    private final Grid grid;
    private final Recipe recipe;

    ResidualFill(ScaledLayer layer, Recipe stack) {
        this.layer = layer;
        this.grid = layer.source.values().get();
        FitOptions fit = stack.fit().withCovariates(layer.source.covariates());
        if (layer.scale.transform() == Transform.BOXCOX) {
            fit = fit.withFixed(Map.of(Scale.LAMBDA, layer.scale.lambda()));
        }
        // The stack reports its progress by layers.
        this.recipe = stack.withFit(fit).quiet();
    }

    /** The layer's own fill, exactly as if there were no stack. */
    GapLaw alone(int[] cells) {
        return FieldModel.of(grid, recipe).fill(cells);
    }

    /** The same with a shorter fit. */
    GapLaw alone(Guess guess, int[] cells) {
        return fit(grid, recipe.fit(), guess).fill(cells);
    }

    /** Fits the layer less its guides' mean, on the model's scale and with no further transform. */
    FieldModel around(float[] mean, Guess guess) {
        Grid scaled = layer.scale.forward(grid);
        Grid rest = scaled.withValues(Vectors.plus(scaled.toArray(), -1, offsets(mean)));
        return fit(rest, recipe.fit().withTransform(Transform.NONE).withFixed(Map.of()), guess);
    }

    /**
     * The errors of a fit from a guess are calibrated with the stack's, so those of its parameters are not added. The warp
     * earns nothing on stacks, and would cost a second solve.
     */
    private FieldModel fit(Grid values, FitOptions options, Guess guess) {
        return FieldModel.of(
                values,
                recipe.withFit(options.withGuess(guess))
                        .without(Stage.PARAMETER_UNCERTAINTY)
                        .without(Stage.VALUE_WARP));
    }

    /** The guides' mean, centred so that the model's intercept keeps the layer's level. */
    private double[] offsets(float[] mean) {
        double level =
                layer.seen.stream().mapToDouble(cell -> mean[cell]).average().orElseThrow();
        double[] offsets = new double[mean.length];
        Arrays.setAll(offsets, cell -> layer.deviation * (mean[cell] - level));
        return offsets;
    }

    /** The fill around the guides' mean, with its error variances times a factor that depends on a gap's depth. */
    GapLaw guided(GuidedMean guides, Guess guess, int[] cells, DoubleUnaryOperator byDepth) {
        int[] sighted = Arrays.stream(cells).filter(guides.sighted()::get).toArray();
        if (sighted.length == 0) {
            return alone(cells);
        }
        boolean twice = recipe.has(Stage.UNGUIDED_GAPS) && sighted.length < (1 - LEAST_UNGUIDED) * cells.length;
        FieldModel rest = around(guides.mean(), guess);
        double[] offsets = offsets(guides.mean());
        GapLaw residual = rest.fill(
                twice ? sighted : cells,
                Optional.of(new Liveliness(offsets, guides.variability()))
                        .filter(found -> recipe.has(Stage.LIVELINESS)));
        double[] depths = layer.depths();
        Guess ownGuess = new Guess(rest.model(), false, guess.cells());
        return Adjustment.inTurn(
                residual.withMeans(Vectors.plus(residual.means(), 1, Vectors.pick(offsets, residual.cells())))
                        .under(residual.applied().withUse(Use.GUIDED).withModel(layer.scale.mark(residual.model())))
                        .withGuides(guides.shares()),
                recipe,
                new Adjustment(Stage.GUIDE_UNCERTAINTY, law -> scaled(law, cell -> guides.widening()[cell])),
                new Adjustment(
                        Stage.DEPTH_CALIBRATION, law -> scaled(law, cell -> byDepth.applyAsDouble(depths[cell]))),
                new Adjustment(Stage.UNGUIDED_GAPS, law -> twice ? withUnguided(law, alone(ownGuess, cells)) : law));
    }

    private static GapLaw scaled(GapLaw law, IntToDoubleFunction factor) {
        return law.withVariances(Vectors.product(
                law.variances(), Arrays.stream(law.cells()).mapToDouble(factor).toArray()));
    }

    /**
     * Adds the gaps that no guide observes, where drafts are only rough. They take the layer's own fill, and a membrane
     * carries in what the guides changed around them. Kriging on from the guided cells would magnify their errors.
     */
    private GapLaw withUnguided(GapLaw guided, GapLaw own) {
        double[] means = new double[layer.size()];
        double[] variances = new double[layer.size()];
        place(own, means, variances);
        double[] changes = carriedIn(guided.cells(), t -> guided.means()[t] - means[guided.cells()[t]]);
        double[] gains = carriedIn(guided.cells(), t -> guided.variances()[t] - variances[guided.cells()[t]]);
        double[] floors = carriedIn(guided.cells(), t -> guided.variances()[t]);
        for (int cell : own.cells()) {
            means[cell] += changes[cell];
            variances[cell] = Math.max(variances[cell] + gains[cell], Math.max(floors[cell], variances[cell] / 4));
        }
        place(guided, means, variances);
        return guided.at(own.cells(), Vectors.pick(means, own.cells()), Vectors.pick(variances, own.cells()));
    }

    /** The membrane through some values, and through 0 at the observed cells. */
    private double[] carriedIn(int[] cells, IntToDoubleFunction value) {
        double[] values = new double[layer.size()];
        Arrays.setAll(values, cell -> layer.seen.get(cell) ? 0 : Double.NaN);
        for (int t = 0; t < cells.length; t++) {
            values[cells[t]] = value.applyAsDouble(t);
        }
        return Membrane.bridge(Grid.of(layer.rows, layer.cols, values)).toArray();
    }

    private static void place(GapLaw law, double[] means, double[] variances) {
        for (int t = 0; t < law.cells().length; t++) {
            means[law.cells()[t]] = law.means()[t];
            variances[law.cells()[t]] = law.variances()[t];
        }
    }
}
