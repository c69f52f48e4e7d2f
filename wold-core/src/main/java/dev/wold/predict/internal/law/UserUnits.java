package dev.wold.predict.internal.law;

import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.recipe.CallKind;
import dev.wold.predict.internal.screen.Bounds;
import dev.wold.predict.internal.screen.Extremes;
import dev.wold.predict.internal.screen.Plausibility;
import dev.wold.predict.internal.screen.Screening;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** A law laid over its grid, and taken to the user's units. */
public final class UserUnits {
    private static final double USUAL_REACH = 1.96;

    private final Grid input;
    private final GapLaw law;
    private final Screening screening;
    private final Margin margin;
    /** The cells at which a bound that was found in the data is in doubt, and their margin without it. */
    private final BitSet doubted;

    private final Margin lifted;
    private final Grid values;
    private final Grid errors;

    /** Lays a law over a grid, whose other cells stay as they are. */
    public UserUnits(Grid input, GapLaw law) {
        this.input = input.withoutErrors();
        this.law = law;
        this.screening = law.screening().orElseGet(() -> new Screening(new int[0], Bounds.none(Extremes.of(input)), 0));
        this.margin = law.applied().use() == Use.CLASSES
                ? Margin.CLASSES
                : law.circle()
                        .<Margin>map(circle ->
                                new AngleMargin(circle, screening.bounds().automatic()))
                        .orElseGet(() -> new NumericMargin(Scale.of(law.model()), screening.bounds()));
        this.doubted = law.called(CallKind.BOUND_IN_DOUBT);
        this.lifted = doubted.isEmpty()
                ? margin
                : new NumericMargin(Scale.of(law.model()), screening.bounds().stated());
        double[] means = input.toArray();
        double[] deviations = new double[means.length];
        for (int cell = 0; cell < means.length; cell++) {
            deviations[cell] = Double.isNaN(means[cell]) ? Double.NaN : 0;
        }
        for (int t = 0; t < law.cells().length; t++) {
            if (!Double.isFinite(law.means()[t] + law.variances()[t])) {
                throw new ComputationException("A prediction is not finite under this model. Check its parameters.");
            }
            double[] moments = margin(t).moments(law.means()[t], Math.sqrt(law.variances()[t]));
            means[law.cells()[t]] = moments[0];
            deviations[law.cells()[t]] = moments[1];
        }
        this.values = this.input.withValues(means);
        this.errors = this.input.withValues(deviations);
    }

    private Margin margin(int place) {
        return doubted.get(law.cells()[place]) ? lifted : margin;
    }

    /** The cells of each call that changed a result: the law's own, the wild cells, and the gaps that a found bound holds. */
    public Map<CallKind, BitSet> calls() {
        Bounds bounds = screening.bounds();
        BitSet wild = new BitSet();
        Arrays.stream(screening.wild()).forEach(wild::set);
        BitSet held = new BitSet();
        for (int cell : bounds.detected() ? law.cells() : new int[0]) {
            double value = values.get(cell / input.cols(), cell % input.cols());
            double reach = USUAL_REACH * errors.get(cell / input.cols(), cell % input.cols());
            held.set(
                    cell,
                    (bounds.low() != bounds.statedLow() && value - reach <= bounds.low())
                            || (bounds.high() != bounds.statedHigh() && value + reach >= bounds.high()));
        }
        held.andNot(doubted);
        return law.withCall(CallKind.OUTLIERS, wild)
                .withCall(CallKind.BOUNDED, held)
                .calls();
    }

    public List<Cell> outliers() {
        return screening.outliers(input.cols());
    }

    public Grid values() {
        return values;
    }

    public Grid standardErrors() {
        return errors;
    }

    /** The ends of the central intervals at a level: the lower for side −1, the upper for 1. */
    public Grid bound(double level, int side) {
        requireLevel(level);
        double score = side * reach(level);
        double[] ends = values.toArray();
        for (int t = 0; t < law.cells().length; t++) {
            ends[law.cells()[t]] = end(t, score);
        }
        return input.withValues(ends);
    }

    /** The end of an interval at a normal score, for the cell at a place in the law. */
    public double end(int place, double score) {
        int cell = law.cells()[place];
        double value = values.get(cell / input.cols(), cell % input.cols());
        double end = margin(place).quantile(law.means()[place], Math.sqrt(law.variances()[place]), score);
        // A cell that is all but surely on a bound has its mean just off it, and the interval must still hold that.
        boolean onBound =
                end == screening.bounds().low() || end == screening.bounds().high();
        return onBound && score * (end - value) < 0 ? value : end;
    }

    /** The quantile at a normal score, for the cell at a place in the law. */
    public double quantile(int place, double score) {
        return margin(place).quantile(law.means()[place], Math.sqrt(law.variances()[place]), score);
    }

    /** The normal score of a value, for the cell at a place in the law. */
    public double score(int place, double value) {
        return margin(place).score(law.means()[place], Math.sqrt(law.variances()[place]), value);
    }

    /** The normal score at the upper end of a central interval. */
    public static double reach(double level) {
        return NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2);
    }

    /** Refuses a level that no interval has. */
    public static void requireLevel(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InputException(
                    "The level of an interval must lie between 0 and 1, such as 0.95, not " + level + ".");
        }
    }

    /** How the fills compare with the data. No angle lies beyond the others. */
    public Plausibility plausibility() {
        Plausibility review = new Plausibility();
        if (law.circle().isEmpty()) {
            review.add(input, values, errors, outliers());
        }
        return review;
    }
}
