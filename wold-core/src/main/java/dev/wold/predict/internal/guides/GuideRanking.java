package dev.wold.predict.internal.guides;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Which layers may guide a layer, and in what order of promise. */
final class GuideRanking {
    /** A guide must observe this share of the gaps. Bands of one date share their clouds, and so are ruled out. */
    private static final double LEAST_COVER = 0.02;
    /**
     * A guide that observes less than this much of the gaps, against its share of the observed cells, would earn a weight
     * that it cannot live up to there. It is admitted only for want of any other.
     */
    private static final double FAIR_COVER = 0.3;
    /** Layers are compared by the differences between so many pairs of nearby cells. */
    private static final int PAIRS = 1024;
    /** Guides are sought among so many layers to each side, and half as many of the layer's band. */
    private static final int REACH = 100;
    /** The ranking that time alone suggests counts as much as so many pairs. */
    private static final double PRIOR_PAIRS = 30;

    /** The ranking that is expected of an outside guide or of the next layer in time, and of another band. */
    private static final double LIKELY = 0.8;

    private static final double UNLIKELY = 0.1;
    /** A guide promises less the fewer of the gaps it observes, but mildly: its draft is of use too. */
    private static final double COVER_POWER = 0.25;

    private final List<ScaledLayer> ordered;
    private final Map<ScaledLayer, Integer> places = new HashMap<>();
    private final Map<Integer, List<ScaledLayer>> bands;
    private final Map<ScaledLayer, List<Guide>> found = new ConcurrentHashMap<>();
    final BitSet seenAnywhere = new BitSet();
    private final float[][] differences;

    /**
     * A layer that may guide another.
     *
     * @param earlier whether it comes before that one in the stack
     * @param promise from 0 to 1
     */
    record Guide(ScaledLayer layer, boolean earlier, double promise) {}

    /** Compares patterned layers, given in order of time with the outside guides first. */
    GuideRanking(List<ScaledLayer> ordered) {
        this.ordered = ordered;
        for (ScaledLayer layer : ordered) {
            places.put(layer, places.size());
            seenAnywhere.or(layer.seen);
        }
        this.bands = ordered.stream().collect(Collectors.groupingBy(GuideRanking::band));
        int[] cells = seenAnywhere.stream().toArray();
        this.differences =
                ordered.stream().map(layer -> differences(layer, cells)).toArray(float[][]::new);
    }

    private static int band(ScaledLayer layer) {
        return layer.source.outside() ? -1 : layer.source.band();
    }

    private static float[] differences(ScaledLayer layer, int[] cells) {
        float[] differences = new float[PAIRS];
        for (int pair = 0; pair < PAIRS; pair++) {
            int cell = cells[(int) ((long) pair * cells.length / PAIRS)];
            int step = (1 << (pair / 2 % 4)) * (pair % 2 == 0 && layer.rows > 1 ? layer.cols : 1);
            differences[pair] = layer.seen.get(cell) && layer.seen.get(cell + step)
                    ? layer.values[cell + step] - layer.values[cell]
                    : Float.NaN;
        }
        return differences;
    }

    /** The layers that observe some of a layer's gaps, the most promising first. */
    List<Guide> guides(ScaledLayer layer) {
        return found.computeIfAbsent(layer, this::rank);
    }

    private List<Guide> rank(ScaledLayer layer) {
        BitSet gaps = (BitSet) seenAnywhere.clone();
        gaps.andNot(layer.seen);
        List<ScaledLayer> band = bands.getOrDefault(band(layer), List.of());
        int inBand = band.indexOf(layer);
        Set<ScaledLayer> candidates = new LinkedHashSet<>(bands.getOrDefault(-1, List.of()));
        candidates.addAll(around(ordered, place(layer), REACH));
        candidates.addAll(around(band, inBand, REACH / 2));
        List<Guide> guides = new ArrayList<>();
        List<Guide> fair = new ArrayList<>();
        for (ScaledLayer other : candidates) {
            double cover = cover(gaps, other);
            if (cover >= LEAST_COVER) {
                double prior = other.source.outside()
                        ? LIKELY
                        : band(other) == band(layer)
                                ? LIKELY / Math.sqrt(Math.abs(band.indexOf(other) - inBand))
                                : UNLIKELY;
                // A guide of the same date knows what no other does, even if it is too coarse to share any detail.
                double least =
                        other.source.outside() && other.source.time() == layer.source.time() && !layer.source.outside()
                                ? LIKELY
                                : 0;
                double promise =
                        Math.max(least, correlation(place(layer), place(other), prior)) * Math.pow(cover, COVER_POWER);
                guides.add(new Guide(other, place(other) < place(layer), promise));
                if (cover >= FAIR_COVER * cover(layer.seen, other)) {
                    fair.add(guides.get(guides.size() - 1));
                }
            }
        }
        return (fair.isEmpty() ? guides : fair)
                .stream()
                        .sorted(Comparator.comparingDouble(guide -> -guide.promise))
                        .toList();
    }

    private static double cover(BitSet cells, ScaledLayer other) {
        BitSet covered = (BitSet) cells.clone();
        covered.and(other.seen);
        return covered.cardinality() / (double) Math.max(1, cells.cardinality());
    }

    private int place(ScaledLayer layer) {
        return Objects.requireNonNull(places.get(layer));
    }

    private static List<ScaledLayer> around(List<ScaledLayer> layers, int centre, int reach) {
        return layers.subList(Math.max(0, centre - reach), Math.min(layers.size(), centre + reach + 1));
    }

    private double correlation(int first, int second, double prior) {
        double product = 0;
        double firstSquares = 0;
        double secondSquares = 0;
        int count = 0;
        for (int pair = 0; pair < PAIRS; pair++) {
            float a = differences[first][pair];
            float b = differences[second][pair];
            if (!Float.isNaN(a + b)) {
                product += a * b;
                firstSquares += a * a;
                secondSquares += b * b;
                count++;
            }
        }
        double measured = product == 0 ? 0 : Math.abs(product) / Math.sqrt(firstSquares * secondSquares);
        return (count * measured + PRIOR_PAIRS * prior) / (count + PRIOR_PAIRS);
    }
}
