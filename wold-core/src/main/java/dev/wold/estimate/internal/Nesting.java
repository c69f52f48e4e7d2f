package dev.wold.estimate.internal;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.Transform;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Labels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** The likelihood-ratio test between two fits, live or saved, with the checks that it means something. */
public final class Nesting {
    /** Optimisers may leave the larger model's log-likelihood this far below the smaller's. */
    static final double SLACK = 0.05;

    /** The {@link MeanAllowance} may lower it by this much more. */
    private static final double ALLOWANCE = 0.5;

    /** The pairs of different families in which the first is a special case of the second. */
    private static final Set<List<String>> WITHIN = Set.of(
            List.of("exp", "fexp"),
            List.of("exp", "tempered"),
            List.of("car", "rsd"),
            List.of("dc", "rsd"),
            List.of("car", "power"),
            List.of("sar", "power"),
            List.of("arma", "rcar"));

    /** Parameters whose absence puts the smaller model on the edge of the larger, or leaves others undetermined. */
    private static final String IRREGULAR = ".*(nugget|kappa|arVariance.*|arch.*)";

    private static final String OFF_AXIS = ".*\\[[1-9]\\d*,-?[1-9]\\d*]";

    /**
     * What the test needs of a fit.
     *
     * @param model its model
     * @param method its method
     * @param symmetry its symmetry
     * @param logLikelihood its log-likelihood, if it has one
     * @param parameterCount how many parameters it estimated
     * @param details its details, of which {@code checksum}, {@code fixed}, {@code taper} and the inflation are read
     * @param shrunk whether priors shrank it
     */
    public record Side(
            Model model,
            Method method,
            Symmetry symmetry,
            OptionalDouble logLikelihood,
            int parameterCount,
            Map<String, Object> details,
            boolean shrunk) {
        List<?> fixed() {
            return details.get("fixed") instanceof List<?> names ? names : List.of();
        }
    }

    /** Twice the gain in log-likelihood, over a taper's inflation. */
    public final double statistic;

    public final int degreesOfFreedom;
    public final double p;
    public final List<Warning> warnings;

    /** Tests the fit with fewer parameters against the other. */
    public Nesting(Side one, Side other) {
        Side small = one.parameterCount <= other.parameterCount ? one : other;
        Side large = one.parameterCount <= other.parameterCount ? other : one;
        requireComparable(small, large);
        requireNested(small, large);
        double gain = large.logLikelihood.orElseThrow() - small.logLikelihood.orElseThrow();
        statistic = 2 * Math.max(0, gain) / (large.details.get(Scored.INFLATION) instanceof Double factor ? factor : 1);
        degreesOfFreedom = large.parameterCount - small.parameterCount;
        p = ChiSquaredDistribution.of(degreesOfFreedom).survivalProbability(statistic);
        List<Warning> found = new ArrayList<>();
        if (gain < -SLACK - (Memory.limits(large.model).isEmpty() ? 0 : ALLOWANCE)) {
            found.add(
                    new Warning(
                            "not-converged",
                            "The larger model fits worse than the smaller, so its search missed the maximum. Refit it with {@model} from other values."));
        }
        Map<String, Double> kept = stated(small.model);
        if (stated(large.model).keySet().stream()
                .anyMatch(name -> name.matches(IRREGULAR)
                        && kept.getOrDefault(name, 0.0) == 0
                        && !large.fixed().contains(name))) {
            found.add(new Warning(
                    "boundary",
                    "The smaller model lies on the edge of the larger, where the chi-squared law is only a guide."));
        }
        warnings = List.copyOf(found);
    }

