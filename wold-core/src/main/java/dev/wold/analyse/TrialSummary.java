package dev.wold.analyse;

import dev.wold.analyse.internal.trial.Column;
import dev.wold.analyse.internal.trial.Components;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Lays a trial out as text. */
final class TrialSummary {
    static final double USUAL_LEVEL = 0.95;
    private static final int MOST_LISTED = 60;
    /** Longer runs of letters are no help to the eye. */
    private static final int MOST_LETTERS = 26;

    private TrialSummary() {}

    static Map<String, String> overview(Trial trial) {
        Map<String, String> lines = new LinkedHashMap<>();
        int fields = trial.analysis.layout.outlines.size();
        lines.put(
                "Plots",
                trial.means().stream().mapToInt(Trial.Treatment::plots).sum() + " of " + trial.analysis.values.length
                        + " analysed" + (fields > 1 ? ", in " + fields + " fields" : ""));
        lines.put("Terms", String.join(", ", trial.analysis.described()));
        if (!trial.analysis.held().isEmpty()) {
            lines.put("Means hold", String.join(", ", trial.analysis.held()) + ", each at the treatment's own level");
        }
        List<Components.Soil> soils = trial.analysis.components.soils;
        for (int f = 0; f < soils.size(); f++) {
            lines.put(soils.size() == 1 ? "Field" : "Field " + trial.analysis.fieldName(f), field(trial, soils.get(f)));
        }
        if (!trial.variances().isEmpty()) {
            lines.put("Variances", listed(trial.variances(), trial.varianceErrors()));
        }
        if (!trial.slopes().isEmpty()) {
            lines.put("Slopes", listed(trial.slopes(), Map.of()));
        }
        lines.put("Likelihood", format("restricted log-likelihood %.2f, AIC %.2f", trial.logLikelihood(), trial.aic()));
        if (trial.gain().parameters() > 0) {
            lines.put("Gain", gain(trial.gain(), trial.analysis.described().size() > 1));
        }
        trial.test()
                .ifPresent(test -> lines.put(
                        "Treatments", test + (trial.isScoreTest() ? ", on the soil as fitted without them" : "")));
        trial.heritability().ifPresent(share -> lines.put("Heritability", format("%.3f", share)));
        lines.put("Average SED", format("%.4g", trial.averageSed()));
        return lines;
    }

    private static String field(Trial trial, Components.Soil soil) {
        Trial.Spatial spatial = soil.spatial();
        Trial.Spatial errors = soil.errors();
        String nugget = figure("%.4g", spatial.nugget(), errors.nugget());
        if (spatial.variance() == 0) {
            return "independent plots, with variance " + nugget;
        }
        return trial.analysis.modelName + ": variance " + figure("%.4g", spatial.variance(), errors.variance())
                + ", nugget " + nugget
                + correlation(spatial.rowCorrelation(), errors.rowCorrelation(), "rows")
                + correlation(spatial.colCorrelation(), errors.colCorrelation(), "columns");
    }

    private static String figure(String format, double value, double error) {
        return format(format, value) + (Double.isNaN(error) ? "" : " ± " + format(format.replace('4', '3'), error));
    }

    private static String correlation(double value, double error, String between) {
        return Double.isNaN(value) ? "" : ", correlation " + figure("%.3f", value, error) + " between " + between;
    }

    private static String gain(Trial.Gain gain, boolean furtherTerms) {
        boolean real = gain.logLikelihood() > gain.parameters();
        return format(
                        "%.2f in log-likelihood, for %d parameters, over independent plots %s",
                        gain.logLikelihood(),
                        gain.parameters(),
                        furtherTerms ? "with the same terms" : "with no blocks")
                + (real ? "" : ", which is about what chance gives")
                + (Double.isNaN(gain.efficiency()) ? "" : format(". Their average SED is %.4g", gain.independentSed()))
                + (real && gain.efficiency() > 1
                        ? format(": they would need %.2f times the replicates", gain.efficiency())
                        : "");
    }

    private static String listed(Map<String, Double> values, Map<String, Double> errors) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + " "
                        + figure("%.4g", entry.getValue(), errors.getOrDefault(entry.getKey(), Double.NaN)))
                .collect(Collectors.joining(", "));
    }

    static String of(Trial trial, double level) {
        StringBuilder text = new StringBuilder();
        Map<String, String> lines = overview(trial);
        lines.put("LSD", lsd(trial.treatments(), level));
        if (trial.heritability().isPresent()) {
            lines.put("Means", "BLUPs: each is shrunk towards the average by as much as luck explains");
        }
        lines.forEach((name, line) ->
                text.append(Column.printable(format("%-13s %s", name, line))).append('\n'));
        if (trial.terms().size() > (trial.test().isPresent() ? 1 : 0)) {
            String start = "%-" + widest(List.copyOf(trial.terms().keySet()), "term") + "s";
            text.append(format("\n" + start + " %9s %5s %7s %9s\n", "term", "F", "df1", "df2", "p"));
            trial.terms()
                    .forEach((name, test) -> text.append(format(
                            start + " %9.3f %5d %7.1f %9.3g\n",
                            Column.printable(name),
                            test.f(),
                            test.df1(),
                            test.df2(),
                            test.p())));
        }
        text.append('\n').append(table(trial.treatments(), "treatment", level));
        for (TrialMeans margin : trial.margins()) {
            String name = Column.printable(margin.name());
            text.append(
                    format("\nMeans of %s: average SED %.4g, LSD %s\n", name, margin.averageSed(), lsd(margin, level)));
            text.append(table(margin, name, level));
        }
        return text.toString();
    }

    private static String lsd(TrialMeans means, double level) {
        BigDecimal percent = BigDecimal.ONE.subtract(BigDecimal.valueOf(level)).movePointRight(2);
        return format(
                "%.4g at %s%%", means.lsd(level), percent.stripTrailingZeros().toPlainString());
    }

    private static int widest(List<String> names, String heading) {
        return Math.max(
                heading.length(), names.stream().mapToInt(String::length).max().orElse(0));
    }

    private static String table(TrialMeans means, String heading, double level) {
        List<Trial.Treatment> shown = means.means().stream().limit(MOST_LISTED).toList();
        Map<String, String> groups = means.groups(level);
        boolean lettered = !groups.isEmpty() && widest(List.copyOf(groups.values()), "") <= MOST_LETTERS;
        String start =
                "%4s  %-" + widest(shown.stream().map(Trial.Treatment::level).toList(), heading) + "s %6s";
        StringBuilder text = new StringBuilder(format(
                start + " %11s %9s %11s %9s%s\n",
                "rank",
                heading,
                "plots",
                "field mean",
                "error",
                "effect",
                "error",
                lettered ? "  group" : ""));
        for (int rank = 0; rank < shown.size(); rank++) {
            Trial.Treatment one = shown.get(rank);
            Trial.Estimate mean = means.fieldMean(one.level());
            text.append(format(
                    start + " %11.5g %9.3g %11.3g %9.3g%s\n",
                    rank + 1,
                    Column.printable(one.level()),
                    one.plots(),
                    mean.value(),
                    mean.standardError(),
                    one.effect().value(),
                    one.effect().standardError(),
                    lettered ? "  " + groups.get(one.level()) : ""));
        }
        int more = means.means().size() - shown.size();
        return text + (more > 0 ? "and " + more + " more\n" : "");
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
