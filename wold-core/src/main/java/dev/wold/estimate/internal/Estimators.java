package dev.wold.estimate.internal;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.bayes.BayesEstimator;
import dev.wold.estimate.internal.border.BorderEstimator;
import dev.wold.estimate.internal.border.RecurrenceEstimator;
import dev.wold.estimate.internal.border.TorusEstimator;
import dev.wold.estimate.internal.conditional.CepstrumEstimator;
import dev.wold.estimate.internal.conditional.LeastSquaresEstimator;
import dev.wold.estimate.internal.conditional.QuasiLikelihoodEstimator;
import dev.wold.estimate.internal.conditional.TwoStepEstimator;
import dev.wold.estimate.internal.conditional.YuleWalkerEstimator;
import dev.wold.estimate.internal.likelihood.ExactEstimator;
import dev.wold.estimate.internal.likelihood.FirstOrderEstimator;
import dev.wold.estimate.internal.likelihood.VecchiaEstimator;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.spectral.BandEstimator;
import dev.wold.estimate.internal.spectral.DebiasedEstimator;
import dev.wold.estimate.internal.spectral.WhittleEstimator;
import dev.wold.run.InputException;
import dev.wold.run.internal.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The registry of estimators. The more special come first. */
public final class Estimators {
    private static final List<Estimator> ALL = List.of(
            new FirstOrderEstimator(),
            new QuasiLikelihoodEstimator(),
            new TwoStepEstimator(),
            new LeastSquaresEstimator(),
            new YuleWalkerEstimator(),
            new RecurrenceEstimator(),
            new CepstrumEstimator(),
            new TorusEstimator(),
            new BorderEstimator(Method.DIRICHLET),
            new BorderEstimator(Method.NEUMANN),
            new BorderEstimator(Method.NEUMANN_CENTRED),
            new WhittleEstimator(Method.WHITTLE),
            new WhittleEstimator(Method.WHITTLE_MESH),
            new DebiasedEstimator(),
            new BandEstimator(Method.REGRESSION),
            new BandEstimator(Method.GPH),
            new BandEstimator(Method.LOCAL_WHITTLE),
            new BandEstimator(Method.AVERAGED_PERIODOGRAM),
            new BayesEstimator(),
            new ExactEstimator(Method.ML),
            new ExactEstimator(Method.REML),
            new VecchiaEstimator());

    private Estimators() {}

    /** The estimator that a method means for a problem, if one can take it. */
    public static Optional<Estimator> find(Method method, Problem problem) {
        Optional<Estimator> restricted =
                method == Method.AUTO && LargeMean.wantsReml(problem) ? first(Method.REML, problem) : Optional.empty();
        return restricted.or(() -> first(method, problem));
    }

    /** The automatic estimator, whatever the size of the mean. */
    static Optional<Estimator> usual(Problem problem) {
        return first(Method.AUTO, problem);
    }

    private static Optional<Estimator> first(Method method, Problem problem) {
        return ALL.stream()
                .filter(estimator -> method == Method.AUTO || estimator.method() == method)
                .filter(estimator -> objection(estimator, problem).isEmpty())
                .filter(estimator -> method != Method.AUTO || estimator.automatic(problem))
                .findFirst();
    }

    private static Optional<String> objection(Estimator estimator, Problem problem) {
        return problem.data().noisy() && !estimator.takesErrors()
                ? Optional.of("it cannot allow for {@errors}")
                : estimator.objection(problem);
    }

    /** The same, or an error that gives the reason and the methods that would work. */
    public static Estimator require(Method method, Problem problem) {
        return find(method, problem).orElseThrow(() -> {
            String reason = ALL.stream()
                    .filter(estimator -> estimator.method() == method)
                    .flatMap(estimator -> objection(estimator, problem).stream())
                    .reduce((special, general) -> general)
                    .orElse("it does not apply to this family");
            String usable = Arrays.stream(Method.values())
                    .filter(other -> find(other, problem).isPresent())
                    .map(Labels::of)
                    .collect(Collectors.joining(", "));
            return new InputException("The method " + Labels.of(method) + " cannot fit " + problem.family() + " here: "
                    + reason
                    + (usable.isEmpty() ? ". Use another family, such as tempered." : ". Use one of: " + usable + "."));
        });
    }

    /** Whether a method looks only near a pole. */
    static boolean isNarrowBand(Method method) {
        return ALL.stream().anyMatch(estimator -> estimator.method() == method && estimator.narrowBand());
    }
}
