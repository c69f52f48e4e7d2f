package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Predicts a layer that a tile does not see, but other tiles do. A sample of the whole scene shows how the layer follows
 * its neighbours there, so it keeps its own level and contrast however the scene is cut.
 */
final class FromOtherTiles {
    private static final int LEAST_COMMON_CELLS = 8;
    /** A relation holds less well far from where it was measured. Set on the benchmark's stacks, half of a layer hidden. */
    private static final double FAR_AWAY = 1.5;

    /** The layer as {@code offset + gain·guide}, with the variance of what that leaves. */
    private record Line(RoughFill guide, double offset, double gain, double variance) {}

    private FromOtherTiles() {}

    /** The estimate from some drafts, in the unit of a band, if the sample shows the layer beside any of them. */
    static Optional<DateEstimate> of(ScaledLayer layer, List<RoughFill> drafts, Timeline band) {
        List<Line> lines = drafts.stream()
                .flatMap(draft -> line(layer.source.sample(), draft).stream())
                .toList();
        if (lines.isEmpty() || band.spread == 0) {
            return Optional.empty();
        }
        double least = lines.stream().mapToDouble(Line::variance).min().orElseThrow();
        double[] weights = lines.stream()
                .mapToDouble(line -> line.variance == least ? 1 : Math.pow(least / line.variance, 2))
                .toArray();
        Vectors.scale(weights, 1 / Vectors.sum(weights));
        float[] means = new float[band.size];
        float[] variances = new float[band.size];
        for (int g = 0; g < weights.length; g++) {
            Line line = lines.get(g);
            ScaledLayer guide = line.guide.layer;
            double slope = line.gain * guide.deviation / band.spread;
            double level = (line.offset + line.gain * guide.mean - band.centre) / band.spread;
            for (int cell = 0; cell < means.length; cell++) {
                means[cell] += (float) (weights[g] * (level + slope * line.guide.values[cell]));
                variances[cell] += (float) (weights[g]
                        * (FAR_AWAY * line.variance / band.spread / band.spread
                                + slope * slope * line.guide.variance(cell)));
            }
        }
        return Optional.of(new DateEstimate(
                means,
                new float[band.size],
                variances,
                lines.stream().map(line -> line.guide.layer).toList(),
                weights));
    }

    private static Optional<Line> line(double[] own, RoughFill guide) {
        double[] other = guide.layer.source.sample();
        int[] common = IntStream.range(0, Math.min(own.length, other.length))
                .filter(i -> !Double.isNaN(own[i] + other[i]))
                .toArray();
        if (common.length < LEAST_COMMON_CELLS) {
            return Optional.empty();
        }
        double[] x = Vectors.pick(other, common);
        double[] y = Vectors.pick(own, common);
        double meanX = Vectors.sum(x) / x.length;
        double meanY = Vectors.sum(y) / y.length;
        Arrays.setAll(x, i -> x[i] - meanX);
        Arrays.setAll(y, i -> y[i] - meanY);
        double gain = Vectors.dot(x, y) / (Vectors.dot(x, x) + Double.MIN_NORMAL);
        Vectors.addScaled(y, -gain, x);
        return Optional.of(new Line(guide, meanY - gain * meanX, gain, Vectors.dot(y, y) / (y.length - 4)));
    }
}
