package dev.wold.analyse.internal.zones;

import static dev.wold.predict.internal.law.JointErrors.BLOCK;

import dev.wold.analyse.ZonalOptions;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.GaussianField;
import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.draw.JointLaw;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.law.JointErrors;
import dev.wold.predict.internal.law.UserUnits;
import dev.wold.run.internal.Parallel;
import dev.wold.run.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Adds a strip of a filled layer to its zones' tallies. It holds one block of members at a time for each thread. */
final class StripSums {
    /** A gap's quantiles are tabulated at so many normal scores to either side, since a margin is slow to ask. */
    private static final int KNOTS = 8;

    private static final double STEP = 0.5;
    /** A margin is symmetric if its quantiles at this score and its opposite differ in size by under this share of its error. */
    private static final double SYMMETRIC_TO = 2.5;

    private static final double SYMMETRY = 0.05;

    /**
     * A fitted margin is a little too wide, narrow or lopsided, and alike in all gaps. Sums of values hardly feel that,
     * but the far tail that decides an area does. So for areas each pair of members has its own factor and shift for
     * the thresholds, of these standard deviations, as set by {@code wold-bench/run zones}.
     */
    private static final double WIDTH_DOUBT = 0.12;

    private static final double SHIFT_DOUBT = 0.05;

    /** Hardly a member in a million passes a threshold beyond this, so the cell counts as certain. */
    private static final double DRAWN_TO = 5;

    private final JointLaw draws;
    private final ZonalOptions options;
    private final Tally[] tallies;
    private final int pairs;
    private final double[] values;
    /** By cell, its place in the law, or −1 if its value is certain. */
    private final int[] places;

    private final @Nullable Gap[] gaps;
    private final List<Term> terms = new ArrayList<>();

    /** A gap's part in a zone. */
    private record Term(Tally zone, Gap gap, double weight) {}

    /** A gap's law, as departures from its fill. */
    private final class Gap {
        final int cell;
        /** Empty if the margin is symmetric, so that a sum feels only its standard error. */
        final double[] quantiles;

        final double error;
        final double least;
        final double most;
        final double reach;
        final double threshold;
        final double chance;

        Gap(int cell, double score) {
            int place = places[cell];
            UserUnits units = draws.units();
            this.cell = cell;
            this.error = units.standardErrors()
                    .get(cell / draws.input().cols(), cell % draws.input().cols());
            double skew = units.quantile(place, SYMMETRIC_TO) + units.quantile(place, -SYMMETRIC_TO) - 2 * values[cell];
            this.quantiles = new double[Math.abs(skew) < SYMMETRY * error ? 0 : 2 * KNOTS + 1];
            Arrays.setAll(quantiles, knot -> units.quantile(place, (knot - KNOTS) * STEP) - values[cell]);
            this.least = units.quantile(place, -JointLaw.FARTHEST) - values[cell];
            this.most = units.quantile(place, JointLaw.FARTHEST) - values[cell];
            this.reach = (units.quantile(place, score) - units.quantile(place, -score)) / 2;
            double beyond = options.above().isPresent()
                    ? draws.threshold(place, options.above().getAsDouble())
                    : Double.POSITIVE_INFINITY;
            this.threshold = Math.abs(beyond) < DRAWN_TO ? beyond : beyond * Double.POSITIVE_INFINITY;
            this.chance = JointLaw.chance(threshold);
        }
    }

    /** Takes a tally for each zone, and the pairs of members that each keeps. */
    StripSums(Prediction strip, ZonalOptions options, Tally[] tallies, int pairs) {
        this.draws = strip.joint();
        this.options = options;
        this.tallies = tallies;
        this.pairs = pairs;
        this.values = strip.values().toArray();
        this.places = new int[values.length];
        this.gaps = new Gap[values.length];
        Arrays.fill(places, -1);
        GapLaw law = draws.law();
        for (int place = 0; place < law.cells().length; place++) {
            places[law.cells()[place]] = law.variances()[place] > 0 ? place : -1;
        }
    }

