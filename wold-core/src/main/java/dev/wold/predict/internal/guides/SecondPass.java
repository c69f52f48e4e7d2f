package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.predict.internal.dates.Motion;
import dev.wold.predict.internal.dates.TimeCurve;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A second opinion on a band that is mostly hidden. There a layer has too few cells to learn its own weights, and its
 * guides are one-sided drafts. So all dates are filled at once under fixed weights: in turn, each layer becomes a blend of
 * its neighbours in time, plus what its own cells add, kriged. That is the method of Gauss and Seidel for a
 * field in space and time. Cells that are hidden for the purpose choose the weights, and the share of the result.
 */
final class SecondPass {
    /** It runs if this share of a band is hidden, or if its layers have fewer cells than this. */
    private static final double MOSTLY = 0.6;

    private static final int SMALL = 300;
    private static final int LEAST_DATES = 6;
    /** Enough to choose a rule. The fill itself takes twice as many. */
    private static final int SWEEPS = 6;
    /** Hidden cells must keep less than this share of their squared error to speak for a rule. */
    private static final double SLIGHT = 0.95;
    /** The weights are chosen on a run of dates of about so many cells, in every third of which more are hidden. */
    private static final int REHEARSED_CELLS = 250_000;

    private static final int LEAST_REHEARSED = 12;
    private static final int MOST_CUT = 24;
    /** A layer with so many cells takes half of what is left of the first fill's share as well. */
    private static final double FEW_CELLS = 15;
    /** Patterns are followed if they move by up to so many cells a step. */
    private static final int FASTEST = 8;

    private static final int NEIGHBOURS = 2;
    /** What a layer adds to its neighbours is kriged under this shape, which is close to the exponential one. */
    private static final Model SHAPE = Model.of("tempered", Map.of("alpha", 1.5, "kappa", 0.1));

    private final Timeline band;
    private final float[][] fields;
    private final double share;
    /** The mean squared error of the mixture, over that of the first fill. */
    private final double ratio;

    /**
     * How a layer follows its neighbours.
     *
     * @param curve gives their weights
     * @param kept how much of their departure from the cells' means it keeps
     * @param sharp how much of that is not blurred
     * @param motion how the departures move in one step
     * @param anchored whether the cells' means stay put; else everything moves
     */
    private record Rule(TimeCurve curve, double kept, double sharp, Motion motion, boolean anchored) {
        Rule moving(Motion by, boolean withMeans) {
            return new Rule(curve, kept, sharp, by, withMeans);
        }
    }

    /** Cells that are hidden in a layer, with the first fill's misses there. */
    private record Cut(int t, ScaledLayer layer, int[] cells, double[] misses) {}

    /** A layer's values with NaN in the gaps, and what fills those gaps in a field in place. */
    private record Known(float[] values, Consumer<float[]> bridge) {}

    private SecondPass(Timeline band, float[][] fields, double share, double ratio) {
        this.band = band;
        this.fields = fields;
        this.share = share;
        this.ratio = ratio;
    }

    /** Whether a band's layers leave so little to learn from. */
    static boolean suits(List<ScaledLayer> band) {
        BitSet seen = new BitSet();
        band.forEach(layer -> seen.or(layer.seen));
        double count = band.stream().mapToInt(layer -> layer.count).average().orElse(0);
        return band.size() >= LEAST_DATES
                && count < 0.9 * seen.cardinality()
                && (count < SMALL || count < (1 - MOSTLY) * seen.cardinality());
    }

    /** The pass, if it gains on hidden cells over a first fill, which gives a cut copy of a layer in standardised units. */
    static Optional<SecondPass> of(
            Timeline band, BiFunction<ScaledLayer, ScaledLayer, float[]> first, Function<Model, StackShape> shapes) {
        int dates = Math.min(band.count(), Math.max(LEAST_REHEARSED, REHEARSED_CELLS / band.size));
        int from = (band.count() - dates) / 2;
        int count = Math.min(MOST_CUT, dates / 3 + 1);
        List<Cut> cuts = Parallel.map(count, c -> cut(band, from + (2 * c + 1) * dates / (2 * count), first)).stream()
                .flatMap(Optional::stream)
                .toList();
        if (cuts.size() < 2) {
            return Optional.empty();
        }
        StackShape shape = (long) band.size * band.count() <= StackShape.KEPT_CELLS ? shapes.apply(SHAPE) : null;
        List<Known> all = Parallel.map(band.count(), t -> known(band, band.layers.get(t), shape));
        List<Known> observed = new ArrayList<>(all.subList(from, from + dates));
        cuts.forEach(cut -> observed.set(cut.t - from, known(band, cut.layer, shape)));
        List<Rule> rules = rules(band, values(observed));
        List<double[]> results = Parallel.map(
                rules.size(), r -> mixed(band, cuts, from, solve(band, from, observed, rules.get(r), SWEEPS)));
        int found = IntStream.range(0, rules.size())
                .boxed()
                .min(Comparator.comparingDouble(r -> results.get(r)[1]))
                .orElseThrow();
        // A slight gain cannot tell the rules apart, and the middle one is then the safest.
        int best = results.get(found)[1] < SLIGHT ? found : 1;
        double[] result = results.get(best);
        return result[1] < 1
                ? Optional.of(
                        new SecondPass(band, solve(band, 0, all, rules.get(best), 2 * SWEEPS), result[0], result[1]))
                : Optional.empty();
    }

