package dev.wold.predict;

import dev.wold.grid.Lag;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.predict.internal.past.Entries;
import dev.wold.predict.internal.past.Projection;
import dev.wold.predict.internal.past.StepRecursion;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The best linear predictor of one cell from an infinite past, to which cells may be added and from which some may be
 * missing. It works on the model's scale, less its mean. Immutable.
 *
 * <pre>{@code
 * Predictor predictor = Predictor.of(model, PredictorOptions.defaults().withAdded(List.of(new Lag(1, 0))));
 * double worth = predictor.worth();
 * }</pre>
 */
public final class Predictor {
    private static final long MOST_ENTRIES = 5_000_000;

    private final Model model;
    private final PredictorOptions options;
    private final double variance;
    private final Stage base;
    private final Stage noneMissing;
    private final Stage changed;
    private final double varianceIfNoneAdded;
    private final double impact;
    private final ImpactBounds bounds;
    private final boolean closedForm;
    private final List<Warning> warnings;

    /** The predictor at one stage of the changes to the past. */
    private record Stage(double errorVariance, SortedMap<Lag, Double> weights) {
        static Stage of(Projection projection, Entries entries, Lag target) {
            SortedMap<Lag, Double> weights = new TreeMap<>();
            for (Lag cell : entries.cells().subList(1, entries.cells().size())) {
                weights.put(cell, projection.isKnown(cell) ? projection.get(target, cell) + 0.0 : 0);
            }
            return new Stage(Math.max(0, projection.get(target, target)), Collections.unmodifiableSortedMap(weights));
        }
    }

    private Predictor(Model model, PredictorOptions options) {
        this.model = model;
        this.options = options;
        Spectrum spectrum = Families.spectrum(model);
        Lag target = options.target();
        Entries entries = Entries.of(options.named(), weightedCells(options), false);
        Projection projection = new Projection(spectrum, options.past().region(), entries);
        projection.setKnown(List.of(target), false);
        this.base = Stage.of(projection, entries, target);
        projection.setKnown(options.added(), true);
        this.noneMissing = Stage.of(projection, entries, target);
        this.impact = Math.sqrt(projection.lose(options.lost(), target));
        this.changed = Stage.of(projection, entries, target);
        projection.setKnown(options.added(), false);
        this.varianceIfNoneAdded = projection.get(target, target);

        Covariance covariance = spectrum.covariance(0, 0);
        this.variance = covariance.table().get(0, 0);
        this.bounds = ImpactBounds.of(spectrum, options, noneMissing.weights());
        this.closedForm = projection.closedForm();
        this.warnings =
                Caveats.of(model, List.of(projection.warnings(), bounds.warnings(), Caveats.unresolved(covariance)));
    }

    /** The predictor of a target from a past as it stands. */
    public static Predictor of(Model model, Past past, Lag target) {
        return of(model, PredictorOptions.defaults().withPast(past).withTarget(target));
    }

    /** The predictor that the options describe. */
    public static Predictor of(Model model, PredictorOptions options) {
        options.check();
        return Parallel.within(options.settings(), () -> new Predictor(model, options));
    }

    private static Set<Lag> weightedCells(PredictorOptions options) {
        List<Lag> named = options.named();
        Set<Lag> centres = new TreeSet<>(List.of(Lag.ZERO));
        named.forEach(cell -> centres.add(options.past().region().nearest(cell)));
        Set<Lag> cells = new TreeSet<>();
        for (Lag centre : centres) {
            options.around(centre).stream()
                    .filter(cell -> options.past().contains(cell, options.target()))
                    .forEach(cells::add);
            if ((long) cells.size() * named.size() > MOST_ENTRIES) {
                throw new InputException("There are too many weights to find. Name fewer cells, or lower {@lags}.");
            }
        }
        return cells;
    }

    /** The model. */
    public Model model() {
        return model;
    }

    /** What is predicted, and from which cells. */
    public PredictorOptions options() {
        return options;
    }

    /** The variance of the prediction error. */
    public double errorVariance() {
        return changed.errorVariance();
    }

    /** The same with no cell added or missing. */
    public double baseErrorVariance() {
        return base.errorVariance();
    }

    /** The share of the field's variance that the predictor explains. */
    public double rSquared() {
        return Math.max(0, 1 - errorVariance() / variance);
    }

    /** The share of the error variance that the added cells remove, with the missing cells missing in either case. */
    public double worth() {
        return options.added().isEmpty() ? 0 : Math.max(0, 1 - errorVariance() / varianceIfNoneAdded);
    }

    /**
     * The root mean square by which the missing cells change the prediction, with the added cells there in either case.
     * Its square is the rise in the error variance.
     */
    public double impact() {
        return impact;
    }

    /** Arezki's lower bound on the impact: the interpolation error's deviation times the largest weight that is lost. */
    public double impactLowerBound() {
        return bounds.lower();
    }

    /** Her upper bound: the sum of each lost weight's size times its cell's error from a past that ends before them all. */
    public double impactUpperBound() {
        return bounds.upper();
    }

    /**
     * The weight of each cell by its offset, zeros included. They cover the added cells, and the past within the
     * options' lags of the origin and of the place nearest to each named cell. Missing cells have the weight 0.
     */
    public SortedMap<Lag, Double> weights() {
        return changed.weights();
    }

    /** The weights of the same cells with none added or missing. */
    public SortedMap<Lag, Double> baseWeights() {
        return base.weights();
    }

    /** The weights of the same cells with the added ones, but none missing. */
    public SortedMap<Lag, Double> weightsIfNoneMissing() {
        return noneMissing.weights();
    }

    /**
     * The base weights for the targets 1 to {@code steps} columns to the right, each from the one before by Arezki's
     * recursion. Every step loses the leftmost column of weights. It needs the half plane, or the quarter plane with
     * its closed form.
     */
    public List<SortedMap<Lag, Double>> stepRight(int steps) {
        if (!closedForm
                || options.isTargetMissing()
                || !List.of(Past.HALF, Past.QUARTER).contains(options.past())) {
            throw new InputException(
                    "The recursion needs a target outside the past 'half', or 'quarter' with a quarter-plane cepstrum.");
        }
        if (steps < 1 || steps >= options.lags()) {
            throw new InputException("The steps must be at least 1 and fewer than the lags, " + options.lags() + ".");
        }
        return StepRecursion.run(
                Families.spectrum(model), options.past().region(), options.target(), baseWeights(), steps);
    }

    /** What each single further change would do, for the cells within the options' lags of the target. */
    public InfluenceMap map() {
        return Parallel.within(options.settings(), () -> new InfluenceMap(model, options));
    }

    /** True if a formula gave the predictor, and false if it was projected on a window grown until it settled. */
    public boolean closedForm() {
        return closedForm;
    }

    /** What limits the trust in these figures. Without a warning, the sums reached a relative tolerance of 1e-5. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "error variance %.6g, R² %.4f", errorVariance(), rSquared());
    }
}
