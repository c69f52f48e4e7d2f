package dev.wold.analyse;

import dev.wold.analyse.internal.validate.Patches;
import dev.wold.describe.internal.Crop;
import dev.wold.estimate.Fit;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.Decomposition;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.fill.Filler;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.predict.internal.fill.Kriging;
import dev.wold.predict.internal.fill.Targets;
import dev.wold.predict.internal.fill.UserUnits;
import dev.wold.run.InputException;
import dev.wold.run.Progress;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import dev.wold.run.internal.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * A quick test of a fill's standard errors. Observed cells are hidden in the shapes of the gaps, in a few windows, and
 * predicted as the gaps were. The model is not fitted again, which flatters it on a small grid: {@link Validation} does
 * fit again. Immutable.
 */
public final class ErrorBarCheck {
    private static final int WINDOW_SIDE = 72;
    private static final int ROUNDS = 4;
    private static final int LEAST_CELLS = 30;

    private final Scores scores;
    private final double[] standardised;

    private ErrorBarCheck(Scores scores, double[] standardised) {
        this.scores = scores;
        this.standardised = standardised;
    }

    /** Checks a fill, given the options that made it. Empty for a constant field or under 30 observed cells. */
    public static Optional<ErrorBarCheck> of(Prediction prediction, FillOptions options) {
        Grid usable = prediction
                .decomposition()
                .map(Decomposition::nonDeterministicPart)
                .orElseGet(() -> Targets.usable(prediction.input(), options));
        List<String> codes = prediction.warnings().stream().map(Warning::code).toList();
        if (usable.observed() < LEAST_CELLS || codes.contains("constant-field")) {
            return Optional.empty();
        }
        boolean adaptive = !options.stationary()
                && prediction.fit().filter(Fit::shrunk).isPresent()
                && !codes.contains("no-dependence");
        List<Crop> windows = Crop.wellObserved(usable, WINDOW_SIDE, ROUNDS);
        Patches patches =
                Validation.patches(prediction.input(), options, windows.get(0).grid());
        FillOptions quiet = options.withSettings(options.settings().withProgress(Progress.NONE));
        List<ErrorBarCheck> rounds = Parallel.within(
                options.settings(),
                () -> Parallel.map(ROUNDS, round -> {
                    Crop window = windows.get(round % windows.size());
                    Grid training = patches.hide(
                            window.grid(), Seeds.generator(options.settings().seed(), round));
                    return round(window, training, prediction.model(), adaptive, quiet);
                }));
        return Optional.of(new ErrorBarCheck(
                rounds.stream().map(ErrorBarCheck::scores).reduce(Scores::plus).orElseThrow(),
                rounds.stream()
                        .flatMapToDouble(round -> Arrays.stream(round.standardised))
                        .toArray()));
    }

    private static ErrorBarCheck round(Crop window, Grid training, Model whole, boolean adaptive, FillOptions options) {
        Model model = Mean.shifted(whole, window.top(), window.left());
        Observations data =
                Observations.under(model, training, window.of(options.fit().covariates()));
        int[] hidden = Patches.hidden(window.grid(), training);
        Kriged kriged = Filler.fill(data, model, adaptive, Kriging.FITTED_TOLERANCE, hidden, options);
        double[] truth = Scale.of(model).forward(window.grid()).toArray();
        double[] standardised = new double[hidden.length];
        Arrays.setAll(
                standardised,
                t -> (truth[hidden[t]] - kriged.means[t])
                        / Math.sqrt(Math.max(kriged.variances[t], Double.MIN_NORMAL)));
        return new ErrorBarCheck(Scores.of(training, new UserUnits(training, kriged), window.grid()), standardised);
    }

    /** The scores of the hidden cells, with 95% intervals. */
    public Scores scores() {
        return scores;
    }

    /** Each error over its standard error, on the model's scale. They are standard normal if the model holds. */
    public double[] standardisedErrors() {
        return standardised.clone();
    }

    /** The share of the hidden cells within their intervals, at a level from 0 to 1. */
    public double coverage(double level) {
        if (!(level >= 0 && level <= 1)) {
            throw new InputException("The level of an interval must lie from 0 to 1, not " + level + ".");
        }
        double reach = NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2);
        return (double) Arrays.stream(standardised)
                        .filter(z -> Math.abs(z) <= reach)
                        .count()
                / standardised.length;
    }
}
