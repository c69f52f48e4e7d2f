package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.internal.dates.Motion;
import dev.wold.predict.internal.dates.TimeCurve;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Predicts a date of a band from its other dates. Detail often stays put while the broad pattern changes, so each of the
 * {@link Scales} has weights of its own: a mean over {@link TimeCurve}s, by how well each predicts dates that are left
 * out. No date shows what happens between two steps, so the weights are also drawn towards a line in time.
 */
final class TimeKriging {
    /** The curves are tried on so many dates. */
    private static final int HELD_OUT = 20;
    /** By scale, how many independent values a date counts as, and the line's share. Set on held-out dates. */
    private static final double[] EVIDENCE = {8, 6, 4, 2, 1};

    private static final double[] LINE = {0.05, 0.05, 0.15, 0.3, 0.3};
    /** The first and last date count for so much, since predicting them is another task. */
    private static final double AT_AN_END = 0.4;
    /** A date that is predicted far better than most counts as if its error were this share of the line's. */
    private static final double LEAST_MISS = 0.1;
    /** So much of a cell's usual change is taken to be the scene's, and so much of its error follows the present change. */
    private static final double EVERYWHERE = 0.15;

    private static final double PRESENT = 0.5;
    /** Changes are averaged over this reach. */
    private static final int AROUND = 1;
    /** A move counts if it takes the mismatch below this, and below half of what it was. */
    private static final double CLEAR_MOVE = 0.35;
    /** A pattern that changes as it moves need not move evenly, so with this mismatch the move counts half. */
    private static final double HALF_MOVE = 0.06;
    /** Moves of up to so many cells are sought. */
    private static final int FARTHEST_MOVE = 36;
    /** Past the ends, and between few dates, errors are at least those of a random walk with this much noise. */
    private static final double CAUTIOUS_NOISE = 0.5;

    private final Timeline band;
    private final List<TimeCurve> curves;
    private final double period;
    private final boolean followsMotion;
    /** By scale and curve, its chance, and its unit. */
    private final double[][] chances;

    private final double[][] units;
    /** The squared change from one date to the next: by cell over its mean, and that mean. */
    private final float[] usual;

    private final double usualChange;
    private final Map<List<Integer>, Motion> motions = new ConcurrentHashMap<>();

    TimeKriging(Timeline band, boolean calendar, boolean followsMotion) {
        this.band = band;
        this.followsMotion = followsMotion;
        this.curves = TimeCurve.all(band.step, band.times[band.count() - 1] - band.times[0], calendar);
        this.period = curves.stream()
                .filter(curve -> curve.cycle() > 0)
                .mapToDouble(TimeCurve::period)
                .findAny()
                .orElse(0);
        float[] changes = new float[band.size];
        int[] pairs = Arrays.stream(band.some(2 * HELD_OUT)).filter(t -> t > 0).toArray();
        for (int t : pairs) {
            float[] change =
                    FloatGrids.squaredDifference(band.field(t - 1, Timeline.NONE), band.field(t, Timeline.NONE));
            FloatGrids.addScaled(changes, 1.0 / pairs.length, change);
        }
        this.usualChange = band.mean(changes);
        this.usual = new float[band.size];
        Arrays.fill(usual, usualChange > 0 ? (float) EVERYWHERE : 1);
        FloatGrids.addScaled(
                usual,
                usualChange > 0 ? (1 - EVERYWHERE) / usualChange : 0,
                FloatGrids.blur(changes, band.cols, AROUND));
        this.chances = new double[Scales.COUNT][curves.size()];
        this.units = new double[Scales.COUNT][curves.size()];
        if (band.count() > 1) {
            weighCurves();
        } else {
            // With nothing to compare, another date is taken to be unrelated.
            for (int scale = 0; scale < Scales.COUNT; scale++) {
                chances[scale][0] = 1;
            }
        }
    }

