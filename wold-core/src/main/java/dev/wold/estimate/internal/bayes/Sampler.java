package dev.wold.estimate.internal.bayes;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.run.ComputationException;
import dev.wold.run.internal.Parallel;
import dev.wold.run.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Several chains of the preconditioned Crank-Nicolson sampler with a Student-t reference. The proposal
 * {@code z′ = √(1−β²)·z + β·noise} leaves the reference unchanged, so only the posterior's departure from it causes
 * rejections. The reference starts as the Laplace approximation. Where that is good, {@code β} is 1 and accepted draws
 * are independent; elsewhere the warm-up moves the reference and shortens the step.
 */
public final class Sampler {
    /** Of the t proposal: fewer reach a heavy tail sooner, and are refused more often near the mode. */
    private static final int DEGREES_OF_FREEDOM = 24;
    /** The share of moves that the warm-up aims at: longer steps are refused more often. */
    private static final double TARGET_ACCEPTANCE = 0.3;
    /** Chains start this much wider than the posterior, so that R-hat can see a failure to mix. */
    private static final double OVERDISPERSION = 1.5;

    private static final double ADAPTATION_RATE = 0.1;
    /** The reference counts as so many accepted draws per coordinate when the warm-up revises it. */
    private static final int REFERENCE_WEIGHT = 15;

    /**
     * The posterior at one point.
     *
     * @param point the coordinates
     * @param logDensity the log density, up to a constant
     * @param draw completes a draw of all parameters
     */
    public record State(double[] point, double logDensity, Function<UniformRandomProvider, double[]> draw) {}

    private final Function<double[], Optional<State>> posterior;
    private final List<Chain> chains = new ArrayList<>();
    private double[] centre;
    private double[][] covariance;
    private Cholesky root;

    /** Starts chains more widely than a normal approximation suggests. The posterior is empty where its density is 0. */
    public Sampler(
            Function<double[], Optional<State>> posterior, double[] mode, double[][] covariance, int count, long seed) {
        this.posterior = posterior;
        this.centre = mode;
        this.covariance = covariance;
        this.root = Cholesky.of(covariance).orElseThrow();
        for (int chain = 0; chain < count; chain++) {
            chains.add(new Chain(Seeds.generator(seed, chain)));
        }
    }

    /** Runs every chain for some steps while tuning its step, and then revises the reference from where they went. */
    public void warmUp(int steps) {
        List<double[]> points = Parallel.map(
                        chains.size(), chain -> chains.get(chain).run(steps, true))
                .stream()
                .flatMap(states -> states.subList(steps / 4, steps).stream())
                .map(State::point)
                .toList();
        // A short step moves only so far towards an independent draw.
        double independent = chains.stream()
                .mapToDouble(chain -> 0.75 * chain.accepted * chain.step * chain.step / 2)
                .sum();
        double share = independent / (independent + REFERENCE_WEIGHT * Math.max(1, centre.length));
        double[] mean = new double[centre.length];
        points.forEach(point -> Vectors.addScaled(mean, 1.0 / points.size(), point));
        double[] moved =
                Vectors.plus(centre, independent / (independent + REFERENCE_WEIGHT), Vectors.plus(mean, -1, centre));
        double[][] spread = Matrices.gram(Matrices.transpose(
                points.stream().map(point -> Vectors.plus(point, -1, moved)).toArray(double[][]::new)));
        Arrays.setAll(
                spread, i -> Vectors.plus(Vectors.scaled(covariance[i], 1 - share), share / points.size(), spread[i]));
        centre = moved;
        covariance = spread;
        root = Cholesky.of(covariance).orElse(root);
        chains.forEach(chain -> chain.accepted = 0);
    }

    /** The next draws, by chain, draw and parameter. */
    public List<List<double[]>> sample(int draws) {
        return Parallel.map(chains.size(), index -> {
            Chain chain = chains.get(index);
            return chain.run(draws, false).stream()
                    .map(state -> state.draw.apply(chain.random))
                    .toList();
        });
    }

    /** The proposals accepted since the warm-up. */
    public int accepted() {
        return chains.stream().mapToInt(chain -> chain.accepted).sum();
    }

    /** Independent standard normal numbers. */
    public static double[] noise(UniformRandomProvider random, int count) {
        return ZigguratSampler.NormalizedGaussian.of(random).samples(count).toArray();
    }

    private final class Chain {
        final UniformRandomProvider random;
        State state;
        double step = 1;
        int accepted;

        Chain(UniformRandomProvider random) {
            this.random = random;
            Optional<State> start = Optional.empty();
            for (double spread = OVERDISPERSION; start.isEmpty() && spread > 1e-3; spread *= 0.8) {
                start = posterior.apply(Vectors.plus(centre, spread, root.colour(noise(random, centre.length))));
            }
            this.state = start.or(() -> posterior.apply(centre))
                    .orElseThrow(() ->
                            new ComputationException("The posterior cannot be computed at its mode. Add {@nugget}."));
        }

        List<State> run(int steps, boolean tuning) {
            List<State> states = new ArrayList<>();
            for (int i = 0; i < steps; i++) {
                boolean moved = advance();
                accepted += moved ? 1 : 0;
                if (tuning) {
                    step = Math.min(1, step * Math.exp(ADAPTATION_RATE * ((moved ? 1 : 0) - TARGET_ACCEPTANCE)));
                }
                states.add(state);
            }
            return states;
        }

        private boolean advance() {
            double[] from = root.whiten(Vectors.plus(state.point, -1, centre));
            double[] chi = noise(random, DEGREES_OF_FREEDOM + from.length);
            double scale = Math.sqrt((DEGREES_OF_FREEDOM + Vectors.dot(from, from)) / Vectors.dot(chi, chi));
            double[] to = Vectors.plus(
                    Vectors.scaled(from, Math.sqrt(1 - step * step)), step * scale, noise(random, from.length));
            double threshold = state.logDensity - logReference(from) + logReference(to) + Math.log(random.nextDouble());
            Optional<State> next = posterior
                    .apply(Vectors.plus(centre, 1, root.colour(to)))
                    .filter(proposal -> proposal.logDensity > threshold);
            state = next.orElse(state);
            return next.isPresent();
        }

        private static double logReference(double[] z) {
            return -(DEGREES_OF_FREEDOM + z.length) / 2.0 * Math.log1p(Vectors.dot(z, z) / DEGREES_OF_FREEDOM);
        }
    }
}
