package dev.wold.cli.internal.report;

import dev.wold.analyse.ErrorBarCheck;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The hold-out check of a fill's standard errors, in charts. */
public final class ErrorBarFigures {
    private static final double[] LEVELS = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99};
    private static final int BINS = 20;
    private static final double REACH = 4;

    private ErrorBarFigures() {}

    /** Adds how the check was made and where, its scores as facts, and the charts. */
    public static void add(Page page, ErrorBarCheck check, String where, Map<String, String> scores) {
        double[] errors = check.standardisedErrors();
        page.text(
                "Observed cells were hidden under copies of the gaps and filled from the rest. The scores are weighted to the"
                        + " depths at which the real gaps lie, and scaled to the standard errors stated there. The check cannot see whether the gaps hide anything unlike the data. "
                        + where);
        page.facts(scores)
                .row(calibration(check), histogram(errors), ResidualFigures.quantiles("Their quantiles", errors));
    }

    private static Chart calibration(ErrorBarCheck check) {
        double[] promised = new double[LEVELS.length];
        double[] found = new double[LEVELS.length];
        for (int i = 0; i < LEVELS.length; i++) {
            promised[i] = 100 * LEVELS[i];
            found[i] = 100 * check.coverage(LEVELS[i]);
        }
        double[] ends = {0, 100};
        return new Chart("Coverage at each level", "level of the interval, %", "hidden values within it, %")
                .guide("", ends, ends)
                .points("", promised, found)
                .note("Points below the line mean intervals that are too narrow.");
    }

    private static Chart histogram(double[] errors) {
        double width = 2 * REACH / BINS;
        double[] centres = new double[BINS];
        double[] shares = new double[BINS];
        double[] expected = new double[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            centres[bin] = (bin + 0.5) * width - REACH;
            expected[bin] =
                    100 * NormalDistribution.of(0, 1).probability(centres[bin] - width / 2, centres[bin] + width / 2);
        }
        for (double error : errors) {
            shares[(int) Math.max(0, Math.min(BINS - 1, (error + REACH) / width))] += 100.0 / errors.length;
        }
        return new Chart("Standardised errors", "error over its standard error", "hidden values, %")
                .bars("", centres, shares)
                .guide("", centres, expected)
                .note("The line is the normal law. The end bars hold all beyond them.");
    }
}
