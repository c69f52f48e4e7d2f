package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The layers of one band in order of time, as complete fields in one unit: that of the band's spread. */
final class Timeline {
    /** Stands for no layer. */
    static final int NONE = -1;
    /** Layers are compared at so many cells. */
    private static final int SAMPLE = 768;
    /** Layers beyond so many are screened by the nearer ones. */
    private static final int NEAREST = 8;
    /** So many more are taken for their season. */
    private static final int IN_SEASON = 4;

    final List<ScaledLayer> layers;
    final double[] times;
    /** The usual time between two layers. */
    final double step;

    final int cols;
    final int size;
    final double centre;
    final double spread;
    /** Some of the cells that any layer observes. */
    final int[] sample;

    private final RoughPasses passes;

    /** Takes at least one layer, in any order. */
    Timeline(List<ScaledLayer> band, RoughPasses passes) {
        this.layers = band.stream()
                .sorted(Comparator.comparingDouble(layer -> layer.source.time()))
                .toList();
        this.passes = passes;
        this.times = layers.stream().mapToDouble(layer -> layer.source.time()).toArray();
        this.cols = band.get(0).cols;
        this.size = band.get(0).size();
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(t -> times[t] - times[t - 1])
                .filter(lag -> lag > 0)
                .sorted()
                .toArray();
        this.step = steps.length == 0 ? 1 : steps[(steps.length - 1) / 2];
        double mean = layers.stream().mapToDouble(layer -> layer.mean).average().orElseThrow();
        double variance = layers.stream()
                .mapToDouble(layer -> Math.pow(layer.deviation, 2) + Math.pow(layer.mean - mean, 2))
                .average()
                .orElseThrow();
        this.centre = mean;
        this.spread = Math.sqrt(variance);
        this.sample = ScaledLayer.someSeen(layers, SAMPLE);
    }

    int count() {
        return times.length;
    }

    /** At most so many layers, spread evenly. */
    int[] some(int most) {
        int count = Math.min(most, count());
        return IntStream.range(0, count)
                .map(i -> (2 * i + 1) * count() / (2 * count))
                .toArray();
    }

    /** The last layer up to a time, bar one that is left out; or none. */
    int before(double time, int without) {
        int t = count() - 1;
        while (t >= 0 && (times[t] > time || t == without)) {
            t--;
        }
        return t;
    }

    /** The first layer after it. */
    int after(double time, int without) {
        int t = 0;
        while (t < count() && (times[t] <= time || t == without)) {
            t++;
        }
        return t < count() ? t : NONE;
    }

    /** The layers nearest to a time on both sides, and the nearest in season if there is a period. */
    int[] near(double time, int without, double period) {
        List<Integer> byLag = IntStream.range(0, count())
                .filter(t -> t != without)
                .boxed()
                .sorted(Comparator.comparingDouble(t -> Math.abs(times[t] - time)))
                .toList();
        Stream<Integer> inSeason = byLag.stream()
                .skip(NEAREST)
                .sorted(Comparator.comparingDouble(t -> Math.abs(Math.sin(Math.PI * (times[t] - time) / period))))
                .limit(period > 0 ? IN_SEASON : 0);
        return Stream.of(
                        Stream.of(before(time, without), after(time, without)),
                        byLag.stream().limit(NEAREST),
                        inSeason)
                .flatMap(found -> found)
                .mapToInt(t -> t)
                .filter(t -> t != NONE)
                .distinct()
                .toArray();
    }

    /** The weights of a line in time for some layers, which is level beyond the last. */
    double[] line(int[] near, double time, int without) {
        int before = before(time, without);
        int after = after(time, without);
        double later = before == NONE ? 1 : after == NONE ? 0 : (time - times[before]) / (times[after] - times[before]);
        return Arrays.stream(near)
                .mapToDouble(t -> t == before ? 1 - later : t == after ? later : 0)
                .toArray();
    }

    /** A layer's best draft, or one that has not seen a layer which is left out. */
    RoughFill draft(int t, int without) {
        return without == NONE ? passes.both(layers.get(t)) : passes.oneSided(layers.get(t), t < without);
    }

    /** A draft's values in the band's unit. */
    float[] field(RoughFill draft) {
        float[] field = new float[size];
        Arrays.fill(field, (float) inUnit(draft.layer.mean - centre));
        FloatGrids.addScaled(field, inUnit(draft.layer.deviation), draft.values);
        return field;
    }

    float[] field(int t, int without) {
        return field(draft(t, without));
    }

    /** A draft's error variance at a cell. */
    double variance(RoughFill draft, int cell) {
        double deviation = inUnit(draft.layer.deviation);
        return deviation * deviation * draft.variance(cell);
    }

    /** Its mean over the sample. */
    double variance(RoughFill draft) {
        return Arrays.stream(sample)
                .mapToDouble(cell -> variance(draft, cell))
                .average()
                .orElseThrow();
    }

    /** An observed value. */
    double at(int t, int cell) {
        return inUnit(layers.get(t).at(cell) - centre);
    }

    /** A field's mean over the sample, and so not over cells such as land. */
    double mean(float[] field) {
        return Vectors.sum(FloatGrids.pick(field, sample)) / sample.length;
    }

    private double inUnit(double difference) {
        return spread > 0 ? difference / spread : 0;
    }
}
