package dev.wold.predict.internal.draw;

import static dev.wold.predict.internal.law.JointErrors.BLOCK;

import dev.wold.grid.Grid;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.ErrorCorrelation;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.law.JointErrors;
import dev.wold.predict.internal.law.UserUnits;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * What a law says beyond each cell's mean and interval: plausible values of all its cells together, and the chance that
 * each is above a limit. Both go through the cells' margins, so they agree with the fill.
 *
 * @param input the grid that the law lies over
 * @param law that of its predicted cells
 * @param units their margins
 */
public record JointLaw(Grid input, GapLaw law, UserUnits units) {
    /** The most members of an ensemble. */
    public static final int MOST_MEMBERS = 10_000;
    /** No normal score is drawn beyond this. */
    public static final double FARTHEST = 8.3;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** Refuses classes and angles. */
    public JointLaw {
        if (law.applied().use() == Use.CLASSES) {
            throw ofClasses();
        }
        if (law.circle().isPresent()) {
            throw new InputException(
                    "Angles have no draws, chances above a limit, or plain means. Use grids of their sine and cosine, such as the eastward and northward wind; or treat them as plain numbers with {@circular 0}.");
        }
    }

    /** The refusal to draw or add up classes. */
    public static InputException ofClasses() {
        return new InputException("Classes have no draws, chances above a limit, or means. To get them for one class,"
                + " fill a grid that is 1 in that class and 0 in the others, with {@range 0,1}.");
    }

    /** Refuses a number of members that cannot be drawn. */
    public static void requireMembers(int count) {
        if (count < 1 || count > MOST_MEMBERS) {
            throw new InputException("An ensemble has from 1 to " + MOST_MEMBERS + " members, not " + count + ".");
        }
    }

    /** Refuses a limit that is no number. */
    public static void requireLimit(double limit) {
        if (!Double.isFinite(limit)) {
            throw new InputException("{@above} takes a finite number, not " + limit + ".");
        }
    }

    /** The joint errors of the law's cells. A law that no scene has placed is that of a grid alone. */
    public JointErrors.Sampler sampler(long seed, int members) {
        if (Arrays.stream(law.variances()).allMatch(variance -> variance == 0)) {
            return new JointErrors.Sampler(new int[0], block -> new double[0][]);
        }
        return law.errors().orElseGet(this::alone).sampler(seed, members);
    }

    private JointErrors alone() {
        ErrorCorrelation kriged =
                law.correlation().orElseGet(() -> ErrorCorrelation.of(law.model(), input.withoutErrors()));
        return new BroadErrors(input, 0, 0)
                .addTo(
                        KrigingErrors.of(kriged, law.cells(), () -> DateLinks.Past.NONE),
                        law.applied().use(),
                        () -> DateLinks.Past.NONE);
    }

    /** The members of an ensemble by number, for one thread. It holds one block of them, so it is quickest in order. */
    public IntFunction<Grid> members(long seed, int count) {
        requireMembers(count);
        JointErrors.Sampler sampler = sampler(seed, count);
        int[] places = sampler.places(input.size());
        return new IntFunction<>() {
            private int block = -1;
            private double[][] scores = new double[0][];

            @Override
            public Grid apply(int member) {
                if (member / BLOCK != block) {
                    block = member / BLOCK;
                    scores = sampler.blocks().apply(block);
                }
                double[] values = units.values().toArray();
                for (int t = 0; t < law.cells().length; t++) {
                    int cell = law.cells()[t];
                    if (law.variances()[t] > 0) {
                        values[cell] = units.quantile(
                                t, Math.max(-FARTHEST, Math.min(FARTHEST, scores[places[cell]][member % BLOCK])));
                    }
                }
                return input.withValues(values);
            }
        };
    }

    /** The normal score beyond which the cell at a place in the law is above a limit. */
    public double threshold(int place, double limit) {
        if (law.variances()[place] == 0) {
            int cell = law.cells()[place];
            boolean above = units.values().get(cell / input.cols(), cell % input.cols()) > limit;
            return above ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        if (units.quantile(place, -FARTHEST) > limit) {
            return Double.NEGATIVE_INFINITY;
        }
        // A cell that is held on a bound is not above it.
        return units.quantile(place, FARTHEST) <= limit
                ? Double.POSITIVE_INFINITY
                : units.score(place, Math.nextUp(limit));
    }

    /** The chance of a score beyond a threshold. */
    public static double chance(double threshold) {
        return NORMAL.survivalProbability(threshold);
    }

    /** The chance that each cell is above a limit: 0 or 1 where it was observed. */
    public Grid chanceAbove(double limit) {
        requireLimit(limit);
        double[] chances = units.values().toArray();
        Arrays.setAll(chances, cell -> Double.isNaN(chances[cell]) ? Double.NaN : chances[cell] > limit ? 1 : 0);
        for (int t = 0; t < law.cells().length; t++) {
            chances[law.cells()[t]] = chance(threshold(t, limit));
        }
        return input.withValues(chances);
    }
}
