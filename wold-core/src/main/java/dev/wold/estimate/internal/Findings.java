package dev.wold.estimate.internal;

import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Seeds;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a fit found, without its grid: all that a model file keeps of it.
 *
 * @param details what only some fits report, as maps, lists, numbers and text under the model file's names
 */
public record Findings(
        Model model,
        Method method,
        boolean shrunk,
        int cells,
        Score best,
        Optional<Selection> selection,
        List<Score> candidates,
        Errors errors,
        Map<String, Object> details,
        List<Warning> warnings) {
    /** The detail that holds each covariate's {@code name} and {@code checksum}, by its parameter. */
    private static final String COVARIATES = "covariates";

    /** How well one structure fitted. */
    public record Score(
            Family family,
            int parameterCount,
            OptionalDouble logLikelihood,
            Map<Selection, Double> criteria,
            boolean converged) {
        static Score of(Scored scored) {
            Map<Selection, Double> criteria = new EnumMap<>(Selection.class);
            for (Selection criterion : Selection.values()) {
                scored.criterion(criterion).ifPresent(value -> criteria.put(criterion, value));
            }
            return new Score(
                    scored.problem().family(),
                    scored.parameterCount(),
                    scored.logLikelihood(),
                    criteria,
                    scored.estimate().converged());
        }
    }

    /** The covariance of the estimates. It is NaN between two where a file kept their standard errors alone. */
    public static final class Errors {
        private final Uncertainty uncertainty;

        private Errors(Uncertainty uncertainty) {
            this.uncertainty = uncertainty;
        }

        public static Errors of(List<String> parameters, double[][] covariance) {
            return new Errors(new Uncertainty(parameters, covariance));
        }

        public Map<String, Double> standardErrors() {
            return uncertainty.standardErrors();
        }

        /** The covariance matrix of some parameters, which is 0 for one without an error. */
        public double[][] among(List<String> parameters) {
            double[][] matrix = uncertainty.among(parameters);
            // Rounding leaves the two triangles a bit apart, and a file keeps only one.
            for (int i = 0; i < matrix.length; i++) {
                for (int j = 0; j < i; j++) {
                    matrix[i][j] = (matrix[i][j] + matrix[j][i]) / 2;
                    matrix[j][i] = matrix[i][j];
                }
            }
            return matrix;
        }
    }

    /** The findings of a finished fit. */
    public static Findings of(Fitter.Outcome outcome) {
        Scored best = outcome.best();
        FitOptions options = best.problem().options();
        Map<String, Object> details = new LinkedHashMap<>(best.estimate().details());
        if (!options.covariates().isEmpty()) {
            details.put(COVARIATES, covariates(options));
        }
        LargeMean.unrestricted(best).ifPresent(usual -> details.put(LargeMean.UNRESTRICTED, usual));
        Optional<SmallSample> allowance = SmallSample.of(best);
        allowance.ifPresent(found -> details.put(SmallSample.KEY, found.detail()));
        return new Findings(
                outcome.model(),
                best.method(),
                best.problem().space().shrunk(),
                best.problem().data().count(),
                Score.of(best),
                outcome.selection(),
                outcome.candidates().stream().map(Score::of).toList(),
                new Errors(allowance
                        .map(found -> found.stated(outcome.uncertainty()))
                        .orElse(outcome.uncertainty())),
                Collections.unmodifiableMap(details),
                outcome.warnings());
    }

    private static Map<String, Object> covariates(FitOptions options) {
        Map<String, Object> all = new LinkedHashMap<>();
        for (int i = 0; i < options.covariates().size(); i++) {
            Map<String, Object> one = new LinkedHashMap<>();
            if (i < options.covariateNames().size()) {
                one.put("name", options.covariateNames().get(i));
            }
            one.put("checksum", checksum(options.covariates().get(i)));
            all.put(Mean.numbered(Mean.COVARIATE, i), Collections.unmodifiableMap(one));
        }
        return Collections.unmodifiableMap(all);
    }

    /** A hash of a grid's values, by which two fits are known to share it. */
    static String checksum(Grid grid) {
        long checksum = grid.cols();
        for (double value : grid.toArray()) {
            checksum = Seeds.hash(checksum, Double.doubleToLongBits(value));
        }
        return Long.toHexString(checksum)
                + grid.errors().map(Findings::checksum).orElse("");
    }

    /** The {@code name} or the {@code checksum} of the covariate of a parameter, if it was kept. */
    public Optional<String> ofCovariate(String parameter, String what) {
        return details.get(COVARIATES) instanceof Map<?, ?> all
                        && all.get(parameter) instanceof Map<?, ?> one
                        && one.get(what) instanceof String text
                ? Optional.of(text)
                : Optional.empty();
    }

    /** The parameter that a name stands for: its own, or that of a covariate. A name that is neither is an error. */
    public String parameter(String name) {
        Map<String, Double> stated = Families.allParameters(model);
        if (stated.containsKey(name) || Mean.coefficients(model).containsKey(name)) {
            return name;
        }
        List<String> named = stated.keySet().stream()
                .filter(parameter -> ofCovariate(parameter, "name").equals(Optional.of(name)))
                .toList();
        if (named.size() != 1) {
            throw new InputException(
                    "The fit has " + (named.isEmpty() ? "no parameter" : "several covariates") + " called '" + name
                            + "'. Use one of: " + String.join(", ", named.isEmpty() ? stated.keySet() : named) + ".");
        }
        return named.get(0);
    }

    /** The covariance matrix of some estimates, by the names that {@link #parameter} takes. */
    public double[][] covariance(List<String> names) {
        double[][] matrix = errors.among(names.stream().map(this::parameter).toList());
        if (!hasCovariance()
                && Arrays.stream(matrix).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
            throw new InputException(
                    "The model file holds standard errors but not their covariance. Fit the model again.");
        }
        return matrix;
    }

    /** Whether the covariance between the estimates is known. */
    public boolean hasCovariance() {
        List<String> two = errors.standardErrors().keySet().stream().limit(2).toList();
        return two.size() < 2 || !Double.isNaN(errors.among(two)[0][1]);
    }

    /** The coefficients of the mean that were estimated by least squares. */
    public List<String> freeMean() {
        List<?> fixed = details.get("fixed") instanceof List<?> names ? names : List.of();
        return Mean.coefficients(model).keySet().stream()
                .filter(name -> !Mean.isEffect(name) && !fixed.contains(name))
                .toList();
    }
}
