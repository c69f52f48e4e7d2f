package dev.wold.predict.internal.fill;

import dev.wold.estimate.Fit;
import dev.wold.estimate.internal.Preparation;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The model that a command works with, given or fitted, and the observations on its scale.
 *
 * @param data the usable observations; the mean is left open if the model was fitted
 * @param model the model
 * @param fit how it was fitted, if it was
 * @param exact whether the mean explains the values, so that the model has no random part
 * @param options what the user asked for
 */
public record Filler(Observations data, Model model, Optional<Fit> fit, boolean exact, FillOptions options) {

    /** On fewer cells the test has little power, and the fitted model is kept. */
    private static final int CELLS_TO_RULE_OUT_DEPENDENCE = 400;

    /** Takes the options' model, or fits one to the cells that the mask leaves. */
    public static Filler of(Grid grid, FillOptions options) {
        Grid usable = Targets.usable(grid, options);
        if (usable.observed() == 0 && grid.observed() > 0) {
            throw new InputException(
                    "The mask leaves 0 observed cells. It must be nonzero in the cells to use and fill.");
        }
        if (options.model().isPresent()) {
            Model model = options.model().get();
            Preparation.requireCells(usable.observed(), 1);
            return new Filler(
                    Observations.under(model, usable, options.fit().covariates()),
                    model,
                    Optional.empty(),
                    false,
                    options);
        }
        Preparation prepared = Preparation.of(usable, options.fit());
        if (prepared.exact()) {
            Model model = prepared.scale().mark(Families.whiteNoise("exp", 0).with(exactMean(prepared, usable)));
            return new Filler(prepared.data(), model, Optional.empty(), true, options);
        }
        // The tests for waves and stripes rest on the normal likelihood, which a fit that only predicts gives up.
        Fit fit = Fit.of(usable, options.family(), options.fit().withStandardErrors(options.decompose()));
        return new Filler(prepared.data(), fit.model(), Optional.of(fit), false, options);
    }

    /** A constant comes back to the last digit, which least squares would not promise. */
    private static Map<String, Double> exactMean(Preparation prepared, Grid grid) {
        double[] values = Vectors.pick(grid.toArray(), prepared.data().cells);
        return Arrays.stream(values).allMatch(value -> value == values[0])
                ? Map.of(Mean.INTERCEPT, prepared.scale().forward(values[0]))
                : prepared.data().mean();
    }

    /** Whether the local adjustments apply: they belong to the default fit alone. */
    public boolean adaptive() {
        return !options.stationary() && fit.filter(Fit::shrunk).isPresent();
    }

    /** Solves the kriging equations. */
    public Kriging kriging() {
        return kriging(false);
    }

    private Kriging kriging(boolean tempering) {
        return new Kriging(
                data,
                model,
                fit.isPresent() ? Kriging.FITTED_TOLERANCE : KrigingSystem.EXACT,
                options.settings(),
                tempering);
    }

    /** Predicts gaps. */
    public Kriged fill(int[] cells) {
        if (exact) {
            Warning constant = new Warning(
                    "constant-field",
                    "The field is constant, or its trend explains it exactly, so the standard errors are 0.");
            return new Kriged(
                    cells,
                    data.meanAt(Mean.coefficients(model), cells),
                    new double[cells.length],
                    model,
                    List.of(constant));
        }
        if (cells.length == 0) {
            Warning note = new Warning(
                    "no-gaps",
                    data.complete()
                            ? "There are no gaps to fill, so the grid is unchanged. If a value such as 0 marks them, use {@nodata}; if another grid does, {@clouds}."
                            : "There are no gaps to fill within the limits that were set, so the grid is unchanged.");
            return new Kriged(cells, new double[0], new double[0], model, List.of(note));
        }
        return PosteriorMixture.of(this, (kriging, drawn) -> kriging.field(cells))
                .orElseGet(() -> pluggedIn(cells));
    }

    /**
     * The default fit's errors allow for its own, unless white noise has taken its place. A fit from a guess is a stack's,
     * whose errors are rescaled afterwards.
     */
    private Kriged pluggedIn(int[] cells) {
        Conditioned solved = condition();
        Kriged kriged = solved.fill(cells);
        boolean doubted = adaptive()
                && options.fit().guess().isEmpty()
                && (solved.dependent || data.count() < CELLS_TO_RULE_OUT_DEPENDENCE);
        return doubted
                ? ModelDoubt.added(
                        kriged, solved.kriging, fit.orElseThrow(), options.fit().fixed())
                : kriged;
    }

    /**
     * The kriging equations as a fill uses them.
     *
     * @param kriging the solved equations
     * @param dependent whether there is any dependence to model
     * @param adaptive whether the local adjustments apply
     */
    public record Conditioned(Kriging kriging, boolean dependent, boolean adaptive) {
        /** The model with its trend, and the warnings that hold for every cell. */
        public Kriged estimate() {
            return noted(kriging.estimate());
        }

        Kriged fill(int[] cells) {
            return noted(adaptive ? kriging.adaptedField(cells) : kriging.field(cells));
        }

        private Kriged noted(Kriged kriged) {
            return dependent ? kriged : kriged.withWarning(Dependence.NONE_FOUND);
        }
    }

    /** Solves the equations; under white noise, if the default fit describes the data no better. */
    public Conditioned condition() {
        Kriging kriging = kriging(adaptive() && !options.keepOutliers());
        if (fit.isEmpty() || Dependence.found(kriging.whitening(), fit.get())) {
            return new Conditioned(kriging, true, adaptive());
        }
        if (fit.get().shrunk() && data.count() >= CELLS_TO_RULE_OUT_DEPENDENCE) {
            Model noise = Scale.of(model).mark(Families.whiteNoise(model.family(), data.variance()));
            kriging = new Kriging(data, noise, Kriging.FITTED_TOLERANCE, options.settings());
        }
        return new Conditioned(kriging, false, false);
    }

    /** Predicts gaps under a model, with or without the local adjustments: the whole of the work on one tile. */
    public static Kriged fill(
            Observations data, Model model, boolean adaptive, double tolerance, int[] cells, FillOptions options) {
        Kriging kriging = new Kriging(data, model, tolerance, options.settings(), adaptive && !options.keepOutliers());
        return adaptive ? kriging.adaptedField(cells) : kriging.field(cells);
    }
}
