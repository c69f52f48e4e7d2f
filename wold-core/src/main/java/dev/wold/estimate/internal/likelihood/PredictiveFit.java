package dev.wold.estimate.internal.likelihood;

import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Guess;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.internal.kriging.Pyramid;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The shrunk fit of the default fill, which only serves to predict. Under a normal likelihood a few rough patches would
 * decide the model. Here each cell's error is measured against the roughness of the neighbours that predict it, and
 * follows Student's law, so that every part of the scene has a like say in the model's shape. Its level is then set to
 * the mean square error, as the normal likelihood would set it.
 */
public final class PredictiveFit implements VecchiaLikelihood.Law {
    /** Tails that discount an edge, at a loss of 5% in efficiency on a normal field. */
    private static final double FREEDOM = 8;
    /** No block counts as calmer than this share of the mean, or flat ground would decide the model instead. */
    private static final double LEAST_SCALE = 0.02;
    /** Roughness is compared within a level of the pyramid, and the few cells from this level up are taken together. */
    private static final int POOLED_LEVEL = 4;
    /** Per parameter, in units of the sampling noise: the search stops well within that noise. */
    private static final double TOLERANCE = 0.01;
    /** The same from a guess, where the last steps would change no prediction. */
    private static final double GUESS_TOLERANCE = 0.03;
    /** The precision that a trusted guess adds to each prior: it steadies small grids, and larger ones overrule it. */
    private static final double TRUST = 2;
    /** Real grids need 5 to 30 evaluations. Only data that some model predicts exactly go on gaining. */
    private static final int PATIENCE = 50;
    /** Errors within this multiple of the dither leave nothing to gain, wherever the search has stopped. */
    private static final double NOISE_FREE = 10;

    private final Observations data;
    private final BlockSample sample;
    private final VecchiaLikelihood likelihood;
    private final double[] weights;
    private final double[] scales;

    private PredictiveFit(Problem problem, int budget) {
        this.data = problem.data();
        this.sample = new BlockSample(
                data, budget, Pyramid.FILL_ORDER, problem.options().settings().seed());
        this.likelihood = new VecchiaLikelihood(data, sample);
        likelihood.useResiduals(Dither.added(data, data.values));
        this.weights = sample.weights.clone();
        this.scales = new double[sample.size];
        for (int block = 0; block < sample.size; block++) {
            weights[block] = isFlat(block) ? 0 : weights[block];
        }
    }

    /** Fits a shrunk problem from its space's start, on a sample of about so many cells; or from a guess. */
    public static Estimate of(Problem problem, int budget) {
        return new PredictiveFit(
                        problem, problem.options().guess().map(Guess::cells).orElse(budget))
                .estimate(problem);
    }

    /** Equal neighbours, such as dry ground, predict the same under every model and say nothing of its shape. */
    private boolean isFlat(int block) {
        int first = block * BlockSample.NEIGHBOURS;
        for (int k = 1; k < sample.counts[block]; k++) {
            if (data.values[sample.neighbours[first + k]] != data.values[sample.neighbours[first]]) {
                return false;
            }
        }
        return sample.counts[block] == BlockSample.NEIGHBOURS;
    }

    private Estimate estimate(Problem problem) {
        ParameterSpace space = problem.space();
        Optional<Guess> guess = problem.options().guess();
        double[] start = likelihood.levelled(
                space, guess.map(given -> space.point(given.shape())).orElseGet(space::start));
        findScales();
        likelihood.useLaw(this);
        double noise = sample.designEffect();
        List<Prior> priors =
                priors(space, start, noise, guess.filter(Guess::trusted).isPresent());
        double share = Vectors.sum(weights) / data.count() * (FREEDOM + 1) / (FREEDOM + 3);
        Maximiser maximiser = new Maximiser(problem, likelihood, priors) {
            @Override
            protected double[][] information(double[] point) {
                double[][] information = super.information(point);
                Arrays.stream(information).forEach(row -> Vectors.scale(row, share));
                return information;
            }

            @Override
            public int patience() {
                return PATIENCE;
            }
        };
        Minimiser.Result best =
                maximiser.maximise(start, noise * (guess.isPresent() ? GUESS_TOLERANCE : TOLERANCE) * space.size());
        // Kriging goes on to estimate the trend exactly, so a pass over all cells is saved.
        double[] point = likelihood.levelled(space, best.point);
        return Estimate.of(
                        space.model(point).with(data.mean()),
                        OptionalDouble.of(likelihood.meanDensity(!Arrays.equals(point, best.point)) * data.count()),
                        best.converged || likelihood.medianError() < NOISE_FREE * Dither.deviation(data),
                        () -> Uncertainty.NONE)
                .withDetail("sampledCells", sample.size)
                .withDetail("evaluations", best.evaluations);
    }

    /**
     * A weighted sample knows no more than its own cells do, so the priors are strengthened by its noise. Not so that of a
     * range, which is learnt from the coarse levels: they enter whole, and wide gaps would sag towards the mean.
     */
    private static List<Prior> priors(ParameterSpace space, double[] start, double noise, boolean trusted) {
        List<Prior> priors = new ArrayList<>();
        for (Prior prior : space.priors()) {
            int at = priors.size();
            double strength = space.coordinates().get(at).domain().logarithmic() ? 1 : noise;
            priors.add(
                    trusted && prior.precision() > 0
                            ? new Prior(start[at], (prior.precision() + TRUST) * strength)
                            : new Prior(prior.mean(), prior.precision() * strength));
        }
        return priors;
    }

    /** Each level keeps a mean scale of 1, so that the model must still match how variation grows with distance. */
    private void findScales() {
        double[] roughness = likelihood.roughness();
        double[] sums = new double[POOLED_LEVEL + 1];
        int[] counts = new int[sums.length];
        for (int block = 0; block < scales.length; block++) {
            sums[level(block)] += roughness[block];
            counts[level(block)]++;
        }
        for (int block = 0; block < scales.length; block++) {
            double mean = sums[level(block)] / counts[level(block)];
            scales[block] = mean > 0 ? (roughness[block] / mean + LEAST_SCALE) / (1 + LEAST_SCALE) : 1;
        }
    }

    private int level(int block) {
        return Math.min(POOLED_LEVEL, sample.levels[block]);
    }

    @Override
    public double weight(int block) {
        return weights[block];
    }

    @Override
    public double loss(int block, double squared) {
        return (FREEDOM + 1) * Math.log1p(squared / scales[block] / FREEDOM);
    }

    @Override
    public double slope(int block, double squared) {
        return (FREEDOM + 1) / (FREEDOM * scales[block] + squared);
    }
}
