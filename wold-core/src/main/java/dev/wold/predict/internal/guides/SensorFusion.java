package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Predicts a date that only another sensor saw, which may be coarser and have its own gain, offset, noise and clouds.
 * The dates that both saw teach a filter that takes its layers to the band's broad <i>surface</i>. What that leaves of the
 * band's layers is their <i>detail</i>. A date takes its surface from the other sensor, and its detail from the dates that
 * look most like it to that sensor.
 */
final class SensorFusion {
    /** The filter is a sum of blurs of these reaches. */
    private static final int[] REACHES = {0, 1, 2, 4, 8};
    /** It is fitted to so many dates, and the result is tried on as many. */
    private static final int DATES = 8;
    /** Keeps the filter from magnifying what the guide hardly has. */
    private static final double FILTER_RIDGE = 1e-5;
    /** The details' weights are drawn towards this share of those in time, with this strength. Set on the benchmark. */
    private static final double PRIOR_SHARE = 0.9;

    private static final double RIDGE = 0.1;
    /** The fewer its cells, the less a guide can say: with so many the ridge is doubled. */
    private static final double FEW_CELLS = 20_000;
    /** The guide's own detail is what a blur of this reach takes away. */
    private static final int DETAIL_REACH = 3;
    /** The dates that are left out lie far from others, where detail is of least use; this makes up for that. */
    private static final double FAVOUR = 0.15;
    /** So much of the error is the same everywhere. */
    private static final double EVERYWHERE = 0.25;

    private final Timeline band;
    private final Timeline guide;
    private final TimeKriging kriging;
    private final double[] filter;
    /** By scale, how much of its difference from the estimate in time is taken. */
    private final double[] shares = new double[Scales.COUNT];

    /** By scale, the fused estimate's mean squared error on the dates that were left out. */
    private final double[] noises = new double[Scales.COUNT];
    /** The share of the band's variance on those dates that the surface leaves. */
    private double unexplainedShare;

    private double factor = 1;
    /** Its mean squared error on the dates that were left out, over that of the estimate in time. */
    private double ratio;

    /**
     * The guide at one time.
     *
     * @param layer its nearest layer
     * @param trust 1 on its own dates, and 0 where they are as far off as the band's
     */
    private record View(float[] field, ScaledLayer layer, double trust) {}

    private SensorFusion(Timeline band, Timeline guide, TimeKriging kriging, double[] filter) {
        this.band = band;
        this.guide = guide;
        this.kriging = kriging;
        this.filter = filter;
        Arrays.fill(shares, 1);
    }

    /** Learns from the dates that both saw, if there are any and the guide is of use on them. */
    static Optional<SensorFusion> of(Timeline band, Timeline guide, TimeKriging kriging) {
        int[] all = IntStream.range(0, band.count())
                .filter(t -> spans(guide, band.times[t]))
                .toArray();
        int count = Math.min(DATES, all.length);
        int[] shared = IntStream.range(0, count)
                .map(i -> all[(2 * i + 1) * all.length / (2 * count)])
                .toArray();
        return filter(band, guide, shared)
                .map(filter ->
                        new SensorFusion(band, guide, kriging, filter).triedOn(all.length > 1 ? shared : new int[0]))
                .filter(fusion -> fusion.ratio < 1 || fusion.unexplainedShare < 0.7);
    }

    /** Whether a time lies among the guide's dates, or within half a step of their ends. */
    private static boolean spans(Timeline guide, double time) {
        double margin = guide.count() > 1 ? guide.step / 2 : 0;
        return time >= guide.times[0] - margin && time <= guide.times[guide.count() - 1] + margin;
    }

    private static float[] fieldAt(Timeline guide, double time) {
        int[] near = IntStream.of(guide.before(time, Timeline.NONE), guide.after(time, Timeline.NONE))
                .filter(t -> t != Timeline.NONE)
                .toArray();
        double[] weights = guide.line(near, time, Timeline.NONE);
        float[] field = new float[guide.size];
        for (int i = 0; i < near.length; i++) {
            FloatGrids.addScaled(field, weights[i], guide.field(near[i], Timeline.NONE));
        }
        return field;
    }