    /** Hides what a distant layer hides, up to half of the cells and from alternate ends. */
    private static Optional<Cut> cut(Timeline band, int t, BiFunction<ScaledLayer, ScaledLayer, float[]> first) {
        ScaledLayer layer = band.layers.get(t);
        BitSet other = band.layers.get((t + band.count() / 2) % band.count()).seen;
        int[] all = layer.seen.stream().filter(cell -> !other.get(cell)).toArray();
        int count = Math.min(all.length, layer.count / 2);
        int[] hidden = t % 2 == 0 ? Arrays.copyOf(all, count) : Arrays.copyOfRange(all, all.length - count, all.length);
        ScaledLayer cut = layer.without(hidden);
        if (count == 0 || !cut.patterned()) {
            return Optional.empty();
        }
        float[] filled = first.apply(cut, layer);
        return Optional.of(new Cut(
                t,
                cut,
                hidden,
                Arrays.stream(hidden)
                        .mapToDouble(cell -> (cut.mean + cut.deviation * filled[cell] - layer.at(cell)) / band.spread)
                        .toArray()));
    }

    /** A band whose chains are too large to keep takes a membrane for kriging. */
    private static Known known(Timeline band, ScaledLayer layer, @Nullable StackShape shape) {
        float[] values = band.field(new RoughFill(layer));
        layer.gaps().stream().forEach(cell -> values[cell] = Float.NaN);
        return new Known(values, shape == null ? field -> FloatGrids.bridge(field, band.cols) : shape.of(layer)::krige);
    }

    private static float[][] values(List<Known> layers) {
        return layers.stream().map(Known::values).toArray(float[][]::new);
    }

    /** From smooth change to little memory, and the same with a pattern that moves if the layers show one. */
    private static List<Rule> rules(Timeline band, float[][] observed) {
        List<Rule> rules = new ArrayList<>(List.of(
                new Rule(TimeCurve.rising(band.step, 1.3, 0), 1, 1, Motion.NONE, true),
                new Rule(TimeCurve.rising(band.step, 1, 0.1), 1, 0.7, Motion.NONE, true),
                new Rule(TimeCurve.rising(band.step, 1, 1), 0.8, 0.6, Motion.NONE, true)));
        float[] means = means(observed);
        for (boolean anchored : new boolean[] {true, false}) {
            IntFunction<float[]> departures = t -> anchored ? FloatGrids.difference(observed[t], means) : observed[t];
            List<Motion.Pair> pairs = IntStream.range(1, observed.length)
                    .mapToObj(t -> new Motion.Pair(
                            departures.apply(t - 1),
                            departures.apply(t),
                            Arrays.stream(band.sample)
                                    .filter(cell -> !Float.isNaN(observed[t - 1][cell]))
                                    .toArray()))
                    .toList();
            Motion motion = Motion.of(pairs, band.cols, FASTEST);
            if (Math.hypot(motion.down(), motion.across()) > 0.3) {
                rules.add(rules.get(0).moving(motion, anchored));
                rules.add(rules.get(1).moving(motion, anchored));
            }
        }
        return rules;
    }

    /** Each cell's mean over the layers that have it, less their levels; 0 where none has. */
    private static float[] means(float[][] fields) {
        float[] sums = new float[fields[0].length];
        float[] counts = new float[sums.length];
        for (float[] field : fields) {
            float level = (float) FloatGrids.mean(field);
            for (int cell = 0; cell < sums.length; cell++) {
                if (!Float.isNaN(field[cell])) {
                    sums[cell] += field[cell] - level;
                    counts[cell]++;
                }
            }
        }
        for (int cell = 0; cell < sums.length; cell++) {
            sums[cell] /= Math.max(1, counts[cell]);
        }
        return sums;
    }

    /** Sweeps forward and back over a run of dates. */
    private static float[][] solve(Timeline band, int from, List<Known> observed, Rule rule, int sweeps) {
        float[][] fields = new float[observed.size()][];
        float[] means = rule.anchored ? means(values(observed)) : new float[band.size];
        for (int sweep = 0; sweep < sweeps; sweep++) {
            for (int turn = 0; turn < fields.length; turn++) {
                int t = sweep % 2 == 0 ? turn : fields.length - 1 - turn;
                float[] field = expected(band, from, fields, t, means, rule);
                float[] rest = FloatGrids.difference(observed.get(t).values, field);
                observed.get(t).bridge.accept(rest);
                FloatGrids.addScaled(field, 1, rest);
                fields[t] = field;
            }
            means = rule.anchored ? means(fields) : means;
        }
        return fields;
    }

