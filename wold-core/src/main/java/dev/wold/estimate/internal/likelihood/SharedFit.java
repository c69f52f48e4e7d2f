package dev.wold.estimate.internal.likelihood;

import dev.wold.estimate.FitOptions;
import dev.wold.estimate.internal.problem.Likelihood;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The default model for many like grids at little cost: one shape for all, and a short refinement for each. */
public final class SharedFit {
    private static final int SHAPE_BUDGET = 6000;
    private static final int OWN_BUDGET = 3000;
    private static final int LEAST_TO_REFINE = 2000;
    private static final double SHAPE_TOLERANCE = 0.02;
    private static final double OWN_TOLERANCE = 0.05;
    private static final double HOLD = 10;
    private static final String LEVEL = "theta[0,0]";

    private SharedFit() {}

    /** The shape that fits some grids best when each has a variance of its own. */
    public static Model shape(List<Observations> grids, long seed) {
        Problem problem = problem(grids.get(0));
        ParameterSpace space = problem.space();
        Model start = space.template();
        List<VecchiaLikelihood> likelihoods = new ArrayList<>();
        double effect = 0;
        for (Observations data : grids) {
            BlockSample sample = new BlockSample(data, SHAPE_BUDGET / grids.size(), seed);
            VecchiaLikelihood likelihood = new VecchiaLikelihood(data, sample);
            likelihood.useResiduals(Vectors.scaled(data.values, 1 / Math.sqrt(likelihood.meanSquaredResidual(start))));
            likelihoods.add(likelihood);
            effect += sample.designEffect() / grids.size();
        }
        Likelihood mean = (model, names, gradient) -> {
            double sum = 0;
            Arrays.fill(gradient, 0);
            for (VecchiaLikelihood likelihood : likelihoods) {
                double[] own = new double[gradient.length];
                sum += likelihood.evaluate(model, names, own);
                Vectors.addScaled(gradient, 1.0 / grids.size(), own);
            }
            return sum / grids.size();
        };
        return space.model(new Maximiser(problem, mean)
                .maximise(space.start(), SHAPE_TOLERANCE * effect * space.size() / grids.size())
                .point);
    }

    private static Problem problem(Observations data) {
        Family family = Family.tempered()
                .withOrder(Families.named("tempered")
                        .shrunkOrder(data.rows, data.cols)
                        .orElseThrow());
        return new Problem(data, family, ParameterSpace.of(family, true), FitOptions.defaults(), true);
    }

    /** One grid's own model, near the shape. */
    public static Model refine(Model shape, Observations data, long seed) {
        Problem problem = problem(data);
        BlockSample sample = new BlockSample(data, OWN_BUDGET, seed);
        VecchiaLikelihood likelihood = new VecchiaLikelihood(data, sample);
        Model scaled =
                shape.with(Map.of(LEVEL, shape.parameter(LEVEL) + Math.log(likelihood.meanSquaredResidual(shape))));
        if (data.count() < LEAST_TO_REFINE) {
            return scaled;
        }
        ParameterSpace space = problem.space().startingAt(scaled);
        double[] start = space.start();
        List<Prior> priors = new ArrayList<>(space.priors());
        for (int i = 0; i < start.length; i++) {
            priors.set(
                    i,
                    new Prior(
                            start[i],
                            priors.get(i).precision() == 0
                                    ? 0
                                    : (priors.get(i).precision() + HOLD) * sample.designEffect()));
        }
        return space.model(new Maximiser(problem.from(space), likelihood, priors)
                .maximise(start, OWN_TOLERANCE * sample.designEffect() * space.size())
                .point);
    }
}