    private static ScaledLayer nearest(Timeline series, double time) {
        return Collections.min(
                series.layers, Comparator.comparingDouble(layer -> Math.abs(layer.source.time() - time)));
    }

    /** The variance of a random walk at a time, given its values on a series' dates. */
    private static double remoteness(Timeline series, double time, int without) {
        double precision = IntStream.of(series.before(time, without), series.after(time, without))
                .filter(t -> t != Timeline.NONE)
                .mapToDouble(t -> 1 / Math.abs(series.times[t] - time))
                .sum();
        return 1 / precision;
    }

    private Optional<View> view(double time, int without) {
        double trust =
                1 - remoteness(guide, time, Timeline.NONE) / (remoteness(band, time, without) + Double.MIN_NORMAL);
        return spans(guide, time) && trust > 0
                ? Optional.of(new View(fieldAt(guide, time), nearest(guide, time), trust))
                : Optional.empty();
    }

    private static List<float[]> blurs(float[] field, int cols) {
        float[] ones = new float[field.length];
        Arrays.fill(ones, 1);
        return Stream.concat(
                        Arrays.stream(REACHES)
                                .mapToObj(reach -> reach == 0 ? field : FloatGrids.blur(field, cols, reach)),
                        Stream.of(ones))
                .toList();
    }

    private static Optional<double[]> filter(Timeline band, Timeline guide, int[] shared) {
        int terms = REACHES.length + 1;
        double[][] gram = new double[terms + 1][terms + 1];
        for (int t : shared) {
            BitSet both = (BitSet) band.layers.get(t).seen.clone();
            both.and(nearest(guide, band.times[t]).seen);
            int[] cells = both.stream().toArray();
            double[][] own = Matrices.gram(Stream.concat(
                            blurs(fieldAt(guide, band.times[t]), band.cols).stream(),
                            Stream.of(band.field(t, Timeline.NONE)))
                    .map(field -> FloatGrids.pick(field, cells))
                    .toArray(double[][]::new));
            Arrays.setAll(gram, i -> Vectors.plus(gram[i], 1, own[i]));
        }
        return ridge(gram, FILTER_RIDGE * gram[terms - 1][terms - 1], new double[terms]);
    }

    /** The regression of a Gram matrix's last variable on the others, drawn towards some weights. */
    private static Optional<double[]> ridge(double[][] gram, double penalty, double[] prior) {
        double[][] normal = new double[prior.length][];
        for (int i = 0; i < prior.length; i++) {
            normal[i] = Arrays.copyOf(gram[i], prior.length);
            normal[i][i] += penalty;
        }
        double[] right = Vectors.plus(Arrays.copyOf(gram[prior.length], prior.length), penalty, prior);
        return penalty > 0 ? Cholesky.inPlace(normal).map(root -> root.solve(right)) : Optional.empty();
    }

    private float[] surface(float[] field) {
        float[] surface = new float[field.length];
        List<float[]> blurs = blurs(field, band.cols);
        for (int b = 0; b < filter.length; b++) {
            FloatGrids.addScaled(surface, filter[b], blurs.get(b));
        }
        return surface;
    }

    private float[] detail(float[] field) {
        float[] detail = field.clone();
        FloatGrids.addScaled(detail, -1, FloatGrids.blur(field, band.cols, DETAIL_REACH));
        return detail;
    }

