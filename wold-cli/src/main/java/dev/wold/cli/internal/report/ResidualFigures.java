package dev.wold.cli.internal.report;

import dev.wold.describe.Moran;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Whether what a model leaves over looks like independent standard normal noise. */
public final class ResidualFigures {
    private static final int LAGS = 5;
    private static final int QUANTILES = 99;
    private static final double FAR = 3;

    private ResidualFigures() {}

    /** Adds the figures of whitened residuals. */
    static void add(Page page, Excerpt excerpt) {
        Grid residuals = excerpt.grid();
        double[] white =
                Arrays.stream(residuals.toArray()).filter(Double::isFinite).toArray();
        page.text("Each cell's error when it is predicted from the cells before it, over its standard error. "
                + "If the model holds, they are independent and standard normal." + excerpt.sentence());
        page.facts(facts(residuals, white));
        LagTable sample = CorrelationFigures.sample(residuals, LAGS);
        page.row(
                new MapFigure("Residuals", residuals, ColourScale.aboutZero(residuals))
                        .from(excerpt.top(), excerpt.left())
                        .unit("standard errors")
                        .note("Calm and busy patches mean that the roughness varies."),
                MapFigure.ofLags("Their correlations", sample, ColourScale.aboutZero(MapFigure.grid(sample)))
                        .note("All but the middle should be pale."),
                quantiles("Their quantiles", white));
    }

    private static Map<String, String> facts(Grid residuals, double[] white) {
        int far = 0;
        for (double value : white) {
            far += Math.abs(value) > FAR ? 1 : 0;
        }
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Mean (ideally 0)", Numbers.fixed(Arrays.stream(white).sum() / white.length, 2));
        facts.put(
                "Root mean square (1)",
                Numbers.fixed(Math.sqrt(Arrays.stream(white).map(z -> z * z).sum() / white.length), 2));
        facts.put("Beyond ±3 (0.3%)", Numbers.percent(far / (double) white.length));
        Moran.of(residuals)
                .ifPresent(moran -> facts.put(
                        "Moran's I (0)",
                        Numbers.fixed(moran.i(), 3)
                                + (moran.p() < 0.001 ? ", p < 0.001" : ", p = " + Numbers.rounded(moran.p(), 2))));
        return facts;
    }

    /** Standardised errors against the normal law, at evenly spaced normal scores so that the tails show. */
    public static Chart quantiles(String title, double[] standardised) {
        double[] sorted = standardised.clone();
        Arrays.sort(sorted);
        NormalDistribution normal = NormalDistribution.of(0, 1);
        int count = Math.min(sorted.length, QUANTILES);
        double reach = normal.inverseSurvivalProbability(0.5 / sorted.length);
        double[] expected = new double[count];
        double[] found = new double[count];
        for (int i = 0; i < count; i++) {
            int rank = count == sorted.length
                    ? i
                    : (int) (sorted.length * normal.cumulativeProbability(reach * (2.0 * i / (count - 1) - 1)));
            expected[i] = normal.inverseCumulativeProbability((rank + 0.5) / sorted.length);
            found[i] = sorted[rank];
        }
        double[] ends = {-reach, reach};
        return new Chart(title, "normal quantile", "sample quantile")
                .points("", expected, found)
                .guide("", ends, ends)
                .note("Ends that leave the line mean more outliers than a normal law has, or fewer.");
    }
}
