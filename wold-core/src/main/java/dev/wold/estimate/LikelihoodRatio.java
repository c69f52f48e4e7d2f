package dev.wold.estimate;

import dev.wold.estimate.internal.Nesting;
import dev.wold.model.Symmetry;
import dev.wold.run.Warning;
import java.util.List;

/** The likelihood-ratio test of a model against a larger one that holds it as a special case. Immutable. */
public final class LikelihoodRatio {
    private final Nesting test;

    private LikelihoodRatio(Nesting test) {
        this.test = test;
    }

    /** Tests two fits, in either order. They must be nested, of one grid and by one likelihood. */
    public static LikelihoodRatio of(Fit one, Fit other) {
        return new LikelihoodRatio(new Nesting(side(one), side(other)));
    }

    private static Nesting.Side side(Fit fit) {
        return new Nesting.Side(
                fit.model(),
                fit.method(),
                fit.family().symmetry().orElse(Symmetry.NONE),
                fit.logLikelihood(),
                fit.parameterCount(),
                fit.details(),
                fit.shrunk());
    }

    /** Twice the gain in log-likelihood, scaled down where a taper inflates it. */
    public double statistic() {
        return test.statistic;
    }

    /** How many more parameters the larger model has. */
    public int df() {
        return test.degreesOfFreedom;
    }

    /** The p-value from the chi-squared law. A small one rejects the smaller model. */
    public double p() {
        return test.p;
    }

    /** What limits the trust in that law. */
    public List<Warning> warnings() {
        return test.warnings;
    }
}
