package dev.wold.analyse.internal.trial;

import dev.wold.analyse.internal.trial.field.FieldModels;
import dev.wold.internal.numeric.Blocks;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.family.Prior;
import dev.wold.run.ComputationException;
import dev.wold.run.Progress;
import dev.wold.run.WoldException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The search for the point of the fields' models at which a trial's restricted likelihood is highest. */
final class Reml implements Minimiser.Objective {
    /** A gain in log-likelihood at which the estimates are within about a thousandth of a standard error. */
    static final double TOLERANCE = 1e-6;
    /** A gain at which maxima can be ranked and tested, in about half the steps. */
    static final double ROUGH_TOLERANCE = 3e-3;
    /** With more plots to each set of parameters there are seldom two maxima, and the best start alone is searched. */
    private static final int MOST_PLOTS_FOR_EVERY_START = 600;

    private static final int EXPECTED_ITERATIONS = 12;

    private final Terms terms;
    private final FieldModels models;
    private final Progress progress;
    private @Nullable MixedModel last;

    /** The maximum, and the search's verdict. */
    record Maximum(MixedModel model, boolean converged) {}

    private Reml(Terms terms, FieldModels models, Progress progress) {
        this.progress = progress;
        this.terms = terms;
        this.models = models;
    }

    static Maximum maximise(
            Terms terms, FieldModels models, List<double[]> starts, double tolerance, Progress progress) {
        Reml search = new Reml(terms, models, progress);
        List<double[]> tried = starts;
        if (starts.size() > 1 && terms.lines.length > MOST_PLOTS_FOR_EVERY_START * models.copies()) {
            List<Double> values = starts.stream().map(search::value).toList();
            tried = List.of(starts.get(values.indexOf(Collections.min(values))));
        }
        double first = tried.size() > 1 ? Math.max(tolerance, ROUGH_TOLERANCE) : tolerance;
        Minimiser.Result best = tried.stream()
                .map(start -> search.from(start, first))
                .filter(result -> Double.isFinite(result.value))
                .min(Comparator.comparingDouble(result -> result.value))
                .orElseThrow(() -> new ComputationException(
                        "The likelihood of " + models.model().name()
                                + " cannot be computed for this trial. Add {@nugget}, or choose another {@family}."));
        Minimiser.Result polished = first > tolerance ? search.from(best.point, tolerance) : best;
        return new Maximum(search.at(polished.point), polished.converged);
    }

    private Minimiser.Result from(double[] start, double tolerance) {
        return Minimiser.minimise(
                this,
                start,
                tolerance,
                step -> progress.report("Fitting the trial", step, Math.max(EXPECTED_ITERATIONS, step + 2)));
    }

    private double value(double[] point) {
        try {
            return -at(point).logLikelihood;
        } catch (WoldException outside) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private MixedModel at(double[] point) {
        MixedModel model = last;
        if (model == null || !Arrays.equals(model.point, point)) {
            model = new MixedModel(terms, models, point, model == null ? new double[0] : model.effects.variances);
            last = model;
        }
        return model;
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        double value;
        try {
            value = -at(point).logLikelihood;
            System.arraycopy(at(point).gradient(), 0, gradient, 0, point.length);
        } catch (WoldException outside) {
            return Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i < point.length; i++) {
            Prior prior = models.prior(i);
            double offset = point[i] - prior.mean();
            value += prior.precision() * offset * offset / 2;
            gradient[i] += prior.precision() * offset;
        }
        return value;
    }

    /** The random terms' variances follow the point, so their part of the information is swept out. */
    @Override
    public double[][] curvature(double[] point) {
        MixedModel model = at(point);
        double[][] information = new Information(model, model.varying()).average();
        for (int k = information.length - 1; k >= point.length; k--) {
            for (int i = 0; i < k && information[k][k] > 0; i++) {
                Vectors.addScaled(information[i], -information[i][k] / information[k][k], information[k]);
            }
        }
        return Blocks.columns(Arrays.copyOf(information, point.length), 0, point.length);
    }
}
