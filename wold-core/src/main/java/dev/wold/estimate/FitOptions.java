package dev.wold.estimate;

import dev.wold.estimate.internal.problem.Guess;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.run.internal.Draft;
import dev.wold.run.internal.Internal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a family is fitted. Immutable: each {@code with} method returns a changed copy. */
public final class FitOptions {
    private static final int MOST_CHAINS = 64;
    private static final int LEAST_DRAWS = 20;
    private static final int MOST_DRAWS = 100_000;

    private final Values values;

    private static final class Values extends Draft<Values> {
        Method method = Method.AUTO;
        Trend trend = Trend.CONSTANT;
        List<Grid> covariates = List.of();
        List<String> covariateNames = List.of();
        Transform transform = Transform.NONE;

        @Nullable
        Selection selection;

        List<Integer> minOrder = List.of();
        List<Integer> maxOrder = List.of();
        Map<String, Double> fixed = Map.of();
        Map<String, List<Double>> priors = Map.of();

        @Nullable
        Model start;

        @Nullable
        Guess guess;

        double taper;
        List<Integer> bandwidth = List.of();
        int chains = 4;
        int draws;
        boolean sandwich;
        boolean standardErrors = true;
        Settings settings = Settings.defaults();
    }

    private FitOptions(Values values) {
        this.values = values;
    }

    /** The options of the command line when none is given. */
    public static FitOptions defaults() {
        return new FitOptions(new Values());
    }

    private FitOptions with(Consumer<Values> change) {
        return new FitOptions(values.with(change));
    }

    /** Sets the estimator. */
    public FitOptions withMethod(Method method) {
        return with(copy -> copy.method = method);
    }

    /**
     * Shortens the default fit of a fill.
     *
     * @hidden
     */
    @Internal
    public FitOptions withGuess(Guess guess) {
        return with(copy -> copy.guess = guess);
    }

    /**
     * What shortens the default fit of a fill, if anything.
     *
     * @hidden
     */
    @Internal
    public Optional<Guess> guess() {
        return Optional.ofNullable(values.guess);
    }

    /** Sets the form of the mean. */
    public FitOptions withTrend(Trend trend) {
        return with(copy -> copy.trend = trend);
    }

    /** Sets grids of the same shape that enter the mean. */
    public FitOptions withCovariates(List<Grid> covariates) {
        return with(copy -> copy.covariates = List.copyOf(covariates));
    }

    /** Sets what the covariates are called, in their order. The fit and its model file keep the names. */
    public FitOptions withCovariateNames(List<String> names) {
        return with(copy -> copy.covariateNames = List.copyOf(names));
    }

    /** Sets the scale on which values are modelled. */
    public FitOptions withTransform(Transform transform) {
        return with(copy -> copy.transform = transform);
    }

    /** Sets the criterion that chooses the order. */
    public FitOptions withSelection(Selection selection) {
        return with(copy -> copy.selection = selection);
    }

    /** Sets the lowest order searched; empty for the family's default. */
    public FitOptions withMinOrder(List<Integer> minOrder) {
        return with(copy -> copy.minOrder = List.copyOf(minOrder));
    }

    /** Sets the highest order searched; empty for the family's default. */
    public FitOptions withMaxOrder(List<Integer> maxOrder) {
        return with(copy -> copy.maxOrder = List.copyOf(maxOrder));
    }

    /** Sets parameters that are held at a value. */
    public FitOptions withFixed(Map<String, Double> fixed) {
        return with(copy -> copy.fixed = Collections.unmodifiableMap(new TreeMap<>(fixed)));
    }

    /**
     * Adds a prior for {@link Method#BAYES}, by its mean and standard deviation. It is normal, or lognormal for a parameter
     * that must be positive.
     *
     * @param parameter one parameter, or a series such as {@code theta} for all its coefficients but the level
     * @throws InputException unless both numbers are finite, and the deviation is above 0
     */
    public FitOptions withPrior(String parameter, double mean, double deviation) {
        if (!(Double.isFinite(mean) && deviation > 0 && Double.isFinite(deviation))) {
            throw new InputException("The prior of " + parameter
                    + " needs a finite mean, and a standard deviation above 0. To hold it at a value, use {@fix}.");
        }
        Map<String, List<Double>> all = new TreeMap<>(values.priors);
        all.put(parameter, List.of(mean, deviation));
        return with(copy -> copy.priors = Collections.unmodifiableMap(all));
    }

