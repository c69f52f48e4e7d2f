package dev.wold.internal.kriging;

import dev.wold.model.internal.mean.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The observed cells at several scales, as in a {@link Pyramid}, but with boxes and distances in a model's own metric.
 * Where the range is many times longer one way, the cells that tell most lie far along it.
 */
final class StretchedPyramid {
    /** Below this ratio of the axes, plain distances serve as well, and are quicker to search. */
    static final double LEAST_RATIO = 2;
    /** A narrower grid cuts off even a round contour, which would then pass for a long one. */
    private static final int LEAST_SIDE = 12;

    /** More than any grid has, and odd so that the boxes hash evenly. */
    private static final long BOXES_ACROSS = 0x9E3779B1L;

    final Metric metric;

    private final int cols;
    private final double[][] places;
    private final List<NearestTree> levels = new ArrayList<>();

    private StretchedPyramid(Observations data, Metric metric) {
        this.metric = metric;
        this.cols = data.cols;
        this.places = new double[2][data.count()];
        for (int i = 0; i < data.count(); i++) {
            double[] place = place(data.cells[i]);
            places[0][i] = place[0];
            places[1][i] = place[1];
        }
        double[] corner = Arrays.stream(places)
                .mapToDouble(along -> Arrays.stream(along).min().orElse(0))
                .toArray();
        int[] members = IntStream.range(0, data.count()).toArray();
        levels.add(new NearestTree(places, members));
        while (members.length > 1) {
            members = promote(members, corner, Math.scalb(1.0, levels.size()));
            levels.add(new NearestTree(places, members));
        }
    }

    /** That of some observations, unless the ratio of their model's axes is below the least. */
    static Optional<StretchedPyramid> of(Whitening whitening, double leastRatio) {
        Observations data = whitening.data;
        return Math.min(data.rows, data.cols) < LEAST_SIDE
                ? Optional.empty()
                : Optional.of(Metric.of(whitening.covariance))
                        .filter(metric -> metric.ratio() >= leastRatio)
                        .map(metric -> new StretchedPyramid(data, metric));
    }

    private double[] place(int cell) {
        return metric.place(cell / cols, cell % cols);
    }

    /** The member nearest to the centre of each box. */
    private int[] promote(int[] members, double[] corner, double side) {
        Map<Long, Integer> best = new LinkedHashMap<>();
        double[] offCentre = new double[places[0].length];
        for (int i : members) {
            double along = (places[0][i] - corner[0]) / side;
            double across = (places[1][i] - corner[1]) / side;
            offCentre[i] = Math.pow(along - (int) along - 0.5, 2) + Math.pow(across - (int) across - 0.5, 2);
            best.merge(
                    ((long) along) * BOXES_ACROSS + ((long) across),
                    i,
                    (one, other) -> offCentre[other] < offCentre[one] ? other : one);
        }
        return best.values().stream().mapToInt(Integer::intValue).toArray();
    }

    /** The distance from a cell to the nearest observed one. */
    double depth(int cell) {
        double[] place = place(cell);
        int[] found = new int[1];
        levels.get(0).nearest(place, found, 0, 1);
        return Math.hypot(place[0] - places[0][found[0]], place[1] - places[1][found[0]]);
    }

    /** As {@link Pyramid#nearest}. */
    int nearest(int cell, int level, int[] found, int count, int wanted) {
        return level < levels.size() ? levels.get(level).nearest(place(cell), found, count, wanted) : count;
    }
}
