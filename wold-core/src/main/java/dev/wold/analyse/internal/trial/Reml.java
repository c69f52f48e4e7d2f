package dev.wold.analyse.internal.trial;

import dev.wold.internal.numeric.Minimiser;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.family.Prior;
import dev.wold.run.ComputationException;
import dev.wold.run.Progress;
import dev.wold.run.WoldException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The search for the spatial coordinates at which a trial's restricted likelihood is highest. */
final class Reml implements Minimiser.Objective {
    /** A gain in log-likelihood at which the estimates are within about a thousandth of a standard error. */
    private static final double TOLERANCE = 1e-6;
    /** A larger trial seldom has two maxima, and is searched from its best start alone. */
    private static final int MOST_PLOTS_FOR_EVERY_START = 600;

    private static final int EXPECTED_ITERATIONS = 12;

    private final Terms terms;
    private final SpatialModel spatial;
    private @Nullable Found last;
    private double[] variances = new double[0];

    /** A point that was evaluated in full. */
    record Found(MixedModel model, MixedModel.Derivatives derivatives) {}

    /** The maximum, and the search's verdict. */
    record Maximum(Found found, boolean converged) {}

    private Reml(Terms terms, SpatialModel spatial) {
        this.terms = terms;
        this.spatial = spatial;
    }

    static Maximum maximise(Terms terms, SpatialModel spatial, Progress progress) {
        Reml search = new Reml(terms, spatial);
        List<double[]> starts = spatial.starts();
        if (terms.incidence.plots() > MOST_PLOTS_FOR_EVERY_START) {
            double[] values = starts.stream().mapToDouble(search::value).toArray();
            starts = List.of(starts.get(Arrays.stream(values)
                    .boxed()
                    .toList()
                    .indexOf(Arrays.stream(values).min().orElseThrow())));
        }
        Minimiser.Result best = starts.stream()
                .map(start -> Minimiser.minimise(
                        search,
                        start,
                        TOLERANCE,
                        step -> progress.report("Fitting the trial", step, Math.max(EXPECTED_ITERATIONS, step + 2))))
                .filter(result -> Double.isFinite(result.value))
                .min(Comparator.comparingDouble(result -> result.value))
                .orElseThrow(() -> new ComputationException("The likelihood of " + spatial.name()
                        + " cannot be computed for this trial. Add {@nugget}, or choose another {@family}."));
        return new Maximum(search.at(best.point), best.converged);
    }

    private double value(double[] point) {
        try {
            return -new MixedModel(terms, spatial, point, variances).logLikelihood;
        } catch (WoldException outside) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private Found at(double[] point) {
        Found found = last;
        if (found == null || !Arrays.equals(found.model.point, point)) {
            MixedModel model = new MixedModel(terms, spatial, point, variances);
            found = new Found(model, model.new Derivatives());
            variances = model.effects.variances;
            last = found;
        }
        return found;
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        Found found;
        try {
            found = at(point);
        } catch (WoldException outside) {
            return Double.POSITIVE_INFINITY;
        }
        double value = -found.model.logLikelihood;
        List<Prior> priors = spatial.priors();
        for (int i = 0; i < point.length; i++) {
            double offset = point[i] - priors.get(i).mean();
            value += priors.get(i).precision() * offset * offset / 2;
            gradient[i] = found.derivatives.gradient[i] + priors.get(i).precision() * offset;
        }
        return value;
    }

    /** The random terms' variances follow the point, so their part of the information is swept out. */
    @Override
    public double[][] curvature(double[] point) {
        double[][] information = Arrays.stream(at(point).derivatives.information)
                .map(double[]::clone)
                .toArray(double[][]::new);
        for (int k = information.length - 1; k >= point.length; k--) {
            for (int i = 0; i < k && information[k][k] > 0; i++) {
                Vectors.addScaled(information[i], -information[i][k] / information[k][k], information[k]);
            }
        }
        return Arrays.stream(information, 0, point.length)
                .map(row -> Arrays.copyOf(row, point.length))
                .toArray(double[][]::new);
    }
}