    /** What the neighbours that have a fill so far say of a layer, up to its level. */
    private static float[] expected(Timeline band, int from, float[][] fields, int t, float[] means, Rule rule) {
        int[] near = IntStream.rangeClosed(Math.max(0, t - NEIGHBOURS), Math.min(fields.length - 1, t + NEIGHBOURS))
                .filter(other -> other != t && fields[other] != null)
                .toArray();
        double[] lags = Arrays.stream(near)
                .mapToDouble(other -> band.times[from + other] - band.times[from + t])
                .toArray();
        double[] weights = rule.curve.krige(lags, new double[lags.length]).weights();
        float[] blend = new float[band.size];
        for (int i = 0; i < near.length; i++) {
            float[] departure = FloatGrids.difference(fields[near[i]], means);
            FloatGrids.addScaled(
                    blend,
                    rule.kept * weights[i],
                    rule.motion.equals(Motion.NONE)
                            ? departure
                            : rule.motion.applied(departure, band.cols, -lags[i] / band.step));
        }
        float[] field = means.clone();
        FloatGrids.addScaled(field, rule.sharp, blend);
        if (rule.sharp < 1) {
            FloatGrids.addScaled(field, 1 - rule.sharp, FloatGrids.blur(blend, band.cols, 2));
        }
        return field;
    }

    /** The best share of some fields beside the first fill, and the ratio of squared errors that it gives. */
    private static double[] mixed(Timeline band, List<Cut> cuts, int from, float[][] fields) {
        double first = 0;
        double gain = 0;
        double moved = 0;
        for (Cut cut : cuts) {
            double[] change = new double[cut.cells.length];
            Arrays.setAll(
                    change, i -> fields[cut.t - from][cut.cells[i]] - band.at(cut.t, cut.cells[i]) - cut.misses[i]);
            // Each layer counts by the root of its squared errors, so that one bad layer does not decide.
            double weight = Math.sqrt(change.length
                    / (Vectors.dot(cut.misses, cut.misses) + Vectors.dot(change, change) + Float.MIN_NORMAL));
            first += weight * Vectors.dot(cut.misses, cut.misses);
            gain -= weight * Vectors.dot(cut.misses, change);
            moved += weight * Vectors.dot(change, change);
        }
        double share = gain > 0 ? Math.min(1, gain / moved) : 0;
        return new double[] {share, share > 0 ? 1 - share * (2 * gain - share * moved) / first : 1};
    }

    /**
     * The rehearsal hides cells in many layers at once from this pass alone, and so understates its share. That is larger
     * too the more of a layer is hidden. Set on the sparse stacks of the benchmark.
     */
    private double share(ScaledLayer layer) {
        double hidden =
                Arrays.stream(band.sample).filter(cell -> !layer.seen.get(cell)).count() / (double) band.sample.length;
        double usual = Math.min(1, Math.min(4 * share, 0.35 + 0.6 * share) * (0.5 + 0.75 * hidden));
        return usual + Math.min(1 - usual, usual) * FEW_CELLS / (FEW_CELLS + layer.count);
    }

    /** Its value at a cell of a layer, on the model's scale. */
    private IntToDoubleFunction of(ScaledLayer layer) {
        float[] field = fields[band.layers.indexOf(layer)];
        return cell -> band.centre + band.spread * field[cell];
    }

    /** Mixes it into the law of a layer's first fill. Errors shrink, though less than they did on the hidden cells, but not where the two differ. */
    GapLaw mixedInto(GapLaw law, ScaledLayer layer) {
        IntToDoubleFunction second = of(layer);
        double own = share(layer);
        double[] means = law.means().clone();
        double[] variances = law.variances().clone();
        for (int i = 0; i < means.length; i++) {
            double change = second.applyAsDouble(law.cells()[i]) - means[i];
            means[i] += own * change;
            variances[i] = Math.pow(ratio, 0.25) * variances[i] + own * (1 - own) * change * change / 2;
        }
        return law.withMeans(means).withVariances(variances);
    }

    /** Mixes it into a draft, so that the dates without data gain too. */
    void mixInto(ScaledLayer layer, float[] draft) {
        IntToDoubleFunction second = of(layer);
        double own = share(layer);
        layer.gaps().stream()
                .forEach(cell -> draft[cell] +=
                        (float) (own * ((second.applyAsDouble(cell) - layer.mean) / layer.deviation - draft[cell])));
    }
}
