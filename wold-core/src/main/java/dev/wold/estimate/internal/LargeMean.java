package dev.wold.estimate.internal;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Labels;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A mean with so many coefficients that maximum likelihood takes the field for quieter than it is. */
public final class LargeMean {
    /** The detail that holds the {@code method} and {@code logLikelihood} that an automatic REML fit passed over. */
    public static final String UNRESTRICTED = "unrestricted";

    /** Maximum likelihood lowers the variance by the coefficients' share of the cells; from 4% intervals feel it. */
    private static final int CELLS_PER_COEFFICIENT = 25;
    /** A plane is no large mean on any grid. */
    private static final int LEAST_COEFFICIENTS = 4;
    /** The exact likelihood takes about a second for each step of its search on this many. */
    private static final int MOST_CELLS = 2500;

    private LargeMean() {}

    /** Whether so many coefficients are many for so many cells. */
    public static boolean is(int coefficients, int cells) {
        return coefficients >= LEAST_COEFFICIENTS && coefficients * CELLS_PER_COEFFICIENT >= cells;
    }

    /** Whether the automatic method is REML, if that takes the problem. */
    static boolean wantsReml(Problem problem) {
        int cells = problem.data().count();
        return cells <= MOST_CELLS && is(problem.data().design.names().size(), cells);
    }

    /** Restricted likelihoods cannot compare means, so a fit that chose REML by itself also keeps one that can. */
    static Optional<Map<String, Object>> unrestricted(Scored best) {
        Problem problem = best.problem();
        if (best.method() != Method.REML
                || problem.options().method() != Method.AUTO
                || !problem.options().standardErrors()
                || problem.space().shrunk()) {
            return Optional.empty();
        }
        try {
            Problem started =
                    problem.from(problem.space().startingAt(best.estimate().model()));
            return Estimators.usual(started).flatMap(usual -> usual.estimate(started).logLikelihood().stream()
                    .mapToObj(value -> Collections.<String, Object>unmodifiableMap(new TreeMap<>(
                            Map.of("method", Labels.of(usual.method()), "logLikelihood", value + best.logJacobian()))))
                    .findFirst());
        } catch (WoldException noMaximum) {
            return Optional.empty();
        }
    }
}