    private void weighCurves() {
        int[] held = band.some(HELD_OUT);
        double[] counts = Arrays.stream(held)
                .mapToDouble(t -> t == 0 || t == band.count() - 1 ? AT_AN_END : 1)
                .toArray();
        double total = Vectors.sum(counts);
        double[][][] misses = new double[Scales.COUNT][curves.size()][held.length];
        Map<List<Integer>, double[][]> parts = new HashMap<>();
        for (int h = 0; h < held.length; h++) {
            int t = held[h];
            int[] near = band.near(band.times[t], t, period);
            double[] errors = errors(
                    Arrays.stream(near).mapToObj(other -> band.draft(other, t)).toList());
            double[][][] products = products(t, near, parts);
            for (int c = 0; c < curves.size(); c++) {
                TimeCurve.Weights kriged = curves.get(c).krige(lags(near, band.times[t]), errors);
                for (int scale = 0; scale < Scales.COUNT; scale++) {
                    for (int i = 0; i < near.length; i++) {
                        misses[scale][c][h] += kriged.weights()[i] * Vectors.dot(products[scale][i], kriged.weights());
                    }
                    units[scale][c] += counts[h] / total * Math.max(0, misses[scale][c][h]) / kriged.variance();
                }
            }
        }
        for (int scale = 0; scale < Scales.COUNT; scale++) {
            double least = LEAST_MISS * Math.abs(Vectors.sum(misses[scale][0])) / held.length + Float.MIN_NORMAL;
            double[] scores = Arrays.stream(misses[scale])
                    .mapToDouble(own -> Vectors.dot(
                            counts,
                            Arrays.stream(own)
                                    .map(miss -> Math.log(Math.max(0, miss) + least))
                                    .toArray()))
                    .toArray();
            double best = Arrays.stream(scores).min().orElseThrow();
            double evidence = EVIDENCE[scale];
            Arrays.setAll(chances[scale], c -> Math.exp(-evidence / 2 * (scores[c] - best)));
            Vectors.scale(chances[scale], 1 / Vectors.sum(chances[scale]));
        }
    }

    /** By scale, the mean products of some layers' differences from another, where that one is observed. */
    private double[][][] products(int t, int[] near, Map<List<Integer>, double[][]> known) {
        IntFunction<double[][]> parts = other -> known.computeIfAbsent(
                List.of(other, band.layers.get(other).count == band.size ? 0 : Integer.signum(other - t)),
                key -> Scales.split(band.field(other, other == t ? Timeline.NONE : t), band.cols, band.sample));
        int[] seen = IntStream.range(0, band.sample.length)
                .filter(i -> band.layers.get(t).seen.get(band.sample[i]))
                .toArray();
        double[][][] products = new double[Scales.COUNT][][];
        for (int scale = 0; scale < Scales.COUNT; scale++) {
            double[][] rows = new double[near.length][];
            for (int i = 0; i < near.length; i++) {
                rows[i] = Vectors.pick(Vectors.plus(parts.apply(near[i])[scale], -1, parts.apply(t)[scale]), seen);
                Vectors.scale(rows[i], 1 / Math.sqrt(Math.max(1, seen.length)));
            }
            products[scale] = Matrices.gram(rows);
        }
        return products;
    }

    private double[] lags(int[] near, double time) {
        return Arrays.stream(near).mapToDouble(t -> band.times[t] - time).toArray();
    }

    /** The drafts' error variances, as multiples of the variogram at one step. */
    private double[] errors(List<RoughFill> drafts) {
        return drafts.stream()
                .mapToDouble(draft -> usualChange > 0 ? 2 * band.variance(draft) / usualChange : 0)
                .toArray();
    }

    /**
     * The weights for a time.
     *
     * @param near the layers that have any
     * @param drafts theirs
     * @param weights by scale and layer
     * @param variances that of the error on each scale
     */
    record Blend(int[] near, List<RoughFill> drafts, double[][] weights, double[] variances) {}

    /** The weights for a time, without one of the layers or with all. */
    Blend blend(double time, int without) {
        int[] near = band.near(time, without, period);
        List<RoughFill> drafts =
                Arrays.stream(near).mapToObj(t -> band.draft(t, without)).toList();
        double[] errors = errors(drafts);
        double[] lags = lags(near, time);
        // From a whole step on, the dates that were left out have shown what holds.
        double nearest = Arrays.stream(lags).map(Math::abs).min().orElseThrow();
        double between = Math.min(1, Math.pow(0.6 * band.step / nearest, 2));
        double[][] weights = new double[Scales.COUNT][near.length];
        double[] variances = new double[Scales.COUNT];
        for (int c = 0; c < curves.size(); c++) {
            TimeCurve.Weights kriged = curves.get(c).krige(lags, errors);
            for (int scale = 0; scale < Scales.COUNT; scale++) {
                Vectors.addScaled(
                        weights[scale], chances[scale][c] * (1 - between * lineShare(scale)), kriged.weights());
                variances[scale] += chances[scale][c] * units[scale][c] * kriged.variance();
            }
        }
        boolean inside = time > band.times[0] && time < band.times[band.count() - 1];
        int cautious = curves.indexOf(TimeCurve.rising(band.step, 1, CAUTIOUS_NOISE));
        double least = curves.get(cautious).krige(lags, errors).variance()
                * (inside ? between * Math.pow(Math.min(1, 5.0 / band.count()), 2) : 1);
        double[] line = curves.get(0).krige(lags, errors).weights();
        for (int scale = 0; scale < Scales.COUNT; scale++) {
            Vectors.addScaled(weights[scale], between * lineShare(scale), line);
            variances[scale] =
                    band.count() > 1 ? Math.max(variances[scale], units[scale][cautious] * least) : 1.0 / Scales.COUNT;
        }
        // Each date shows only one level, so the size of its errors is poorly known.
        variances[Scales.COUNT - 1] *= 1 + 4.0 / band.count();
        return new Blend(near, drafts, weights, variances);
    }

