package dev.wold.estimate.internal.border;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.SpectralInformation;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.spectrum.Mesh;
import java.util.Optional;
import java.util.Set;

/**
 * Maximum likelihood for a CAR or SAR under a condition at the border.
 *
 * @param method {@code DIRICHLET}, {@code NEUMANN} or {@code NEUMANN_CENTRED}
 */
public record BorderEstimator(Method method) implements Estimator {
    /** Multiplications per factorisation of the band: order 5 on 200 × 200 cells. */
    private static final double MAX_WORK = 4e9;

    private static final int MAX_BANDED_CELLS = 250_000;

    @Override
    public Optional<String> objection(Problem problem) {
        Model model = problem.space().template();
        if (!Set.of("car", "sar").contains(model.family())
                || model.parameter(Families.NUGGET.name()) != 0
                || Memory.in(model).isPresent()) {
            return Optional.of("it is for the families car and sar without a nugget or long memory");
        }
        if (!problem.data().complete()) {
            return Optional.of("it needs a grid without gaps");
        }
        return BorderLikelihood.isDiagonal(problem.space(), method != Method.DIRICHLET)
                        || (BorderLikelihood.bandWork(problem) <= MAX_WORK
                                && problem.data().count() <= MAX_BANDED_CELLS)
                ? Optional.empty()
                : Optional.of("on a grid this large it needs {@symmetry reflection} or complete"
                        + (method != Method.DIRICHLET ? "" : ", and order 1 or 2"));
    }

    @Override
    public Estimate estimate(Problem problem) {
        BorderLikelihood likelihood = new BorderLikelihood(problem, method);
        Mesh mesh = likelihood.eigenFrequencies();
        double[] rootWeights = mesh.tabulate((row, col) -> 0.5);
        Maximiser maximiser = new Maximiser(problem, likelihood) {
            @Override
            protected double[][] information(double[] point) {
                return new SpectralInformation(mesh, rootWeights).at(problem.space(), point);
            }
        };
        Minimiser.Result best = maximiser.maximise(start(problem), Maximiser.TIGHT);
        return likelihood.profile(problem.space().model(best.point)).estimate(problem, maximiser, best);
    }

    /** The torus fit, drawn in a little: next to the edge the symmetrised Neumann precision need not be positive. */
    private static double[] start(Problem problem) {
        double[] own = problem.space().start();
        return TorusPilot.start(problem)
                .map(pilot -> Vectors.plus(pilot, 0.02, Vectors.plus(own, -1, pilot)))
                .orElse(own);
    }
}
