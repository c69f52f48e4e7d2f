package dev.wold.estimate;

import dev.wold.estimate.internal.LargeMean;
import dev.wold.estimate.internal.Nesting;
import dev.wold.model.Symmetry;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** The likelihood-ratio test of a model against a larger one that holds it as a special case. Immutable. */
public final class LikelihoodRatio {
    private final Nesting test;
    private final Optional<FTest> wald;
    private final List<Warning> warnings;

    private LikelihoodRatio(Fit small, Fit large) {
        boolean sameMean = Set.copyOf(small.findings().freeMean())
                .equals(Set.copyOf(large.findings().freeMean()));
        boolean restricted = sameMean && small.method() == large.method();
        test = new Nesting(side(small, restricted), side(large, restricted));
        wald = wald(small, large).filter(found -> found.df1() == test.degreesOfFreedom);
        int coefficients = large.findings().freeMean().size();
        List<Warning> found = new ArrayList<>(test.warnings);
        if (!sameMean && LargeMean.is(coefficients, large.cells())) {
            found.add(new Warning(
                    "large-mean",
                    "With " + coefficients + " coefficients in the mean on " + large.cells()
                            + " cells, the likelihood ratio rejects far too often. Rely on the Wald test"
                            + (wald.isPresent() ? "" : ", with {@wald}")
                            + (large.method() == Method.REML
                                    ? "."
                                    : ", after refitting the larger model with {@method reml}.")));
        }
        warnings = List.copyOf(found);
    }

    /** Tests two fits, in either order. They must be nested, of one grid and by one likelihood. */
    public static LikelihoodRatio of(Fit one, Fit other) {
        return one.parameterCount() <= other.parameterCount()
                ? new LikelihoodRatio(one, other)
                : new LikelihoodRatio(other, one);
    }

    private static Optional<FTest> wald(Fit small, Fit large) {
        try {
            return Optional.of(large.wald(small));
        } catch (InputException notOfMeans) {
            return Optional.empty();
        }
    }

    /** A fit that chose REML by itself stands on its other likelihood, unless both fits can stay restricted. */
    private static Nesting.Side side(Fit fit, boolean restricted) {
        Method method = fit.method();
        OptionalDouble logLikelihood = fit.logLikelihood();
        if (!restricted
                && fit.details().get(LargeMean.UNRESTRICTED) instanceof Map<?, ?> usual
                && usual.get("logLikelihood") instanceof Number value) {
            method = Labels.parse(Method.class, String.valueOf(usual.get("method")));
            logLikelihood = OptionalDouble.of(value.doubleValue());
        }
        return new Nesting.Side(
                fit.model(),
                method,
                fit.family().symmetry().orElse(Symmetry.NONE),
                logLikelihood,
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
        return warnings;
    }

    /** Wald's test of the same hypothesis, if the fits differ in their means alone. It is the better where those are large. */
    public Optional<FTest> wald() {
        return wald;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "χ² %.3f on %d df, p %.4g", statistic(), df(), p());
    }
}
