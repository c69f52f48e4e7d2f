package dev.wold.estimate.internal;

import dev.wold.grid.Lag;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.spectrum.Series;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Suits a shrunk fit to the pattern of the observed cells. When they form a lattice, such as every second row, the data
 * cannot tell a frequency from its aliases. A cepstral coefficient at a lag that hardly occurs could then move power
 * between aliases and print a pattern into the gaps, so it stays 0.
 */
final class ShrunkStart {
    /** A lag is rare below this share of the commonest one's pairs: a lattice has none, and random gaps many. */
    private static final double RARE = 0.02;

    private static final int PROBES = 3000;

    private ShrunkStart() {}

    static ParameterSpace adapt(ParameterSpace space, Observations data) {
        double[] grid = data.spread(data.values, Double.NaN);
        Map<String, Integer> pairs = new HashMap<>();
        for (String name : space.names()) {
            Optional<Lag> lag = Series.lagOf("theta", name).filter(Lag::isHalfPlane);
            lag.ifPresent(h -> pairs.put(name, pairs(data, grid, h)));
        }
        int most = pairs.values().stream().mapToInt(Integer::intValue).max().orElse(0);
        return space.keeping(coordinate -> pairs.getOrDefault(coordinate.name(), Integer.MAX_VALUE) > RARE * most);
    }

    private static int pairs(Observations data, double[] grid, Lag lag) {
        int count = 0;
        double stride = Math.max(1, (double) data.count() / PROBES);
        for (double at = 0; at < data.count(); at += stride) {
            int cell = data.cells[(int) at];
            int row = cell / data.cols + lag.row();
            int col = cell % data.cols + lag.col();
            count += row < data.rows && col >= 0 && col < data.cols && !Double.isNaN(grid[row * data.cols + col])
                    ? 1
                    : 0;
        }
        return count;
    }
}