    /** The surface of a view plus detail from the dates of a blend. */
    private Optional<DateEstimate> fused(View view, TimeKriging.Blend blend) {
        int[] used = IntStream.range(0, blend.near().length)
                .filter(i -> spans(guide, band.times[blend.near()[i]]))
                .toArray();
        List<float[]> coarse = Arrays.stream(used)
                .mapToObj(i -> fieldAt(guide, band.times[blend.near()[i]]))
                .toList();
        List<float[]> looks = Stream.concat(coarse.stream(), Stream.of(view.field))
                .map(this::detail)
                .toList();
        int[] cells = view.layer.observed();
        double[][] gram = Matrices.gram(
                looks.stream().map(look -> FloatGrids.pick(look, cells)).toArray(double[][]::new));
        double energy = IntStream.range(0, used.length)
                .mapToDouble(i -> gram[i][i])
                .average()
                .orElse(0);
        double[] prior = Vectors.scaled(Vectors.pick(blend.weights()[1], used), PRIOR_SHARE);
        // The less of the view the weights explain, the less it can say of them.
        double[] weights = prior;
        float[] unexplained = new float[0];
        for (int round = 0; round < 3; round++) {
            weights = round == 0
                    ? prior
                    : ridge(
                                    gram,
                                    RIDGE * (cells.length + FEW_CELLS) * FloatGrids.meanSquare(unexplained, cells)
                                            + 1e-6 * energy,
                                    prior)
                            .orElse(prior);
            unexplained = looks.get(used.length).clone();
            for (int i = 0; i < used.length; i++) {
                FloatGrids.addScaled(unexplained, -weights[i], looks.get(i));
            }
        }
        float[] means = surface(view.field);
        float[] lively = new float[band.size];
        List<float[]> details = new ArrayList<>();
        float[] blended = new float[band.size];
        for (int i = 0; i < used.length; i++) {
            details.add(band.field(blend.drafts().get(used[i])));
            FloatGrids.addScaled(details.get(i), -1, surface(coarse.get(i)));
            FloatGrids.addScaled(blended, weights[i], details.get(i));
        }
        for (float[] detail : details) {
            FloatGrids.addScaled(lively, 1, FloatGrids.squaredDifference(detail, blended));
        }
        FloatGrids.addScaled(means, 1, blended);
        double size = details.stream()
                .mapToDouble(detail -> FloatGrids.meanSquare(detail, band.sample))
                .average()
                .orElse(0);
        double share = FloatGrids.meanSquare(unexplained, cells) * cells.length / energy;
        List<ScaledLayer> guides = Stream.concat(
                        Arrays.stream(used).mapToObj(i -> blend.drafts().get(i).layer), Stream.of(view.layer))
                .toList();
        double[] all = Arrays.copyOf(weights, used.length + 1);
        all[used.length] = 1;
        return energy > 0
                ? Optional.of(new DateEstimate(
                        means, sizes(size * (share + 0.01), lively, unexplained), new float[band.size], guides, all))
                : Optional.empty();
    }

    /** Errors are larger where the dates' details differ, and where the guide shows something that they do not. */
    private float[] sizes(double mean, float[] lively, float[] unexplained) {
        float[] sizes = new float[band.size];
        Arrays.fill(sizes, (float) (mean * EVERYWHERE));
        float[] novel = FloatGrids.blur(
                FloatGrids.squaredDifference(unexplained, new float[band.size]), band.cols, DETAIL_REACH);
        for (float[] pattern : List.of(FloatGrids.blur(lively, band.cols, 1), novel)) {
            FloatGrids.addScaled(sizes, mean * (1 - EVERYWHERE) / 2 / (band.mean(pattern) + Float.MIN_NORMAL), pattern);
        }
        return sizes;
    }

