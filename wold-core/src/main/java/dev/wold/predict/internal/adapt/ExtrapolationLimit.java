package dev.wold.predict.internal.adapt;

import dev.wold.describe.internal.Membrane;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.CallKind;
import dev.wold.predict.internal.recipe.Stage;

/**
 * Keeps a fill from running away across a wide gap. A model learnt from neighbouring cells carries the slope of a lake's
 * bank on to the lake's middle. The evidence at the gap's own scale is how much the data vary within a few times a cell's
 * depth: a plane, a bowl or a hill varies there by more than its fill leaves their range, and a bank by far less. Around
 * cells without that support, the fill is drawn back to a membrane, which never leaves the range of the gap's rim, and
 * the errors widen until the intervals reach what the model had predicted.
 */
public final class ExtrapolationLimit {
    /** The data that support a cell lie within this multiple of its depth. */
    private static final double REACH = 3;
    /** Fewer supporting cells give no range to speak of. */
    private static final int LEAST_SUPPORT = 20;
    /** The errors begin to widen at this excursion, in ranges of the support. A plane reaches 0.5. */
    private static final double UNSURE = 0.35;
    /** Here they have widened in full, and drawing back begins. */
    private static final double SUSPECT = 0.8;
    /** From this excursion on the fill is drawn back in full. */
    private static final double REFUSED = 1.4;
    /** Up to this depth in cells the model has been tested by its fit, and from twice as deep not at all. */
    private static final double TESTED_DEPTH = 2;
    /** Only a noise-free surface gives errors below this share of an excursion, and there the model is right. */
    private static final double CERTAIN = 0.035;
    /** Cells are drawn back in full to this multiple of the suspect cell's depth, and fades over one more. */
    private static final double SPREAD = 1.2;
    /** A fill that is drawn back may still leave the membrane by this share of the support's range. */
    private static final double LEEWAY = 0.25;

    /** Wider errors than this multiple of the support's range would say nothing more. */
    private static final double LARGEST_ERROR = 2.5;
    /** An error of this share of the distance to the membrane is enough for a 95% interval to reach it. */
    private static final double TO_MEMBRANE = 0.6;

    private final Whitening whitening;
    private final int rows;
    private final int cols;
    private final double[] observed;
    /** By cell, how far its fill is drawn back, and how far it is in doubt; empty while none is. */
    private double[] shares = new double[0];

    private double[] doubts = new double[0];

    private double[] leeway = new double[0];

    private ExtrapolationLimit(Whitening whitening, double[] residuals) {
        Observations data = whitening.data;
        this.whitening = whitening;
        this.rows = data.rows;
        this.cols = data.cols;
        this.observed = data.spread(residuals, Double.NaN);
    }

    /** The stage for a law less its trend, given the observed values less theirs. */
    public static Adjustment of(Whitening whitening, double[] residuals) {
        return new Adjustment(
                Stage.EXTRAPOLATION_LIMIT, law -> new ExtrapolationLimit(whitening, residuals).apply(law));
    }

    private GapLaw apply(GapLaw law) {
        int[] cells = law.cells();
        double[] means = law.means().clone();
        for (int t = 0; t < cells.length; t++) {
            double depth = whitening.depth(cells[t]);
            // Cells half their depth apart see much the same, so the work grows with a gap's area alone.
            int stride = Math.max(1, Integer.highestOneBit((int) (depth / 2)));
            if (depth > TESTED_DEPTH && cells[t] / cols % stride == 0 && cells[t] % cols % stride == 0) {
                judge(cells[t] / cols, cells[t] % cols, depth, means[t], Math.sqrt(law.variances()[t]));
            }
        }
        if (shares.length == 0) {
            return law;
        }
        double[] moves = new double[cells.length];
        double[] membrane = Membrane.bridge(Grid.of(rows, cols, observed)).toArray();
        for (int t = 0; t < cells.length; t++) {
            int cell = cells[t];
            if (doubts[cell] > 0) {
                double departure = means[t] - membrane[cell];
                double allowed = leeway[cell] > 0 ? leeway[cell] * Math.tanh(departure / leeway[cell]) : 0;
                means[t] -= shares[cell] * (departure - allowed);
                // A fill that is drawn back by half, or not yet, may be wrong either way.
                double most = leeway[cell] > 0 ? LARGEST_ERROR / LEEWAY * leeway[cell] : Double.POSITIVE_INFINITY;
                double either = Math.max(
                        Math.abs(means[t] - law.means()[t]), TO_MEMBRANE * Math.abs(means[t] - membrane[cell]));
                moves[t] = Math.min(most, Math.sqrt(doubts[cell]) * either);
            }
        }
        return law.after(CallKind.DRAWN_BACK, means, moves).withDrawnBack(Vectors.pick(shares, cells));
    }

    private void judge(int row, int col, double depth, double prediction, double error) {
        int reach = (int) Math.ceil(REACH * depth);
        // A return towards the mean is never a runaway, so the range need only be passed on the far side of 0.
        double side = Math.signum(prediction);
        double farthest = Double.NEGATIVE_INFINITY;
        double nearest = Double.POSITIVE_INFINITY;
        int count = 0;
        for (int r = Math.max(0, row - reach); r <= Math.min(rows - 1, row + reach); r++) {
            for (int at = r * cols + Math.max(0, col - reach); at <= r * cols + Math.min(cols - 1, col + reach); at++) {
                double value = side * observed[at];
                if (!Double.isNaN(value)) {
                    farthest = Math.max(farthest, value);
                    nearest = Math.min(nearest, value);
                    count++;
                }
            }
            if (farthest >= side * prediction) {
                return;
            }
        }
        double range = farthest - nearest;
        double excursion = side * prediction - Math.max(0, farthest);
        if (count >= LEAST_SUPPORT && excursion > UNSURE * range) {
            double untested =
                    ramp(depth, TESTED_DEPTH, 2 * TESTED_DEPTH) * ramp(error / excursion, CERTAIN, 2 * CERTAIN);
            double strength = untested * ramp(excursion / range, SUSPECT, REFUSED);
            spread(row, col, depth, strength, untested * ramp(excursion / range, UNSURE, SUSPECT), LEEWAY * range);
        }
    }

    private void spread(int row, int col, double depth, double strength, double doubt, double allowed) {
        if (shares.length == 0) {
            shares = new double[observed.length];
            doubts = new double[observed.length];
            leeway = new double[observed.length];
        }
        int reach = (int) ((SPREAD + 1) * depth);
        for (int r = Math.max(0, row - reach); r <= Math.min(rows - 1, row + reach); r++) {
            for (int c = Math.max(0, col - reach); c <= Math.min(cols - 1, col + reach); c++) {
                double distance = Math.sqrt((double) (r - row) * (r - row) + (double) (c - col) * (c - col));
                double fading = 1 - ramp(distance / depth, SPREAD, SPREAD + 1);
                int cell = r * cols + c;
                if (fading * strength > shares[cell] || (shares[cell] == 0 && fading * doubt > doubts[cell])) {
                    shares[cell] = fading * strength;
                    leeway[cell] = allowed;
                }
                doubts[cell] = Math.max(doubts[cell], fading * doubt);
            }
        }
    }

    private static double ramp(double value, double from, double to) {
        return Math.max(0, Math.min(1, (value - from) / (to - from)));
    }
}