    private static void requireComparable(Side small, Side large) {
        for (Side side : List.of(small, large)) {
            if (side.logLikelihood.isEmpty() || side.method == Method.BAYES) {
                throw new InputException("The method " + Labels.of(side.method)
                        + " does not maximise a likelihood. Refit with {@method ml}, vecchia or whittle.");
            }
            if (side.shrunk) {
                throw new InputException(
                        "A shrunk fit does not maximise its likelihood. Refit it with {@order}, or compare the means with {@wald}.");
            }
        }
        if (small.method != large.method || !Objects.equals(small.details.get("taper"), large.details.get("taper"))) {
            throw new InputException("The fits have different likelihoods, " + Labels.of(small.method) + " and "
                    + Labels.of(large.method)
                    + ", or different tapers. Refit both in the same way, or compare their means with {@wald}.");
        }
        if (!Objects.equals(small.details.get("checksum"), large.details.get("checksum"))) {
            throw new InputException("The fits are of different grids. Fit both models to the same one.");
        }
        if (small.method == Method.REML
                && !Mean.coefficients(small.model)
                        .keySet()
                        .equals(Mean.coefficients(large.model).keySet())) {
            throw new InputException("Restricted likelihoods cannot compare trends. Use the Wald test, with {@wald}.");
        }
    }

    private static void requireNested(Side small, Side large) {
        if (small.parameterCount == large.parameterCount) {
            throw notNested("both have " + small.parameterCount + " parameters");
        }
        requireSameKind(small.model, large.model);
        Map<String, Double> smaller = stated(small.model);
        Map<String, Double> larger = stated(large.model);
        smaller.forEach((name, value) -> {
            if (value != 0 && !larger.containsKey(name)) {
                throw notNested("only the smaller has " + name);
            }
            // A separable model states the products of its coefficients, but cannot free them.
            if (large.symmetry == Symmetry.SEPARABLE
                    && small.symmetry != Symmetry.SEPARABLE
                    && value != 0
                    && name.matches(OFF_AXIS)) {
                throw notNested("only the larger has separable symmetry");
            }
        });
        larger.forEach((name, value) -> {
            boolean held = large.fixed().contains(name) || Mean.isEffect(name);
            if (held && Double.compare(value + 0.0, smaller.getOrDefault(name, 0.0) + 0.0) != 0) {
                throw notNested("only the larger holds " + name + " at " + value);
            }
            if (!held && !smaller.getOrDefault(name, 0.0).equals(tiedTo(name, large.symmetry, smaller))) {
                throw notNested("only the larger has " + Labels.of(large.symmetry) + " symmetry");
            }
        });
    }

    /** The value that a symmetry would give a coefficient, among some parameters. */
    private static double tiedTo(String name, Symmetry symmetry, Map<String, Double> parameters) {
        String series = name.substring(0, Math.max(0, name.indexOf('[')));
        String image = Series.lagOf(series, name)
                .map(lag -> Series.name(series, ParameterSpace.representative(symmetry, lag)))
                .orElse(name);
        return parameters.getOrDefault(image, 0.0);
    }

    private static void requireSameKind(Model small, Model large) {
        if (!small.family().equals(large.family()) && !WITHIN.contains(List.of(small.family(), large.family()))) {
            throw notNested(small.family() + " is not a special case of " + large.family());
        }
        if (small.transform() != large.transform()
                && !(small.transform() == Transform.LOG && large.transform() == Transform.BOXCOX)) {
            throw notNested("their transforms differ");
        }
        if (Memory.in(small).isPresent() && !memory(small).equals(memory(large))) {
            throw notNested("their kinds of memory differ");
        }
        if (small.parts().size() != large.parts().size()) {
            throw notNested("they have different parts");
        }
        for (int p = 0; p < small.parts().size(); p++) {
            requireSameKind(small.parts().get(p), large.parts().get(p));
        }
    }

    private static String memory(Model model) {
        return model.options().getOrDefault(Memory.OPTION, Memory.in(model).isPresent() ? "isotropic" : "");
    }

    private static Map<String, Double> stated(Model model) {
        Map<String, Double> all = new LinkedHashMap<>(model.parameters());
        for (int p = 0; p < model.parts().size(); p++) {
            String prefix = FamilyDefinition.partPrefix(p);
            stated(model.parts().get(p))
                    .forEach((name, value) ->
                            all.merge(Mean.isParameter(name) ? name : prefix + name, value, Double::sum));
        }
        return all;
    }

    private static InputException notNested(String reason) {
        return new InputException("The models are not nested: " + reason + ". Compare their aic or bic instead.");
    }
}
