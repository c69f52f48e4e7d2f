package dev.wold.estimate.internal;

import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.run.InputException;
import dev.wold.run.internal.Labels;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses an option that the chosen method would ignore. */
final class MethodOptions {
    private static final Set<Method> TAPERED = EnumSet.of(
            Method.WHITTLE,
            Method.WHITTLE_MESH,
            Method.WHITTLE_DEBIASED,
            Method.REGRESSION,
            Method.GPH,
            Method.LOCAL_WHITTLE,
            Method.AVERAGED_PERIODOGRAM);
    private static final Set<Method> BANDED =
            EnumSet.of(Method.REGRESSION, Method.GPH, Method.LOCAL_WHITTLE, Method.AVERAGED_PERIODOGRAM);
    private static final Set<Method> SANDWICHED = EnumSet.of(
            Method.ML,
            Method.REML,
            Method.VECCHIA,
            Method.WHITTLE,
            Method.WHITTLE_MESH,
            Method.WHITTLE_DEBIASED,
            Method.TORUS,
            Method.DIRICHLET,
            Method.NEUMANN);

    private MethodOptions() {}

    static void check(Method method, Problem problem) {
        FitOptions options = problem.options();
        require(options.taper() > 0, "{@taper}", TAPERED, method);
        require(!options.bandwidth().isEmpty(), "{@bandwidth}", BANDED, method);
        require(options.sandwich(), "{@sandwich}", SANDWICHED, method);
        if (options.sandwich() && !problem.gaussian()) {
            throw new InputException("{@sandwich} corrects a Gaussian likelihood, and "
                    + problem.family().name() + " has a likelihood of its own. Leave it out.");
        }
    }

    private static void require(boolean given, String option, Set<Method> takers, Method method) {
        if (given && !takers.contains(method)) {
            throw new InputException(option + " has no effect on the method " + Labels.of(method)
                    + ". Leave it out, or choose {@method} from: "
                    + takers.stream().map(Labels::of).collect(Collectors.joining(", ")) + ".");
        }
    }
}
