package dev.wold.analyse;

import dev.wold.analyse.internal.predictability.WaldTests;
import java.util.Locale;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** The outcome of a Wald test. Immutable. */
public final class WaldTest {
    private final WaldTests.Statistic statistic;

    WaldTest(WaldTests.Statistic statistic) {
        this.statistic = statistic;
    }

    /** The statistic, which is χ² if the hypothesis holds. */
    public double statistic() {
        return statistic.value();
    }

    /** Its degrees of freedom: the rank of the covariance of the differences, which is 0 if the fits cannot differ. */
    public int df() {
        return statistic.rank();
    }

    /** The chance of so large a statistic if the hypothesis holds. */
    public double p() {
        return df() == 0 ? 1 : ChiSquaredDistribution.of(df()).survivalProbability(statistic());
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "χ² %.3f on %d df, p %.4g", statistic(), df(), p());
    }
}
