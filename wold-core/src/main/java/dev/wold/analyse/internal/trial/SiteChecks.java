package dev.wold.analyse.internal.trial;

import dev.wold.analyse.internal.trial.field.FieldModels;
import dev.wold.estimate.internal.CovarianceSlopes;
import dev.wold.internal.numeric.Blocks;
import dev.wold.internal.numeric.Matrices;
import dev.wold.run.Progress;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Whether a trial of several fields needs more than its model has. */
final class SiteChecks {
    /** The chance of a warning where the model is right. */
    private static final double FALSE_ALARM = 0.01;

    private SiteChecks() {}

    /** The likelihood ratio test of a model for each field. */
    static Optional<Warning> fieldsDiffer(MixedModel shared, FieldModels separate, Progress progress) {
        List<double[]> starts = separate.starts();
        double ratio;
        try {
            List<double[]> middle = List.of(starts.get(starts.size() / 2));
            MixedModel own = Reml.maximise(shared.terms, separate, middle, Reml.ROUGH_TOLERANCE, progress)
                    .model();
            ratio = 2 * (own.logLikelihood - shared.logLikelihood);
        } catch (WoldException unfitted) {
            return Optional.empty();
        }
        int freedom = separate.size() - separate.each();
        return ChiSquaredDistribution.of(freedom).survivalProbability(ratio) < FALSE_ALARM
                ? Optional.of(new Warning(
                        "fields-differ",
                        String.format(
                                Locale.ROOT,
                                "The %d fields share one model of soil and noise, but they differ (likelihood ratio %.1f on"
                                        + " %d df). Add {@each-field} to fit each its own.",
                                separate.copies(),
                                ratio,
                                freedom)))
                : Optional.empty();
    }

    /** The score test of a random term for each treatment in each field. It needs no fit with all those levels. */
    static Optional<Warning> interaction(MixedModel model) {
        Terms terms = model.terms;
        Factor entries = terms.treatments();
        Factor cells = new Factor(
                Stream.concat(entries.columns.stream(), terms.sites.columns.stream())
                        .distinct()
                        .toList(),
                terms.lines);
        if (cells.size() == terms.lines.length || terms.factors.stream().anyMatch(term -> term.determines(cells))) {
            return Optional.empty();
        }
        List<Factor> random = new ArrayList<>(model.varying());
        random.add(cells);
        List<double[]> directions = CovarianceSlopes.independentDirections(new Information(model, random).average());
        double[] last = directions.get(directions.size() - 1);
        double z = last[last.length - 1] * (squares(cells, model.weights) - trace(model, cells)) / 2;
        return NormalDistribution.of(0, 1).survivalProbability(z) < FALSE_ALARM
                ? Optional.of(new Warning(
                        "interaction-needed",
                        String.format(
                                Locale.ROOT,
                                "The treatments' differences change from field to field (z = %.1f), so the errors are too"
                                        + " small for other sites. Add the entry × site term, {@random %s}.",
                                z,
                                Column.term(cells.name()))))
                : Optional.empty();
    }

    private static double squares(Factor cells, double[][] byPlot) {
        double[][] totals = cells.totals(byPlot);
        return Blocks.dot(totals, totals);
    }

    /** {@code tr Zᵀ·P·Z} of the cells. Fields are independent, so one column serves a treatment in all of them. */
    private static double trace(MixedModel model, Factor cells) {
        Factor entries = model.terms.treatments();
        double whole = Blocks.map(entries.size(), (from, to) -> {
                    double[][] columns = entries.atPlots(Blocks.identity(entries.size(), from, to));
                    return Blocks.dot(columns, model.solve(Matrices.copy(columns)));
                })
                .stream()
                .mapToDouble(Double::doubleValue)
                .sum();
        return whole - model.sumOverExplained(block -> new double[] {squares(cells, block)})[0];
    }
}
