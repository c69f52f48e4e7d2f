package dev.wold.predict.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts any rectangle of the result together from the finished tiles, each corrected by the coarse pass. Where tiles with
 * their own models overlap, one fades into the other.
 *
 * @param plan what the tiles share
 * @param coarse the coarse pass over them
 * @param store the tiles
 * @param options what the user asked for
 */
public record Assembly(Plan plan, CoarsePass coarse, TileStore store, FillOptions options) {
    /** Runs the coarse pass over tiles that are all in a store. */
    static Assembly of(Plan plan, TileStore store, FillOptions options) {
        return new Assembly(plan, CoarsePass.of(plan, store, options.settings().seed()), store, options);
    }

    /** What the plan, the tiles and the coarse pass give cause to say. */
    List<Warning> warnings() {
        return Stream.concat(coarse.warnings().stream(), plan.screening().warnings().stream())
                .toList();
    }

    /** The tiles that a rectangle draws on. */
    public static List<Integer> tilesOf(Window area, Tiling tiling, FillOptions options) {
        return tiling.meeting(area.grown(TileTask.blend(tiling, options)));
    }

    /** The predictions laid over a rectangle of the input. */
    public Solved over(Grid input, Window area) {
        return new Solved(input, within(area).with(plan.screening().within(area)), Optional.ofNullable(plan.fit()));
    }

    private Kriged within(Window area) {
        Tiling tiling = plan.tiling();
        int blend = TileTask.blend(tiling, options);
        double[] weights = new double[area.size()];
        double[] means = new double[area.size()];
        double[] errors = new double[area.size()];
        boolean[] wanted = new boolean[area.size()];
        for (int tile : tilesOf(area, tiling, options)) {
            TileFile file = new TileFile(store, tile);
            Correction correction = new Correction(file.nodes);
            Window core = tiling.core(tile);
            Window faded = core.grown(blend);
            file.visit(area, (row, col, mean, variance, clearance) -> {
                int cell = area.index(row, col);
                double weight =
                        ramp(row, faded.top(), faded.bottom(), blend) * ramp(col, faded.left(), faded.right(), blend);
                weights[cell] += weight;
                means[cell] += weight * (mean + correction.shift(row, col, clearance));
                errors[cell] += weight * Math.sqrt(variance * correction.factor(row, col));
                wanted[cell] |= core.contains(row, col);
            });
        }
        int[] cells =
                IntStream.range(0, wanted.length).filter(cell -> wanted[cell]).toArray();
        return new Kriged(
                cells,
                Arrays.stream(cells)
                        .mapToDouble(cell -> means[cell] / weights[cell])
                        .toArray(),
                Arrays.stream(cells)
                        .mapToDouble(cell -> Math.pow(errors[cell] / weights[cell], 2))
                        .toArray(),
                plan.model(),
                warnings());
    }

    private static double ramp(int position, int from, int to, int blend) {
        return blend == 0 ? 1 : Math.min(1, Math.min(position - from + 0.5, to - position - 0.5) / (2 * blend));
    }

    /** What the coarse pass changes in one tile, known at its nodes and interpolated between them. */
    private final class Correction {
        private final Window area;
        private final int stride = plan.tiling().stride();
        private final double[] shifts;
        private final double[] logFactors;

        Correction(Nodes nodes) {
            this.area = nodes.area();
            this.shifts = new double[area.size()];
            this.logFactors = new double[area.size()];
            Window all = plan.tiling().nodes(plan.tiling().scene());
            double overlap = plan.tiling().overlap();
            for (int node = 0; node < area.size() && coarse.anomalies().length > 0; node++) {
                int global = all.index(area.top() + node / area.width(), area.left() + node % area.width());
                if (nodes.isFree(node) && coarse.variances()[global] > 0) {
                    shifts[node] = coarse.anomalies()[global] - nodes.anomalies()[node];
                    // A variance rests on the nearest data, which a tile may lack only deep inside a gap.
                    double share = Math.max(0, Math.min(1, 2 * coarse.depths()[global] / overlap - 1));
                    logFactors[node] = share * Math.log(coarse.variances()[global] / nodes.variances()[node]);
                }
            }
        }

        /** Next to the data nothing can change, though the nearest node may lie far enough out to do so. */
        double shift(int row, int col, double clearance) {
            return Math.min(1, clearance / stride) * at(shifts, row, col);
        }

        double factor(int row, int col) {
            return Math.exp(at(logFactors, row, col));
        }

        /** Bilinear, and continued in a straight line past the last node. */
        private double at(double[] values, int row, int col) {
            double down = (double) row / stride - area.top();
            double across = (double) col / stride - area.left();
            int r = Math.max(0, Math.min((int) down, area.height() - 2));
            int c = Math.max(0, Math.min((int) across, area.width() - 2));
            int above = r * area.width() + c;
            int below = area.height() > 1 ? above + area.width() : above;
            int next = area.width() > 1 ? 1 : 0;
            double top = values[above] + (across - c) * (values[above + next] - values[above]);
            double bottom = values[below] + (across - c) * (values[below + next] - values[below]);
            return top + (down - r) * (bottom - top);
        }
    }
}
