package dev.wold.predict.internal.law;

import dev.wold.internal.kriging.ErrorVariances;
import dev.wold.internal.kriging.ErrorVariances.Effort;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.kriging.Pyramid;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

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
        this(data, model, tolerance, settings, whitening -> data.values);
    }

    /** The same, given what makes the values that kriging sees. */
    public Kriging(
            Observations data, Model model, double tolerance, Settings settings, Function<Whitening, double[]> seen) {
        this.settings = settings;
        settings.progress().report(STAGE, 0, STEPS);
        Covariance covariance = Families.spectrum(model).covariance(data.rows - 1, data.cols - 1);
        int neighbours = tolerance < FITTED_TOLERANCE ? VecchiaChain.NEIGHBOURS : LOOSE_NEIGHBOURS;
        this.whitening = new Whitening(data, covariance.table(), Pyramid.FILL_ORDER, neighbours);
        settings.progress().report(STAGE, 1, STEPS);
        this.system = new KrigingSystem(whitening);
        this.values = seen.apply(whitening);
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
    public GapLaw estimate() {
        return new GapLaw(AppliedModel.of(model, Use.FITTED)).withWarnings(warnings);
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

    /** The values that were kriged, less their trend. */
    public double[] residuals() {
        return whitening.data.design.residuals(values, solution.trend);
    }

    /** The observed cells that kriging saw with other values than their own. */
    public IntStream moved() {
        Observations data = whitening.data;
        return IntStream.range(0, values.length)
                .filter(i -> values[i] != data.values[i])
                .map(i -> data.cells[i]);
    }

    /** The trend at some cells. */
    public double[] trend(int[] cells) {
        return whitening.data.meanAt(mean, cells);
    }

    /** Predicts the field at cells that are not observed. */
    public GapLaw field(int[] cells, Effort effort) {
        return predict(whitening.covariance, true, cells, effort);
    }

    /** Predicts a part of the field, with or without the mean, at any cells. */
    public GapLaw part(Model part, boolean withMean, int[] cells) {
        Observations data = whitening.data;
        return predict(
                Families.spectrum(part).covariance(data.rows - 1, data.cols - 1).table(), withMean, cells, Effort.FULL);
    }

    private GapLaw predict(EvenTable target, boolean withMean, int[] cells, Effort effort) {
        double[] means = Vectors.pick(system.predict(solution, target), cells);
        if (withMean) {
            Vectors.addScaled(means, 1, trend(cells));
        }
        double[] variances = ErrorVariances.of(whitening, target, cells, withMean, effort);
        settings.progress().report(STAGE, STEPS, STEPS);
        return estimate().at(cells, means, variances);
    }
}