    /** Sets a model whose structure is refitted from its values, in place of the family. */
    public FitOptions withStart(Model start) {
        return with(copy -> copy.start = start);
    }

    /** Sets the share of each side, from 0 to 1, that the spectral methods fade with a cosine bell: half at each end. */
    public FitOptions withTaper(double taper) {
        if (!(taper >= 0 && taper <= 1)) {
            throw new InputException("The taper is a fraction from 0 to 1, not " + taper + ".");
        }
        return with(copy -> copy.taper = taper);
    }

    /** Sets how many row and column frequencies on each side of 0 count as near the pole. */
    public FitOptions withBandwidth(int rows, int cols) {
        if (rows < 0 || cols < 0 || (rows == 0 && cols == 0)) {
            throw new InputException(
                    "The bandwidth counts Fourier frequencies, so it cannot be " + rows + "," + cols + ".");
        }
        return with(copy -> copy.bandwidth = List.of(rows, cols));
    }

    /** Sets the number of Markov chains of {@link Method#BAYES}; 4 by default. */
    public FitOptions withChains(int chains) {
        if (chains < 1 || chains > MOST_CHAINS) {
            throw new InputException("There can be 1 to " + MOST_CHAINS + " chains, not " + chains + ".");
        }
        return with(copy -> copy.chains = chains);
    }

    /** Sets the draws kept from each chain. By default the chains run until they have mixed, within a limit. */
    public FitOptions withDraws(int draws) {
        if (draws < LEAST_DRAWS || draws > MOST_DRAWS) {
            throw new InputException(
                    "A chain can keep " + LEAST_DRAWS + " to " + MOST_DRAWS + " draws, not " + draws + ".");
        }
        return with(copy -> copy.draws = draws);
    }

    /** Sets whether standard errors take the sandwich form, which holds for data that are not Gaussian. */
    public FitOptions withSandwich(boolean sandwich) {
        return with(copy -> copy.sandwich = sandwich);
    }

    /** Sets whether standard errors are computed, which can take longer than the fit. */
    public FitOptions withStandardErrors(boolean standardErrors) {
        return with(copy -> copy.standardErrors = standardErrors);
    }

    /** Sets the seed, threads and progress listener. */
    public FitOptions withSettings(Settings settings) {
        return with(copy -> copy.settings = settings);
    }

    /** The estimator. */
    public Method method() {
        return values.method;
    }

    /** The form of the mean. */
    public Trend trend() {
        return values.trend;
    }

    /** Grids of the same shape that enter the mean. */
    public List<Grid> covariates() {
        return values.covariates;
    }

    /** What the covariates are called. */
    public List<String> covariateNames() {
        return values.covariateNames;
    }

    /** The scale on which values are modelled. */
    public Transform transform() {
        return values.transform;
    }

    /** The criterion that chooses the order. */
    public Optional<Selection> selection() {
        return Optional.ofNullable(values.selection);
    }

    /** The lowest order searched. */
    public List<Integer> minOrder() {
        return values.minOrder;
    }

    /** The highest order searched. */
    public List<Integer> maxOrder() {
        return values.maxOrder;
    }

    /** Parameters that are held at a value. */
    public Map<String, Double> fixed() {
        return values.fixed;
    }

    /** The mean and standard deviation of each prior that was given. */
    public Map<String, List<Double>> priors() {
        return values.priors;
    }

    /** A model whose structure is refitted from its values, in place of the family. */
    public Optional<Model> start() {
        return Optional.ofNullable(values.start);
    }

    /** The share of each side that the spectral methods fade. */
    public double taper() {
        return values.taper;
    }

    /** The row and column frequencies that count as near the pole; empty for the method's default. */
    public List<Integer> bandwidth() {
        return values.bandwidth;
    }

    /** The number of Markov chains. */
    public int chains() {
        return values.chains;
    }

    /** The draws kept from each chain; empty if the chains run until they have mixed. */
    public OptionalInt draws() {
        return values.draws == 0 ? OptionalInt.empty() : OptionalInt.of(values.draws);
    }

    /** Whether standard errors take the sandwich form. */
    public boolean sandwich() {
        return values.sandwich;
    }

    /** Whether standard errors are computed. */
    public boolean standardErrors() {
        return values.standardErrors;
    }

    /** The seed, threads and progress listener. */
    public Settings settings() {
        return values.settings;
    }
}
