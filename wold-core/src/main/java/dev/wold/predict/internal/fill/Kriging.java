package dev.wold.predict.internal.fill;

import dev.wold.internal.kriging.ErrorVariances;
import dev.wold.internal.kriging.ErrorVariances.Effort;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.kriging.Pyramid;
import dev.wold.internal.kriging.VecchiaFactor;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Observations conditioned on under one model: the exact predictions of the field or a part of it, with errors. */
public final class Kriging {
    /** Enough for a fitted model, whose own uncertainty is far larger. */
    public static final double FITTED_TOLERANCE = 1e-4;

    /** For the few steps of such a solve, a preconditioner from more neighbours would cost more than it saves. */
    private static final int LOOSE_NEIGHBOURS = 20;

    private static final String STAGE = "Kriging";
    private static final int STEPS = 3;

    private final Settings settings;
    private final Whitening whitening;
    private final KrigingSystem system;
    private final double[] values;
    private final KrigingSystem.Solution solution;
    private final Map<String, Double> mean;
    private final Model model;
    private final List<Warning> warnings;

    /** Solves the kriging equations, estimating the part of the mean that the observations leave open. */
    public Kriging(Observations data, Model model, double tolerance, Settings settings) {
        this(data, model, tolerance, settings, false);
    }

    /** The same, with the {@link Tempering} of odd cells if so asked. */
    public Kriging(Observations data, Model model, double tolerance, Settings settings, boolean tempering) {
        this.settings = settings;
        settings.progress().report(STAGE, 0, STEPS);
        Covariance covariance = Families.spectrum(model).covariance(data.rows - 1, data.cols - 1);
        int neighbours = tolerance < FITTED_TOLERANCE ? VecchiaFactor.NEIGHBOURS : LOOSE_NEIGHBOURS;
        this.whitening = new Whitening(data, covariance.table(), Pyramid.FILL_ORDER, neighbours);
        settings.progress().report(STAGE, 1, STEPS);
        this.system = new KrigingSystem(whitening);
        this.values = tempering ? Tempering.of(whitening) : data.values;
        this.solution = system.solve(values, tolerance);
        settings.progress().report(STAGE, 2, STEPS);
        this.mean = data.mean(solution.trend);
        this.model = model.with(mean);
        this.warnings = new ArrayList<>(Families.secondOrderCaveats(model));
        if (!covariance.converged()) {
            warnings.add(Coefficients.UNRESOLVED);
        }
        if (!solution.converged) {
            warnings.add(new Warning(
                    "kriging-not-converged",
                    "The kriging equations are too ill-conditioned to solve in full. A nugget would steady them."));
        }
    }

    /** The model with the trend that was estimated here, and what solving gave cause to say. */
    public Kriged estimate() {
        return Kriged.none(model, warnings);
    }

    /** The factored observations. */
    public Whitening whitening() {
        return whitening;
    }

    /** The equations, for further right-hand sides. */
    public KrigingSystem system() {
        return system;
    }

    /** The prediction of the field less its mean at every cell, row after row. */
    public double[] anomalies() {
        return system.predict(solution);
    }

    /** Predicts the field at cells that are not observed. */
    public Kriged field(int[] cells) {
        return predict(whitening.covariance, true, cells, Effort.FULL);
    }

    /** Predicts gaps under a tempered model, following the scene's local direction, smoothness and roughness. */
    public Kriged adaptedField(int[] cells) {
        return adapted(cells).kriged();
    }

    /**
     * Adapted predictions.
     *
     * @param kriged the predictions
     * @param doubts how far each was drawn back from the model's, from 0 to 1
     */
    public record Adapted(Kriged kriged, double[] doubts) {}

    /** The same with the doubts. */
    public Adapted adapted(int[] cells) {
        double[] residuals = whitening.data.design.residuals(values, solution.trend);
        return new Adaptation(this, residuals)
                .apply(predict(whitening.covariance, true, cells, Effort.QUICK), whitening.data.meanAt(mean, cells));
    }

    /** Predicts a part of the field, with or without the mean, at any cells. */
    public Kriged part(Model part, boolean withMean, int[] cells) {
        Observations data = whitening.data;
        return predict(
                Families.spectrum(part).covariance(data.rows - 1, data.cols - 1).table(), withMean, cells, Effort.FULL);
    }

    private Kriged predict(EvenTable target, boolean withMean, int[] cells, Effort effort) {
        double[] means = Vectors.pick(system.predict(solution, target), cells);
        if (withMean) {
            Vectors.addScaled(means, 1, whitening.data.meanAt(mean, cells));
        }
        double[] variances = ErrorVariances.of(whitening, target, cells, withMean, effort);
        settings.progress().report(STAGE, STEPS, STEPS);
        return new Kriged(cells, means, variances, model, warnings);
    }
}
