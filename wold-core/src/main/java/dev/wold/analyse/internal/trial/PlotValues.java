package dev.wold.analyse.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.internal.kriging.Convolution;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.TDistribution;

/** What a fitted trial says of each line of its table; NaN where it says nothing. Callers must not change the arrays. */
public final class PlotValues {
    /** The chance that a trial without an outlier has one named. */
    private static final double FALSE_ALARM = 0.05;
    /** A weight with less than this share of the usual variance belongs to a plot that alone decides its treatment. */
    private static final double UNCHECKED = 1e-7;

    private static final int MOST_NAMED = 5;

    /** The prediction of the field without its nugget, at missing plots too. */
    public final double[] trend;
    /** The value less the terms and the trend. */
    public final double[] residuals;
    /** How far the value lies from its prediction by all other plots, in standard errors. */
    public final double[] scores;
    /** The lines whose score is beyond chance, by Bonferroni's rule. */
    public final List<Integer> outliers = new ArrayList<>();

    public final Trial.Spatial spatial;

    PlotValues(int size, MixedModel model, MixedModel.Derivatives at) {
        trend = new double[size];
        Arrays.fill(trend, Double.NaN);
        residuals = trend.clone();
        scores = trend.clone();
        Terms terms = model.terms;
        double nugget = model.spatial.model(model.point).parameter("nugget");
        EvenTable signal = new EvenTable(model.table.maxRow, model.table.maxCol);
        Vectors.addScaled(signal.values, 1, model.table.values);
        // Independent plots are all nugget, whatever their family calls it.
        nugget = model.point.length == 1 ? signal.values[0] : nugget;
        signal.add(0, 0, -nugget);
        double variance = signal.values[0];
        spatial = new Trial.Spatial(
                variance,
                nugget,
                signal.maxRow > 0 && variance > 0 ? signal.get(1, 0) / variance : Double.NaN,
                signal.maxCol > 0 && variance > 0 ? signal.get(0, 1) / variance : Double.NaN);
        for (Field field : terms.fields) {
            double[] all = field.spread(
                    new Convolution(signal, field.rows, field.cols),
                    Arrays.copyOfRange(at.weights, field.first, field.first + field.cells.length));
            field.outline.cells().keySet().forEach(line -> trend[line] = all[field.outline.cell(line)]);
        }
        int freedom = terms.residualFreedom();
        double least = UNCHECKED * Vectors.maxAbs(at.weightVariances);
        double limit = freedom < 2
                ? Double.POSITIVE_INFINITY
                : TDistribution.of(freedom - 1).inverseSurvivalProbability(FALSE_ALARM / 2 / terms.lines.length);
        for (int plot = 0; plot < terms.lines.length; plot++) {
            int line = terms.lines[plot];
            residuals[line] = nugget * at.weights[plot];
            if (at.weightVariances[plot] > least && freedom > 1) {
                double score = at.weights[plot] / Math.sqrt(at.weightVariances[plot]);
                // An outlier inflates the variance that it is judged by, so its own part is taken out.
                scores[line] = score * Math.sqrt((freedom - 1) / Math.max(UNCHECKED, freedom - score * score));
            }
            if (Math.abs(scores[line]) > limit) {
                outliers.add(line);
            }
        }
        outliers.sort((one, other) -> Double.compare(Math.abs(scores[other]), Math.abs(scores[one])));
    }

    Optional<Warning> warning(Layout layout) {
        return outliers.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        "outlying-plots",
                        (outliers.size() == 1 ? "One plot lies" : outliers.size() + " plots lie")
                                + " far from what the others predict: "
                                + outliers.stream()
                                        .limit(MOST_NAMED)
                                        .map(layout::where)
                                        .collect(Collectors.joining("; "))
                                + (outliers.size() > MOST_NAMED ? "; …" : "")
                                + ". Every plot was used. If a value is wrong, empty it and run again."));
    }
}
