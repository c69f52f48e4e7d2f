package dev.wold.analyse.internal.trial;

import dev.wold.analyse.internal.trial.field.Field;
import dev.wold.internal.kriging.Convolution;
import dev.wold.internal.numeric.Matrices;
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

    PlotValues(int size, MixedModel model) {
        trend = new double[size];
        Arrays.fill(trend, Double.NaN);
        residuals = trend.clone();
        scores = trend.clone();
        Terms terms = model.terms;
        double[] weights = Matrices.transpose(model.weights)[0];
        for (int f = 0; f < terms.fields.size(); f++) {
            addField(model, f, weights);
        }
        double[] variances = model.weightVariances();
        int freedom = terms.residualFreedom();
        double least = UNCHECKED * Vectors.maxAbs(variances);
        double limit = freedom < 2
                ? Double.POSITIVE_INFINITY
                : TDistribution.of(freedom - 1).inverseSurvivalProbability(FALSE_ALARM / 2 / terms.lines.length);
        for (int plot = 0; plot < terms.lines.length; plot++) {
            int line = terms.lines[plot];
            if (variances[plot] > least && freedom > 1) {
                double score = weights[plot] / Math.sqrt(variances[plot]);
                // An outlier inflates the variance that it is judged by, so its own part is taken out.
                scores[line] = score * Math.sqrt((freedom - 1) / Math.max(UNCHECKED, freedom - score * score));
            }
            if (Math.abs(scores[line]) > limit) {
                outliers.add(line);
            }
        }
        outliers.sort((one, other) -> Double.compare(Math.abs(scores[other]), Math.abs(scores[one])));
    }

    private void addField(MixedModel model, int index, double[] weights) {
        Field field = model.terms.fields.get(index);
        Layout.Outline outline = model.terms.outlines.get(index);
        double[] point = model.models.of(index, model.point);
        EvenTable smooth = model.models.model().smooth(point);
        double[] own = Arrays.copyOfRange(weights, field.first, field.first + field.cells.length);
        double[] all = smooth.values[0] > 0
                ? field.spread(new Convolution(smooth, field.rows, field.cols), own)
                : new double[field.rows * field.cols];
        outline.cells().keySet().forEach(line -> trend[line] = all[outline.cell(line)]);
        double nugget = model.models.model().nugget(point);
        for (int plot = 0; plot < own.length; plot++) {
            residuals[model.terms.lines[field.first + plot]] = nugget * own[plot];
        }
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
