package dev.wold.predict.internal.screen;

import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Pyramid;
import dev.wold.run.Warning;
import dev.wold.run.internal.Seeds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Kriging goes by straight distance, so it carries values across a spit of land or a fault that a mask marks. This says so
 * where observed cells that face each other across the mask differ far more than others as far apart.
 */
public final class Barriers {
    /** So many pairs are drawn, and the partner of a cell is among so many of its nearest. */
    private static final int PAIRS = 4000;

    private static final int NEAREST = 24;
    /** Among many cells, partners come from this level of the pyramid, so that pairs reach across a few cells of mask. */
    private static final int MOST_LEVEL = 2;
    /** A pair disagrees if it differs by more than this multiple of what nine in ten open pairs do, for its distance. */
    private static final double UNLIKE = 3;
    /** The mask divides unlike ground if so many of the pairs across it disagree, and this share. */
    private static final int LEAST_PAIRS = 10;

    private static final double LEAST_SHARE = 0.3;

    private Barriers() {}

    /** The warning for a layer's usable values under a mask, if there is cause. */
    public static List<Warning> warnings(Grid usable, Grid mask) {
        double[] values = usable.toArray();
        int cols = usable.cols();
        int[] cells = IntStream.range(0, values.length)
                .filter(cell -> !Double.isNaN(values[cell]))
                .toArray();
        Pyramid pyramid = new Pyramid(usable.rows(), cols, cells, Pyramid.FILL_ORDER);
        int level = Math.min(pyramid.levels() - 1, cells.length > PAIRS ? MOST_LEVEL : 0);
        // By pair of cells, their difference over the root of their distance.
        Map<Long, Double> open = new HashMap<>();
        Map<Long, Double> across = new TreeMap<>();
        int[] found = new int[NEAREST];
        for (int pair = 0; pair < PAIRS && cells.length > 1; pair++) {
            int a = cells[(int) ((long) pair * cells.length / PAIRS)];
            int b = cells[found[(int) (Seeds.uniform(a, pair) * pyramid.nearest(a, level, 0, found, 0, NEAREST))]];
            double distance = Math.hypot(a / cols - b / cols, a % cols - b % cols);
            if (a != b) {
                (crosses(mask, a, b, distance) ? across : open)
                        .put(
                                (long) Math.min(a, b) * values.length + Math.max(a, b),
                                Math.abs(values[a] - values[b]) / Math.sqrt(distance));
            }
        }
        double[] usual =
                open.values().stream().mapToDouble(size -> size).sorted().toArray();
        List<Long> unlike = across.entrySet().stream()
                .filter(pair -> usual.length > LEAST_PAIRS && pair.getValue() > UNLIKE * usual[9 * usual.length / 10])
                .map(Map.Entry::getKey)
                .toList();
        if (unlike.size() < Math.max(LEAST_PAIRS, LEAST_SHARE * across.size())) {
            return List.of();
        }
        int near = (int) (unlike.get(unlike.size() / 2) / values.length);
        return List.of(new Warning(
                "across-mask",
                "The values differ sharply across a narrow part of the mask, as near "
                        + new Cell(near / cols, near % cols)
                        + ". A fill goes by straight distance, so beside it the two sides are mixed and the errors are too"
                        + " small. Fill each side by itself, with a {@mask} that holds that side alone."));
    }

    private static boolean crosses(Grid mask, int a, int b, double distance) {
        int cols = mask.cols();
        int top = a / cols;
        int down = b / cols - top;
        int steps = (int) (2 * distance);
        return IntStream.range(1, steps).anyMatch(step -> {
            double share = (double) step / steps;
            double mark = mask.get(
                    (int) Math.round(top + share * down), (int) Math.round(a % cols + share * (b % cols - a % cols)));
            return mark == 0 || Double.isNaN(mark);
        });
    }
}
