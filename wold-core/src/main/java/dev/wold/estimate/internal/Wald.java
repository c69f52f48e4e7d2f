package dev.wold.estimate.internal;

import dev.wold.estimate.FTest;
import dev.wold.estimate.Method;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Mean;
import dev.wold.run.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Wald's test of some of a fit's parameters, from the covariance of its estimates. */
public final class Wald {
    private Wald() {}

    /** Tests that parameters have the given values. */
    public static FTest of(Findings fit, Map<String, Double> hypothesis) {
        List<String> names = hypothesis.keySet().stream().map(fit::parameter).toList();
        if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
            throw new InputException("A Wald test needs some parameters, each named once.");
        }
        Map<String, Double> errors = fit.errors().standardErrors();
        names.stream().filter(name -> !errors.containsKey(name)).findFirst().ifPresent(name -> {
            throw new InputException("The fit gives " + name + " no standard error, so it cannot be tested.");
        });
        double[] offsets = hypothesis.entrySet().stream()
                .mapToDouble(entry -> fit.model().parameter(fit.parameter(entry.getKey())) - entry.getValue())
                .toArray();
        double[] white = Cholesky.inPlace(fit.covariance(names))
                .orElseThrow(() -> new InputException("These parameters are tied to each other. Test fewer of them."))
                .whiten(offsets);
        double f = Vectors.dot(white, white) / names.size();
        Optional<SmallSample> allowance =
                SmallSample.in(fit.details()).filter(found -> names.stream().allMatch(Mean::isParameter));
        int freedom = Math.max(1, fit.cells() - fit.freeMean().size());
        if (allowance.isPresent()) {
            return allowance.get().test(f, names.size(), freedom);
        }
        // Other methods divide the residuals' squares by the cells, not by their degrees of freedom.
        double scale = fit.method() == Method.REML || fit.method() == Method.BAYES ? 1 : (double) freedom / fit.cells();
        return new FTest(scale * f, names.size(), freedom);
    }

    /**
     * Kenward and Roger's test: an F law is matched to the first two moments of Wald's statistic. With {@code M} the
     * relative change in the covariance of what is tested, along each independent direction of the covariance's errors,
     * {@code a1} sums {@code (tr M)²} and {@code a2} sums {@code tr M²}.
     *
     * @param f the statistic under the adjusted covariance, over {@code q}
     */
    public static FTest matched(double f, int q, double a1, double a2, int residualFreedom) {
        double b = (a1 + 6 * a2) / (2 * q);
        double g = ((q + 1) * a1 - (q + 4) * a2) / ((q + 2) * a2);
        double share = b / (3 * q + 2 * (1 - g));
        double ratio = Math.pow((1 - a2 / q) / (1 - (q - g) * share), 2) * (1 + g * share) / (1 - (q + 2 - g) * share);
        double freedom = 4 + (q + 2) / (ratio - 1);
        double scale = (1 - a2 / q) * freedom / (freedom - 2);
        // With a few degrees of freedom the moments do not exist, and those of an average contrast serve.
        return freedom > 4 && Double.isFinite(freedom) && scale > 0
                ? new FTest(scale * f, q, freedom)
                : new FTest(f, q, Math.max(1, Math.min(residualFreedom, 2 * q / a2)));
    }

    /** Tests the terms by which the mean of one fit exceeds that of the other, in either order. */
    public static FTest between(Findings one, Findings other) {
        Findings small = one.freeMean().size() <= other.freeMean().size() ? one : other;
        Findings large = one.freeMean().size() <= other.freeMean().size() ? other : one;
        if (!Objects.equals(small.details().get("checksum"), large.details().get("checksum"))
                || small.model().transform() != large.model().transform()) {
            throw new InputException("The fits are of different grids or scales. Fit both models to the same one.");
        }
        boolean hashed = List.of(small, large).stream().allMatch(fit -> fit.freeMean().stream()
                .allMatch(name -> !name.startsWith(Mean.COVARIATE)
                        || fit.ofCovariate(name, "checksum").isPresent()));
        Map<String, String> smaller = terms(small, hashed);
        Map<String, String> larger = terms(large, hashed);
        Map<String, Double> hypothesis = new LinkedHashMap<>();
        List<String> freeInSmall = small.freeMean();
        List<String> freeInLarge = large.freeMean();
        boolean nested = larger.keySet().containsAll(smaller.keySet());
        for (Map.Entry<String, String> term : larger.entrySet()) {
            String held = smaller.get(term.getKey());
            double value = held == null ? 0 : small.model().parameter(held);
            if (!freeInLarge.contains(term.getValue())) {
                nested &= value == large.model().parameter(term.getValue());
            } else if (held == null || !freeInSmall.contains(held)) {
                hypothesis.put(term.getValue(), value);
            }
        }
        if (!nested || hypothesis.isEmpty()) {
            throw new InputException(
                    "The Wald test compares means, of which one must have every term of the other and more."
                            + " Check the {@trend} and each {@covariate} of the two fits.");
        }
        return of(large, hypothesis);
    }

    /** The parameters of a mean by what they multiply, so that covariates are matched in any order. */
    private static Map<String, String> terms(Findings fit, boolean hashed) {
        Map<String, String> terms = new LinkedHashMap<>();
        for (String name : Mean.coefficients(fit.model()).keySet()) {
            terms.put(hashed ? fit.ofCovariate(name, "checksum").orElse(name) : name, name);
        }
        return terms;
    }
}
