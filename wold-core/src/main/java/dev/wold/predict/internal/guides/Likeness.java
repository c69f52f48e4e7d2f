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
final class Likeness {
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
    /** The likeness that time alone suggests counts as much as so many pairs. */
    private static final double PRIOR_PAIRS = 30;

    /** The likeness that is expected of an outside guide or of the next layer in time, and of another band. */
    private static final double LIKELY = 0.8;

    private static final double UNLIKELY = 0.1;
    /** A guide promises less the fewer of the gaps it observes, but mildly: its draft is of use too. */
    private static final double COVER_POWER = 0.25;

    private final List<Sheet> ordered;
    private final Map<Sheet, Integer> places = new HashMap<>();
    private final Map<Integer, List<Sheet>> bands;
    private final Map<Sheet, List<Guide>> found = new ConcurrentHashMap<>();
    final BitSet seenAnywhere = new BitSet();
    private final float[][] differences;

    /**
     * A layer that may guide another.
     *
     * @param earlier whether it comes before that one in the stack
     * @param promise from 0 to 1
     */
    record Guide(Sheet sheet, boolean earlier, double promise) {}

    /** Compares patterned layers, given in order of time with the outside guides first. */
    Likeness(List<Sheet> ordered) {
        this.ordered = ordered;
        for (Sheet sheet : ordered) {
            places.put(sheet, places.size());
            seenAnywhere.or(sheet.seen);
        }
        this.bands = ordered.stream().collect(Collectors.groupingBy(Likeness::band));
        int[] cells = seenAnywhere.stream().toArray();
        this.differences =
                ordered.stream().map(sheet -> differences(sheet, cells)).toArray(float[][]::new);
    }

    private static int band(Sheet sheet) {
        return sheet.layer.outside() ? -1 : sheet.layer.band();
    }

    private static float[] differences(Sheet sheet, int[] cells) {
        float[] differences = new float[PAIRS];
        for (int pair = 0; pair < PAIRS; pair++) {
            int cell = cells[(int) ((long) pair * cells.length / PAIRS)];
            int step = (1 << (pair / 2 % 4)) * (pair % 2 == 0 && sheet.rows > 1 ? sheet.cols : 1);
            differences[pair] = sheet.seen.get(cell) && sheet.seen.get(cell + step)
                    ? sheet.values[cell + step] - sheet.values[cell]
                    : Float.NaN;
        }
        return differences;
    }

    /** The layers that observe some of a layer's gaps, the most promising first. */
    List<Guide> guides(Sheet sheet) {
        return found.computeIfAbsent(sheet, this::rank);
    }

    private List<Guide> rank(Sheet sheet) {
        BitSet gaps = (BitSet) seenAnywhere.clone();
        gaps.andNot(sheet.seen);
        List<Sheet> band = bands.getOrDefault(band(sheet), List.of());
        int inBand = band.indexOf(sheet);
        Set<Sheet> candidates = new LinkedHashSet<>(bands.getOrDefault(-1, List.of()));
        candidates.addAll(around(ordered, place(sheet), REACH));
        candidates.addAll(around(band, inBand, REACH / 2));
        List<Guide> guides = new ArrayList<>();
        List<Guide> fair = new ArrayList<>();
        for (Sheet other : candidates) {
            double cover = cover(gaps, other);
            if (cover >= LEAST_COVER) {
                double prior = other.layer.outside()
                        ? LIKELY
                        : band(other) == band(sheet)
                                ? LIKELY / Math.sqrt(Math.abs(band.indexOf(other) - inBand))
                                : UNLIKELY;
                double promise = correlation(place(sheet), place(other), prior) * Math.pow(cover, COVER_POWER);
                guides.add(new Guide(other, place(other) < place(sheet), promise));
                if (cover >= FAIR_COVER * cover(sheet.seen, other)) {
                    fair.add(guides.get(guides.size() - 1));
                }
            }
        }
        return (fair.isEmpty() ? guides : fair)
                .stream()
                        .sorted(Comparator.comparingDouble(guide -> -guide.promise))
                        .toList();
    }

    private static double cover(BitSet cells, Sheet other) {
        BitSet covered = (BitSet) cells.clone();
        covered.and(other.seen);
        return covered.cardinality() / (double) Math.max(1, cells.cardinality());
    }

    private int place(Sheet sheet) {
        return Objects.requireNonNull(places.get(sheet));
    }

    private static List<Sheet> around(List<Sheet> sheets, int centre, int reach) {
        return sheets.subList(Math.max(0, centre - reach), Math.min(sheets.size(), centre + reach + 1));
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
