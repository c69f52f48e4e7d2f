package dev.wold.predict.internal.layer;

import dev.wold.estimate.Fit;
import dev.wold.estimate.Posterior;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Mean;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.law.Kriging;
import dev.wold.run.Progress;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Predictions averaged over the draws of a posterior, as McElroy and Holan make them. The trend is not taken from the
 * draws: kriging integrates it out exactly under its flat prior.
 */
final class PosteriorMixture {
    /** With this many the average's own error is a fourteenth of the spread between the draws. */
    private static final int MOST_DRAWS = 200;
    /** A large grid takes fewer, since its draws hardly differ: about this many cells are kriged in all. */
    private static final int CELLS_IN_ALL = 100_000;

    private static final int LEAST_DRAWS = 16;
    /** Draws whose predictions are held at once. */
    private static final int BATCH = 8;

    private PosteriorMixture() {}

    /** The parameters to average over on a grid of so many cells, evenly spaced over the chains; none without a posterior. */
    static List<Map<String, Double>> draws(Fit fit, int cells) {
        return fit.posterior().map(posterior -> draws(posterior, cells)).orElse(List.of());
    }

    private static List<Map<String, Double>> draws(Posterior posterior, int cells) {
        int length = posterior.drawsPerChain();
        int all = posterior.chains() * length;
        int affordable = CELLS_IN_ALL / cells;
        int count = Math.min(all, Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, affordable)));
        Map<String, double[][]> chains = new LinkedHashMap<>();
        posterior.parameters().stream()
                .filter(name -> !Mean.isParameter(name))
                .forEach(name -> chains.put(name, posterior.draws(name)));
        return IntStream.range(0, count)
                .map(draw -> (int) ((2L * draw + 1) * all / (2L * count)))
                .mapToObj(at -> {
                    Map<String, Double> values = new LinkedHashMap<>();
                    chains.forEach((name, draws) -> values.put(name, draws[at / length][at % length]));
                    return values;
                })
                .toList();
    }

    /** The mean and variance of a prediction over the model's posterior; without one, the prediction itself. */
    static GapLaw of(FieldModel field, BiFunction<Kriging, Model, GapLaw> predictor) {
        List<Model> draws =
                field.applied().posterior().stream().map(field.model()::with).toList();
        if (draws.isEmpty()) {
            return predictor.apply(field.kriging(), field.model());
        }
        Settings settings = field.recipe().settings();
        Settings quiet = settings.withProgress(Progress.NONE);
        int[] cells = new int[0];
        double[] means = new double[0];
        double[] squares = new double[0];
        List<Warning> warnings = new ArrayList<>();
        for (int done = 0; done < draws.size(); ) {
            settings.progress().report("Averaging over the posterior", done, draws.size());
            List<Model> batch = draws.subList(done, Math.min(draws.size(), done + BATCH));
            for (GapLaw one : Parallel.map(
                    batch.size(),
                    i -> predictor.apply(
                            new Kriging(field.data(), batch.get(i), Kriging.FITTED_TOLERANCE, quiet), batch.get(i)))) {
                if (done++ == 0) {
                    cells = one.cells();
                    means = one.means().clone();
                    squares = new double[cells.length];
                }
                // Welford's update, which keeps its digits where the means lie far from 0.
                double[] offsets = Vectors.plus(one.means(), -1, means);
                Vectors.addScaled(means, 1.0 / done, offsets);
                Vectors.addScaled(squares, (done - 1.0) / done, Vectors.product(offsets, offsets));
                Vectors.addScaled(squares, 1, one.variances());
                warnings.addAll(one.warnings());
            }
        }
        return new GapLaw(field.applied())
                .at(cells, means, Vectors.scaled(squares, 1.0 / draws.size()))
                .withWarnings(Messages.oneOfEach(warnings));
    }
}
