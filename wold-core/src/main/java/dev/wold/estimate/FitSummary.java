package dev.wold.estimate;

import dev.wold.internal.Labels;
import dev.wold.internal.family.Families;
import dev.wold.internal.mean.Mean;
import dev.wold.model.Model;
import java.util.Locale;
import java.util.Map;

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
        summary.line("\n%-22s %14s %14s", "parameter", "estimate", "standard error");
        summary.parameters("", fit.model(), fit.standardErrors());
        fit.logLikelihood().ifPresent(value -> summary.line("\nlog-likelihood %.3f", value));
        for (Selection criterion : Selection.values()) {
            fit.criterion(criterion).ifPresent(value -> summary.line("%-14s %.3f", Labels.of(criterion), value));
        }
        fit.selection().ifPresent(criterion -> {
            summary.line("\n%-40s %10s %14s", "candidate", "parameters", Labels.of(criterion));
            fit.candidates()
                    .forEach(candidate -> summary.line(
                            "%-40s %10d %14.3f",
                            candidate.family(),
                            candidate.parameterCount(),
                            candidate.criterion(criterion).orElseThrow()));
        });
        return summary.text.toString();
    }

    private void parameters(String prefix, Model model, Map<String, Double> errors) {
        model.parameters().forEach((name, value) -> {
            Double error = errors.get(Mean.isParameter(name) ? name : prefix + name);
            if (!Mean.isEffect(name)) {
                line(
                        "%-22s %14.6g %14s",
                        prefix + name, value, error == null ? "" : String.format(Locale.ROOT, "%.3g", error));
            }
        });
        for (int p = 0; p < model.parts().size(); p++) {
            parameters(prefix + Families.partPrefix(p), model.parts().get(p), errors);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void line(String format, Object... values) {
        text.append(String.format(Locale.ROOT, format, values).stripTrailing()).append('\n');
    }
}