    /** Each date shows only one level, so a few dates teach next to nothing of that. */
    private double lineShare(int scale) {
        double few = scale == Scales.COUNT - 1 ? Math.min(1, 2.0 / band.count()) : 0;
        return LINE[scale] + (1 - LINE[scale]) * few * few;
    }

    /** The estimate under some weights for a time. */
    DateEstimate estimate(Blend blend, double time, int without) {
        List<float[]> fields = blend.drafts.stream().map(band::field).toList();
        float[] means = Scales.blend(fields, blend.weights, band.cols);
        double level = blend.variances[Scales.COUNT - 1];
        double variance = Vectors.sum(blend.variances) - level;
        float[] sizes = new float[band.size];
        float[] floors = new float[band.size];
        FloatGrids.addScaled(sizes, variance, usual);
        int before = band.before(time, without);
        int after = band.after(time, without);
        if (before != Timeline.NONE && after != Timeline.NONE && usualChange > 0) {
            // The layers on both sides come first.
            double later = band.line(blend.near, time, without)[1];
            float[] change = followMotion(means, fields.get(0), fields.get(1), List.of(before, after, without), later);
            float[] present = FloatGrids.blur(change, band.cols, AROUND);
            double steps = Math.sqrt(Math.max(1, (band.times[after] - band.times[before]) / band.step));
            for (int cell = 0; cell < band.size; cell++) {
                sizes[cell] += (float) (PRESENT * (variance * present[cell] / steps / usualChange - sizes[cell]));
                // A change far beyond the usual one may have come at any moment between the two.
                floors[cell] = (float)
                        (later * (1 - later) * Math.max(0, present[cell] - 2 * steps * usualChange * usual[cell]));
            }
        }
        for (int cell = 0; cell < band.size; cell++) {
            sizes[cell] += (float) level;
        }
        double[] weights = blend.weights[Scales.COUNT / 2];
        for (int g = 0; g < weights.length; g++) {
            addDraftErrors(sizes, blend.drafts.get(g), weights[g] * weights[g]);
        }
        return new DateEstimate(
                means,
                sizes,
                floors,
                blend.drafts.stream().map(draft -> draft.layer).toList(),
                weights);
    }

    private void addDraftErrors(float[] sizes, RoughFill draft, double squaredWeight) {
        draft.layer.gaps().stream()
                .forEach(cell -> sizes[cell] += (float) (squaredWeight * band.variance(draft, cell)));
    }

    /** Moves the means along with a pattern that clearly moves, and returns the squared change that is left. */
    private float[] followMotion(float[] means, float[] first, float[] last, List<Integer> key, double later) {
        float[] change = FloatGrids.squaredDifference(first, last);
        Motion motion = followsMotion ? motions.computeIfAbsent(key, unused -> motion(first, last)) : Motion.NONE;
        double share = motion.mismatch() < Math.min(CLEAR_MOVE, motion.still() / 2)
                ? HALF_MOVE / (HALF_MOVE + motion.mismatch())
                : 0;
        if (share > 0 && Math.hypot(motion.down(), motion.across()) >= 1) {
            float[] ahead = motion.applied(first, band.cols, later);
            float[] behind = motion.applied(last, band.cols, later - 1);
            float[] left = FloatGrids.squaredDifference(ahead, behind);
            for (int cell = 0; cell < means.length; cell++) {
                means[cell] += (float) (share * ((1 - later) * ahead[cell] + later * behind[cell] - means[cell]));
                change[cell] += (float) (share * (left[cell] - change[cell]));
            }
        }
        return change;
    }

    private Motion motion(float[] first, float[] last) {
        UnaryOperator<float[]> pattern = field -> {
            float[] smooth = FloatGrids.blur(field, band.cols, 1);
            FloatGrids.addScaled(smooth, -1, FloatGrids.blur(field, band.cols, 9));
            return smooth;
        };
        return Motion.of(
                List.of(new Motion.Pair(pattern.apply(first), pattern.apply(last), band.sample)),
                band.cols,
                FARTHEST_MOVE);
    }
}
