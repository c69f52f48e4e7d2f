package dev.wold.estimate;

import dev.wold.model.Model;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.mean.Mean;
import dev.wold.run.internal.Labels;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays a fit out as text. */
final class FitSummary {
    private final StringBuilder text = new StringBuilder();

    private FitSummary() {}

    static String of(Fit fit) {
        FitSummary summary = new FitSummary();
        summary.line("%s, by %s on %d cells", fit.family(), Labels.of(fit.method()), fit.cells());
        if (fit.shrunk()) {
            summary.line("The coefficients are shrunk by a prior; no order was selected.");
        }
        summary.line(
                "\n%-22s %14s %14s",
                "parameter", "estimate", fit.details().containsKey("sandwich") ? "sandwich error" : "standard error");
        summary.parameters("", fit.model(), fit, new HashSet<>());
        fit.logLikelihood().ifPresent(value -> summary.line("\nlog-likelihood %.3f", value));
        for (Selection criterion : Selection.values()) {
            fit.criterion(criterion).ifPresent(value -> summary.line("%-14s %.3f", Labels.of(criterion), value));
        }
        fit.posterior().ifPresent(summary::posterior);
        summary.changingVariance(fit.details());
        summary.candidates(fit);
        fit.diagnostics().ifPresent(summary::diagnostics);
        return summary.text.toString();
    }

    private void posterior(Posterior posterior) {
        line(
                "\nPosterior from %d chains of %d draws; above are its means and standard deviations",
                posterior.chains(), posterior.drawsPerChain());
        line("%-22s %11s %11s %11s %7s %9s  %s", "parameter", "2.5%", "median", "97.5%", "R-hat", "effective", "prior");
        posterior
                .priors()
                .forEach((name, prior) -> line(
                        "%-22s %11.4g %11.4g %11.4g %7.3f %9.0f  %s",
                        name,
                        posterior.quantile(name, 0.025),
                        posterior.quantile(name, 0.5),
                        posterior.quantile(name, 0.975),
                        posterior.rHat(name),
                        posterior.effectiveDraws(name),
                        prior));
    }

    /** What a fit of rcar or garch says of its conditional variance. */
    private void changingVariance(Map<String, Object> details) {
        if (details.get("randomCoefficients") instanceof Map<?, ?> test) {
            line("\nTest that the coefficients are not random: z %.2f, p %.3g", test.get("z"), test.get("p"));
        }
        if (details.get("archEffects") instanceof Map<?, ?> test) {
            line("\nTest that the variance is constant: z %.2f, p %.3g", test.get("z"), test.get("p"));
        }
        if (details.get("squares") instanceof Map<?, ?> squares && !squares.isEmpty()) {
            line("\nThe squares, as an arma model");
            squares.forEach((name, value) -> line("%-22s %14.6g", name, value));
        }
    }

    private void candidates(Fit fit) {
        if (fit.candidates().isEmpty()) {
            return;
        }
        List<Selection> columns = Arrays.stream(Selection.values())
                .filter(criterion ->
                        fit.candidates().get(0).criterion(criterion).isPresent())
                .toList();
        line(
                "\nChosen by %s",
                Labels.of(fit.selection().orElseThrow())
                        + (fit.details().get("screened") instanceof Integer count
                                ? ", from the best of " + count + " candidates by Whittle's likelihood"
                                : ""));
        int width = fit.candidates().stream()
                .mapToInt(candidate -> candidate.family().toString().length())
                .max()
                .orElse(0);
        String layout = "%-" + Math.max(width, "candidate".length()) + "s %10s%s";
        line(layout, "candidate", "parameters", cells(columns.stream().map(Labels::of)));
        for (Candidate candidate : fit.candidates()) {
            line(
                    layout,
                    candidate.family(),
                    candidate.parameterCount(),
                    cells(columns.stream()
                            .map(candidate::criterion)
                            .map(value ->
                                    value.isPresent() ? String.format(Locale.ROOT, "%.2f", value.getAsDouble()) : "")));
        }
        if (fit.details().get("added") instanceof Map<?, ?> added && !added.isEmpty()) {
            line("\n%-22s %8s", "raised, in turn, to", "p");
            added.forEach((name, p) -> line("%-22s %8.2g", name, p));
        }
        if (fit.details().get("deleted") instanceof Map<?, ?> deleted && !deleted.isEmpty()) {
            line("\n%-22s %8s", "deleted, in turn", "z");
            deleted.forEach((name, z) -> line("%-22s %8.2f", name, z));
        }
    }

    private static String cells(Stream<String> values) {
        return values.map(value -> String.format(Locale.ROOT, " %11s", value)).collect(Collectors.joining());
    }

    private void diagnostics(Diagnostics checks) {
        line("\nWhitened residuals of %d cells", checks.residuals().observed());
        line("mean %.3f, standard deviation %.3f", checks.mean(), checks.standardDeviation());
        checks.moran().ifPresent(moran -> line("Moran's I %.4f (z %.2f, p %.3f)", moran.i(), moran.z(), moran.p()));
        line(
                "skewness %.3f, excess kurtosis %.3f (Jarque-Bera %.2f, p %.3f)",
                checks.skewness(), checks.excessKurtosis(), checks.jarqueBera(), checks.normalityP());
    }

    private void parameters(String prefix, Model model, Fit fit, Set<String> shown) {
        Map<String, Double> errors = fit.standardErrors();
        model.parameters().forEach((name, value) -> {
            // The error of a total goes to the first part that states the coefficient.
            String estimate = Mean.isParameter(name) ? name : prefix + name;
            Double error = shown.add(estimate) ? errors.get(estimate) : null;
            if (!Mean.isEffect(name)) {
                line(
                        "%-22s %14.6g %14s  %s",
                        prefix + name,
                        value,
                        error == null ? "" : String.format(Locale.ROOT, "%.3g", error),
                        fit.findings().ofCovariate(name, "name").orElse("").replaceAll("\\p{C}", "?"));
            }
        });
        for (int p = 0; p < model.parts().size(); p++) {
            parameters(prefix + FamilyDefinition.partPrefix(p), model.parts().get(p), fit, shown);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void line(String format, @Nullable Object... values) {
        text.append(String.format(Locale.ROOT, format, values).stripTrailing()).append('\n');
    }
}