    /** Leaves out each of some dates, to learn which scales gain from the guide, and how large the errors are. */
    private SensorFusion triedOn(int[] dates) {
        record Trial(int t, View view, DateEstimate inTime, DateEstimate fused, int[] cells) {}
        List<Trial> trials = new ArrayList<>();
        double[] gains = new double[Scales.COUNT];
        double[] squares = new double[Scales.COUNT];
        for (int t : dates) {
            TimeKriging.Blend blend = kriging.blend(band.times[t], t);
            view(band.times[t], t).ifPresent(view -> fused(view, blend).ifPresent(fused -> {
                DateEstimate inTime = kriging.estimate(blend, band.times[t], t);
                int[] cells = Arrays.stream(band.sample)
                        .filter(band.layers.get(t).seen::get)
                        .filter(view.layer.seen::get)
                        .toArray();
                double[][] offered =
                        Scales.split(FloatGrids.difference(fused.means(), inTime.means()), band.cols, cells);
                double[][] wanted = Scales.split(
                        FloatGrids.difference(band.field(t, Timeline.NONE), inTime.means()), band.cols, cells);
                for (int scale = 0; scale < Scales.COUNT; scale++) {
                    gains[scale] += Vectors.dot(offered[scale], wanted[scale]);
                    double[] miss = Vectors.plus(wanted[scale], -1, offered[scale]);
                    noises[scale] += Vectors.dot(miss, miss) / Math.max(1, cells.length) / dates.length;
                    squares[scale] += Vectors.dot(offered[scale], offered[scale]);
                }
                trials.add(new Trial(t, view, inTime, fused, cells));
            }));
        }
        Arrays.setAll(
                shares,
                scale -> squares[scale] > 0 ? Math.max(0, Math.min(1, FAVOUR + gains[scale] / squares[scale])) : 1);
        double[] misses = new double[4];
        List<double[]> needs = new ArrayList<>();
        for (Trial trial : trials) {
            DateEstimate joined = joined(trial.view, trial.inTime, trial.fused, 1);
            needs.add(joined.needs(band, trial.t));
            float[] truth = band.field(trial.t, Timeline.NONE);
            misses[0] += FloatGrids.meanSquare(FloatGrids.difference(joined.means(), truth), trial.cells);
            misses[1] += FloatGrids.meanSquare(FloatGrids.difference(trial.inTime.means(), truth), trial.cells);
            misses[2] += FloatGrids.meanSquare(FloatGrids.difference(surface(trial.view.field), truth), trial.cells);
            misses[3] += FloatGrids.meanSquare(truth, trial.cells);
        }
        unexplainedShare = misses[2] / misses[3];
        factor = DateEstimate.factor(needs, 1, 0.01);
        ratio = trials.isEmpty() ? 0.5 : misses[0] / misses[1];
        return this;
    }

    /**
     * Takes from the fused estimate what has proved of use, as far as the guide saw the date. Under its clouds the
     * errors are those in time, which are given with their factor and kept as floors.
     */
    private DateEstimate joined(View view, DateEstimate inTime, DateEstimate fused, double timeFactor) {
        float[] offered = FloatGrids.difference(fused.means(), inTime.means());
        double[][] parts = Scales.split(offered, band.cols, band.sample);
        double[][] weights = new double[Scales.COUNT][1];
        for (int scale = 0; scale < Scales.COUNT; scale++) {
            // A change far beyond the guide's errors is real, even if the band's own dates have shown none like it.
            double size = Vectors.dot(parts[scale], parts[scale]) / band.sample.length + Double.MIN_NORMAL;
            weights[scale][0] = view.trust * Math.max(shares[scale], 1 - 2 * noises[scale] / size);
        }
        float[] change = Scales.blend(List.of(offered), weights, band.cols);
        view.layer.gaps().stream().forEach(cell -> change[cell] = Float.NaN);
        FloatGrids.bridge(change, band.cols);
        double[] depths = view.layer.depths();
        // What was not taken from the fused estimate may have been right.
        float[] refused = FloatGrids.blur(FloatGrids.squaredDifference(offered, change), band.cols, 1);
        float[] means = inTime.means().clone();
        float[] floors = new float[band.size];
        for (int cell = 0; cell < band.size; cell++) {
            means[cell] += change[cell];
            double blind = 1 - view.trust / (1 + depths[cell] / DETAIL_REACH);
            floors[cell] = (float) (blind * inTime.variance(cell, timeFactor) + (1 - blind) * refused[cell]);
        }
        return new DateEstimate(means, fused.sizes(), floors, fused.guides(), fused.weights());
    }

    /** How much of the squared error in time it leaves. */
    double ratio() {
        return ratio;
    }

    /** What its estimates' sizes are multiplied by. */
    double factor() {
        return factor;
    }

    /** An estimate in time, improved by the guide if that saw the date or one nearer to it than the band did. */
    Optional<DateEstimate> improve(double time, TimeKriging.Blend blend, DateEstimate inTime, double timeFactor) {
        return view(time, Timeline.NONE)
                .flatMap(view -> fused(view, blend).map(fused -> joined(view, inTime, fused, timeFactor)));
    }
}
