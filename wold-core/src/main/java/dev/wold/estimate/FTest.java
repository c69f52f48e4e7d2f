package dev.wold.estimate;

import java.util.Locale;
import org.apache.commons.statistics.distribution.FDistribution;

/**
 * A Wald test that several coefficients or differences are all 0, in the form that suits small samples.
 *
 * @param f the statistic, which follows the F law if they are
 * @param df1 how many are tested
 * @param df2 the degrees of freedom of their errors
 */
public record FTest(double f, int df1, double df2) {
    /** The chance of so large a statistic if they are all 0. */
    public double p() {
        return FDistribution.of(df1, df2).survivalProbability(f);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "F %.3f on %d and %.1f df, p %.3g", f, df1, df2, p());
    }
}
