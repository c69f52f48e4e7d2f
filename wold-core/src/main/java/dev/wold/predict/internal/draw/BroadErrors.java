package dev.wold.predict.internal.draw;

import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Distances;
import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.JointErrors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The part of the errors that reaches from one gap to the next. Under its model a gap's error ends at the data around it.
 * But a fitted model, the weights of guides and the stages are themselves a little wrong, and in the same way over wide
 * areas. That is next to nothing in one cell, and most of the error of a large sum.
 *
 * @param input the layer, or a strip of it
 * @param top the scene's row at which that starts
 * @param period the columns after which the scene repeats; 0 if it does not
 */
public record BroadErrors(Grid input, int top, int period) {
    /** The spacings of smooth random surfaces, in cells. The last is level over any scene. */
    private static final int[] SPACINGS = {12, 48, 1 << 30};

    /** The share of a gap's variance that each has, as set by {@code wold-bench/run zones}. */
    private static final double[] ALONE = {0.04, 0.012, 0.002};

    private static final double[] GUIDED = {0.1, 0.035, 0.006};
    private static final double[] UNOBSERVED = {0, 0, 0.2};
    /** Next to the data they have little room. They grow from nothing to their full size between these depths. */
    private static final double SHALLOW = 0.75;

    private static final double DEEP = 2.25;

    /** Mixes them into the errors that a layer's model gives, unless that is the user's own or plain noise. */
    public JointErrors addTo(JointErrors local, Use use, Supplier<DateLinks.Past> dates) {
        return use == Use.GIVEN || use == Use.INDEPENDENT
                ? local
                : (seed, members) -> {
                    DateLinks.Past past = dates.get();
                    double[] shares = use != Use.GUIDED ? ALONE : past.empty() ? UNOBSERVED : GUIDED;
                    JointErrors.Sampler own = local.sampler(seed, members);
                    Noise noise = new Noise(seed, past);
                    double[] sizes = sizes(own.cells());
                    return new JointErrors.Sampler(
                            own.cells(),
                            block -> mixed(own.cells(), sizes, own.blocks().apply(block), shares, noise, block));
                };
    }

    private double[] sizes(int[] cells) {
        int[] observed = IntStream.range(0, input.size())
                .filter(cell -> !input.isGap(cell / input.cols(), cell % input.cols()))
                .toArray();
        double[] depths =
                observed.length == 0 ? new double[0] : Distances.toNearest(input.rows(), input.cols(), observed);
        return Arrays.stream(cells)
                .mapToDouble(cell -> observed.length == 0
                        ? 1
                        : Math.max(0, Math.min(1, (depths[cell] - SHALLOW) / (DEEP - SHALLOW))))
                .toArray();
    }

    private double[][] mixed(int[] cells, double[] sizes, double[][] scores, double[] shares, Noise noise, int block) {
        double total = Arrays.stream(shares).sum();
        int cols = input.cols();
        Surface[] surfaces = new Surface[SPACINGS.length];
        Arrays.setAll(surfaces, scale -> new Surface(scale, Math.sqrt(shares[scale]), noise, block));
        for (int place = 0; place < cells.length; place++) {
            Vectors.scale(scores[place], Math.sqrt(1 - total * sizes[place] * sizes[place]));
            for (Surface surface : surfaces) {
                surface.addTo(scores[place], sizes[place], top + cells[place] / cols, cells[place] % cols);
            }
        }
        return scores;
    }

    /** Noise on a lattice, interpolated by weights whose squares add up to 1. */
    private final class Surface {
        private final int scale;
        private final double size;
        private final Noise noise;
        private final int block;
        /** The nodes in a turn of the globe. */
        private final int around;

        private final Map<Long, double[]> nodes = new HashMap<>();
        private final double[][] corners = new double[4][];
        private long square = -1;

        Surface(int scale, double size, Noise noise, int block) {
            this.scale = scale;
            this.size = size;
            this.noise = noise;
            this.block = block;
            this.around = period == 0 ? Integer.MAX_VALUE : period / SPACINGS[scale];
        }

        void addTo(double[] scores, double weight, int row, int col) {
            if (size == 0) {
                return;
            }
            double down = (double) row / SPACINGS[scale];
            double across =
                    period == 0 ? (double) col / SPACINGS[scale] : around < 2 ? 0 : (double) col * around / period;
            int r = (int) down;
            int c = (int) across;
            if (square != key(r, c)) {
                square = key(r, c);
                Arrays.setAll(corners, corner -> node(r + corner / 2, (c + corner % 2) % Math.max(2, around)));
            }
            double y = down - r;
            double x = across - c;
            double factor = weight * size / Math.sqrt((1 - 2 * y * (1 - y)) * (1 - 2 * x * (1 - x)));
            double a = factor * (1 - y) * (1 - x);
            double b = factor * (1 - y) * x;
            add(scores, a, corners[0], b, corners[1]);
            add(scores, factor * y * (1 - x), corners[2], factor * y * x, corners[3]);
        }

        private static void add(double[] sums, double a, double[] first, double b, double[] second) {
            for (int member = 0; member < sums.length; member++) {
                sums[member] += a * first[member] + b * second[member];
            }
        }

        private static long key(int row, int col) {
            return (long) row * Integer.MAX_VALUE + col;
        }

        private double[] node(int row, int col) {
            return nodes.computeIfAbsent(key(row, col), unknown -> noise.at(Noise.BROAD + scale, row, col, block));
        }
    }
}
