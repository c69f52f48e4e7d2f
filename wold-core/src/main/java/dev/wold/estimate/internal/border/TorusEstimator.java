package dev.wold.estimate.internal.border;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.rational.DistanceClasses;
import dev.wold.model.internal.rational.Factor;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.space.ValidRegion;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.run.WoldException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Maximum likelihood on the torus, for any family whose spectrum is finite at the Fourier frequencies. */
public final class TorusEstimator implements Estimator {
    /** Enough to tell one local maximum from another. */
    private static final double LOOSE = 0.01;

    private static final double[] POWERS = {1, 2, -1};

    @Override
    public Method method() {
        return Method.TORUS;
    }

    @Override
    public Optional<String> objection(Problem problem) {
        if (!problem.gaussian()) {
            return Optional.of("it is for Gaussian fields");
        }
        if (!problem.data().complete()) {
            return Optional.of("it needs a grid without gaps");
        }
        return hasPole(problem.space())
                ? Optional.of("it needs a spectrum that is finite at frequency 0, which long memory is not")
                : Optional.empty();
    }

    private static boolean hasPole(ParameterSpace space) {
        // A memory parameter that starts at 0 would hide its pole.
        double[] nudged = Arrays.stream(space.start()).map(x -> x + 1e-13).toArray();
        double atOrigin = Families.uncheckedSpectrum(space.model(nudged))
                .on(Mesh.halfTorus(1, 1))
                .log()[0];
        return !Double.isFinite(atOrigin) && ValidRegion.of(space).isEmpty();
    }

    @Override
    public Estimate estimate(Problem problem) {
        TorusLikelihood likelihood = TorusLikelihood.of(problem.data());
        Maximiser maximiser = likelihood.maximiser(problem);
        double[] start = problem.started() ? problem.space().start() : explore(problem, likelihood);
        Minimiser.Result best = maximiser.maximise(start, Maximiser.TIGHT);
        return likelihood.profile(problem.space().model(best.point)).estimate(problem, maximiser, best);
    }

    /**
     * The best of the maxima reached from several starts. A ratio's likelihood has more than one, and white noise is a
     * poor start for it, since there {@code A} and {@code B} cannot be told apart.
     */
    static double[] explore(Problem problem, TorusLikelihood likelihood) {
        ParameterSpace space = problem.space();
        Minimiser.Result best = likelihood.maximiser(problem).maximise(space.start(), LOOSE);
        for (ParameterSpace simpler : simplerSpaces(space)) {
            try {
                Minimiser.Result first =
                        likelihood.maximiser(problem.from(simpler)).maximise(simpler.start(), LOOSE);
                Minimiser.Result found =
                        likelihood.maximiser(problem).maximise(space.point(simpler.model(first.point)), LOOSE);
                best = found.value < best.value ? found : best;
            } catch (WoldException invalidWithFixedParameters) {
                // The other starts remain.
            }
        }
        return best.point;
    }

    private static List<ParameterSpace> simplerSpaces(ParameterSpace space) {
        String family = space.template().family();
        if (family.equals("power") && space.names().contains("power")) {
            return Arrays.stream(POWERS)
                    .mapToObj(power -> space.fixing(Map.of("power", power)))
                    .toList();
        }
        if (!family.equals("rsd")) {
            return List.of();
        }
        return Stream.of(
                        nearOnly(space, Integer.MAX_VALUE, 0),
                        nearOnly(space, 0, Integer.MAX_VALUE),
                        nearOnly(space, 1, 1),
                        nearOnly(space, 2, 2))
                .filter(simpler -> simpler.size() < space.size())
                .distinct()
                .toList();
    }

    /** The space with only the coefficients of {@code A} and of {@code B} within these squared distances free. */
    private static ParameterSpace nearOnly(ParameterSpace space, int reachOfA, int reachOfB) {
        return space.keeping(coordinate -> squaredLength(Factor.A, coordinate.name()) <= reachOfA
                && squaredLength(Factor.B, coordinate.name()) <= reachOfB);
    }

    private static int squaredLength(Factor factor, String parameter) {
        return Series.lagOf(factor.series(), parameter)
                .map(DistanceClasses::squaredLength)
                .orElse(0);
    }
}
