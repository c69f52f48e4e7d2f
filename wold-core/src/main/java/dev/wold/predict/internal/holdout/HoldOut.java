package dev.wold.predict.internal.holdout;

import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.law.UserUnits;
import dev.wold.predict.internal.screen.Targets;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A layer with some of its observed cells hidden. The self-check, a validation and a stack's calibration all set a fill
 * of the training grid against the truth here.
 *
 * @param truth the cells that may be scored
 * @param training what a filler sees
 */
public record HoldOut(Grid truth, Grid training) {

    /** Stands for the normal score of a miss that was stated to be impossible. */
    private static final double FARTHEST = 1e3;

    /**
     * What a fill made of one hidden cell, in the user's units. Angles lie within half a turn of the mean.
     *
     * @param depth its distance from the training cells
     * @param ends the end of an interval, given its normal score
     * @param score the normal score at which an interval would just hold the truth
     */
    public record Outcome(
            double depth, double truth, double mean, double error, DoubleUnaryOperator ends, double score) {}

    /** Hides about a share of the observed cells under copies of real gaps. */
    public static HoldOut under(Patches gaps, Grid truth, double share, UniformRandomProvider random) {
        return new HoldOut(truth, gaps.hide(truth, share, random));
    }

    /** Hides these cells. */
    public static HoldOut hiding(Grid truth, int[] cells) {
        return new HoldOut(truth, Targets.without(truth, cells));
    }

    /** The hidden cells, numbered row after row. */
    public int[] hidden() {
        double[] known = truth.toArray();
        double[] left = training.toArray();
        return IntStream.range(0, known.length)
                .filter(cell -> !Double.isNaN(known[cell]) && Double.isNaN(left[cell]))
                .toArray();
    }

    /** The outcomes at the hidden cells that a law of the training grid holds. */
    public List<Outcome> against(GapLaw law) {
        UserUnits units = new UserUnits(training, asObserved(law));
        int[] cells = law.cells();
        double[] depths = Depths.of(training, cells);
        double[][] at = Stream.of(truth, units.values(), units.standardErrors())
                .map(grid -> Vectors.pick(grid.toArray(), cells))
                .toArray(double[][]::new);
        return IntStream.range(0, cells.length)
                .filter(t -> !Double.isNaN(at[0][t]))
                .mapToObj(t -> new Outcome(
                        depths[t],
                        law.near(at[0][t], at[1][t]),
                        at[1][t],
                        at[2][t],
                        score -> law.near(units.end(t, score), at[1][t]),
                        limited(units.score(t, at[0][t]))))
                .toList();
    }

    /** A hidden value differs from the field by its known error too. */
    private GapLaw asObserved(GapLaw law) {
        if (truth.errors().isEmpty()) {
            return law;
        }
        double[] errors =
                Scale.of(law.model()).forward(truth).errors().orElseThrow().toArray();
        double[] noise = Arrays.stream(law.cells())
                .mapToDouble(cell -> Double.isNaN(errors[cell]) ? 0 : errors[cell] * errors[cell])
                .toArray();
        return law.withVariances(Vectors.plus(law.variances(), 1, noise));
    }

    /** The same for a filler without a model, which gives normal errors of a size at each hidden cell. */
    public List<Outcome> against(double[] means, double[] errors) {
        return against(new GapLaw(AppliedModel.NONE).at(hidden(), means, Vectors.product(errors, errors)));
    }

    private static double limited(double score) {
        return Math.abs(score) <= FARTHEST ? score : Math.copySign(FARTHEST, score);
    }
}
