package dev.wold.describe;

import dev.wold.grid.Grid;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.run.internal.Draft;
import java.util.List;
import java.util.function.Consumer;

/** What is taken out of a grid before it is described, and how. Immutable: each {@code with} method returns a copy. */
public final class DescribeOptions {
    private static final int MOST_LAGS = 256;

    private final Values values;

    private static final class Values extends Draft<Values> {
        int lags = 4;
        List<Integer> window = List.of();
        double taper = 0.2;
        Trend trend = Trend.CONSTANT;
        List<Grid> covariates = List.of();
        Transform transform = Transform.NONE;
        Settings settings = Settings.defaults();
    }

    private DescribeOptions(Values values) {
        this.values = values;
    }

    /** The options of the command line when none is given. */
    public static DescribeOptions defaults() {
        return new DescribeOptions(new Values());
    }

    private DescribeOptions with(Consumer<Values> change) {
        return new DescribeOptions(values.with(change));
    }

    /** Sets the largest lag along rows and columns. The tables stop sooner if the grid is too small. */
    public DescribeOptions withLags(int lags) {
        if (lags < 1 || lags > MOST_LAGS) {
            throw new InputException("The largest lag must be from 1 to " + MOST_LAGS + ", not " + lags + ".");
        }
        return with(copy -> copy.lags = lags);
    }

    /** Sets the Fourier frequencies that Daniell's window spans, down and across. Both are odd. */
    public DescribeOptions withWindow(int rows, int cols) {
        if (rows % 2 != 1 || cols % 2 != 1) {
            throw new InputException(
                    "The window's sides must be odd and positive, such as 19,19, not " + rows + "," + cols + ".");
        }
        return with(copy -> copy.window = List.of(rows, cols));
    }

    /** Sets the share of each side, both ends together, that a cosine bell fades out before the periodogram. */
    public DescribeOptions withTaper(double taper) {
        if (!(taper >= 0 && taper <= 1)) {
            throw new InputException("The taper is a fraction from 0 to 1, not " + taper + ".");
        }
        return with(copy -> copy.taper = taper);
    }

    /** Sets the trend that is taken out. */
    public DescribeOptions withTrend(Trend trend) {
        return with(copy -> copy.trend = trend);
    }

    /** Sets grids of the same shape whose least-squares fit is taken out with the trend. */
    public DescribeOptions withCovariates(List<Grid> covariates) {
        return with(copy -> copy.covariates = List.copyOf(covariates));
    }

    /** Sets the transform that is applied first. */
    public DescribeOptions withTransform(Transform transform) {
        return with(copy -> copy.transform = transform);
    }

    /** Sets the seed, threads and progress listener. */
    public DescribeOptions withSettings(Settings settings) {
        return with(copy -> copy.settings = settings);
    }

    /** The largest lag. */
    public int lags() {
        return values.lags;
    }

    /** The sides of Daniell's window; empty if they are to suit the grid. */
    public List<Integer> window() {
        return values.window;
    }

    /** The tapered share of each side. */
    public double taper() {
        return values.taper;
    }

    /** The trend that is taken out. */
    public Trend trend() {
        return values.trend;
    }

    /** The covariates that are taken out. */
    public List<Grid> covariates() {
        return values.covariates;
    }

    /** The transform that is applied first. */
    public Transform transform() {
        return values.transform;
    }

    /** The seed, threads and progress listener. */
    public Settings settings() {
        return values.settings;
    }
}
