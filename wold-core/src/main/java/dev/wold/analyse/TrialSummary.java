package dev.wold.analyse;

import dev.wold.analyse.internal.trial.Column;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Lays a trial out as text. */
final class TrialSummary {
    private static final int MOST_LISTED = 60;

    private TrialSummary() {}

    static Map<String, String> overview(Trial trial) {
        Map<String, String> lines = new LinkedHashMap<>();
        int fields = trial.analysis.layout.outlines.size();
        lines.put(
                "Plots",
                Arrays.stream(trial.analysis.replicates).sum() + " of " + trial.analysis.values.length + " analysed"
                        + (fields > 1 ? ", in " + fields + " fields" : ""));
        lines.put("Terms", String.join(", ", trial.analysis.terms));
        lines.put("Field", field(trial));
        if (!trial.variances().isEmpty()) {
            lines.put("Variances", listed(trial.variances()));
        }
        if (!trial.slopes().isEmpty()) {
            lines.put("Slopes", listed(trial.slopes()));
        }
        if (trial.gain().parameters() > 0) {
            lines.put("Gain", gain(trial.gain()));
        }
        trial.test().ifPresent(test -> lines.put("Treatments", test.toString()));
        trial.heritability().ifPresent(share -> lines.put("Heritability", format("%.3f", share)));
        lines.put("Average SED", format("%.4g", trial.averageSed()));
        return lines;
    }

    private static String field(Trial trial) {
        Trial.Spatial spatial = trial.spatial();
        if (spatial.variance() == 0) {
            return format("independent plots, with variance %.4g", spatial.nugget());
        }
        return format("%s: variance %.4g, nugget %.4g", trial.analysis.modelName, spatial.variance(), spatial.nugget())
                + correlation(spatial.rowCorrelation(), "rows")
                + correlation(spatial.colCorrelation(), "columns");
    }

    private static String correlation(double value, String between) {
        return Double.isNaN(value) ? "" : format(", correlation %.3f between %s", value, between);
    }

    private static String gain(Trial.Gain gain) {
        boolean real = gain.logLikelihood() > gain.parameters();
        return format(
                        "%.2f in log-likelihood over independent plots, for %d parameters",
                        gain.logLikelihood(), gain.parameters())
                + (real ? "" : ", which is about what chance gives")
                + (Double.isNaN(gain.efficiency()) ? "" : format(". Their average SED is %.4g", gain.independentSed()))
                + (real && gain.efficiency() > 1
                        ? format(": they would need %.2f times the replicates", gain.efficiency())
                        : "");
    }

    private static String listed(Map<String, Double> values) {
        return values.entrySet().stream()
                .map(entry -> format("%s %.4g", entry.getKey(), entry.getValue()))
                .collect(Collectors.joining(", "));
    }

    static String of(Trial trial) {
        StringBuilder text = new StringBuilder();
        overview(trial).forEach((name, line) -> text.append(format("%-13s %s\n", name, Column.printable(line))));
        List<Trial.Treatment> shown =
                trial.means().subList(0, Math.min(MOST_LISTED, trial.means().size()));
        int width = shown.stream().mapToInt(one -> one.level().length()).max().orElse(0);
        String start = "%4s  %-" + Math.max(width, "treatment".length()) + "s %6s";
        text.append(format(
                "\n" + start + " %11s %9s %11s %9s\n",
                "rank",
                "treatment",
                "plots",
                "mean",
                "error",
                "effect",
                "error"));
        for (int rank = 0; rank < shown.size(); rank++) {
            Trial.Treatment one = shown.get(rank);
            text.append(format(
                    start + " %11.5g %9.3g %11.3g %9.3g\n",
                    rank + 1,
                    Column.printable(one.level()),
                    one.plots(),
                    one.mean().value(),
                    one.mean().standardError(),
                    one.effect().value(),
                    one.effect().standardError()));
        }
        int more = trial.means().size() - shown.size();
        return text + (more > 0 ? "and " + more + " more\n" : "");
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