    /** Adds the strip, whose first row is {@code top} of the zones' grid. */
    void add(Cover cover, CellAreas areas, int top) {
        Grid input = draws.input();
        double score = UserUnits.reach(options.level());
        double[] errors = input.errors().map(Grid::toArray).orElse(new double[0]);
        double limit = options.above().orElse(Double.POSITIVE_INFINITY);
        cover.visit(top, top + input.rows(), (zone, row, from, to, share) -> {
            Tally tally = tallies[zone];
            for (int col = from, cell = (row - top) * input.cols() + from; col < to; col++, cell++) {
                if (!Double.isNaN(values[cell])) {
                    double weight = share * areas.at(row, col);
                    tally.cells += share;
                    tally.observed += input.isGap(row - top, col) ? 0 : share;
                    tally.area += weight;
                    if (errors.length > 0 && !Double.isNaN(errors[cell])) {
                        tally.observedArea += weight;
                        tally.noise += Math.pow(weight * errors[cell], 2);
                    }
                    tally.total.value += weight * values[cell];
                    if (places[cell] >= 0) {
                        addGap(tally, cell, weight, score);
                    } else if (values[cell] > limit) {
                        tally.above.value += weight;
                    }
                }
            }
        });
        if (!terms.isEmpty()) {
            JointErrors.Sampler sampler = draws.sampler(options.settings().seed(), pairs);
            int[] drawn = sampler.places(values.length);
            Parallel.forEach(JointErrors.blocks(pairs), block -> {
                double[][] scores = sampler.blocks().apply(block);
                double[][] doubts = doubts(block);
                for (Term term : terms) {
                    addTotals(term, scores[drawn[term.gap.cell]], 2 * block * BLOCK);
                    if (Double.isFinite(term.gap.threshold)) {
                        addAreas(term, scores[drawn[term.gap.cell]], doubts, 2 * block * BLOCK);
                    }
                }
            });
        }
    }

    private void addGap(Tally tally, int cell, double weight, double score) {
        Gap gap = gaps[cell];
        if (gap == null) {
            gap = new Gap(cell, score);
            gaps[cell] = gap;
        }

        tally.total.least += weight * gap.least;
        tally.total.most += weight * gap.most;
        tally.total.reaches += weight * gap.reach;
        tally.total.errors += weight * gap.error;
        open(tally.total);
        tally.above.value += weight * gap.chance;
        if (Double.isFinite(gap.threshold)) {
            tally.above.least -= weight * gap.chance;
            tally.above.most += weight * (1 - gap.chance);
            open(tally.above);
        }
        terms.add(new Term(tally, gap, weight));
    }

    private void open(Sum sum) {
        sum.members = sum.members.length > 0 ? sum.members : new double[2 * pairs];
    }

    /** The factors and the shifts of a block's thresholds, which all layers share. A model of the user's own has none. */
    private double[][] doubts(int block) {
        double size = draws.law().applied().use() == AppliedModel.Use.GIVEN ? 0 : 1;
        UniformRandomProvider random = Seeds.generator(options.settings().seed(), -1L - block);
        return new double[][] {
            Vectors.exp(Vectors.scaled(GaussianField.noise(random, BLOCK), size * WIDTH_DOUBT)),
            Vectors.scaled(GaussianField.noise(random, BLOCK), size * SHIFT_DOUBT)
        };
    }

    private static void addTotals(Term term, double[] scores, int first) {
        double[] quantiles = term.gap.quantiles;
        double[] totals = term.zone.total.members;
        for (int pair = 0; pair < BLOCK && quantiles.length == 0; pair++) {
            double departure = term.weight * term.gap.error * scores[pair];
            totals[first + 2 * pair] += departure;
            totals[first + 2 * pair + 1] -= departure;
        }
        for (int pair = 0; pair < BLOCK && quantiles.length > 0; pair++) {
            double position = scores[pair] / STEP + KNOTS;
            int knot = Math.max(0, Math.min(2 * KNOTS - 1, (int) position));
            int mirrored = 2 * KNOTS - knot;
            double share = position - knot;
            totals[first + 2 * pair] +=
                    term.weight * (quantiles[knot] + share * (quantiles[knot + 1] - quantiles[knot]));
            totals[first + 2 * pair + 1] +=
                    term.weight * (quantiles[mirrored] + share * (quantiles[mirrored - 1] - quantiles[mirrored]));
        }
    }

    private static void addAreas(Term term, double[] scores, double[][] doubts, int first) {
        double threshold = term.gap.threshold;
        double[] areas = term.zone.above.members;
        for (int pair = 0; pair < BLOCK; pair++) {
            double score = scores[pair] + doubts[1][pair];
            areas[first + 2 * pair] += term.weight * ((score * doubts[0][pair] > threshold ? 1 : 0) - term.gap.chance);
            areas[first + 2 * pair + 1] +=
                    term.weight * ((-score > threshold * doubts[0][pair] ? 1 : 0) - term.gap.chance);
        }
    }
}
