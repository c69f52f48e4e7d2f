package dev.wold.predict.internal.scene;

import dev.wold.internal.kriging.Convolution;
import dev.wold.internal.kriging.Distances;
import dev.wold.internal.kriging.ErrorVariances;
import dev.wold.internal.kriging.KrigingSystem;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import dev.wold.predict.internal.fill.Restraint;
import dev.wold.run.ComputationException;
import dev.wold.run.Warning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The prediction at every node from the whole scene, which shows each tile what the data beyond its overlap would have
 * changed. Kriging from the pinned nodes alone would miss the data between them, above all the slope at a gap's rim. So
 * the tiles' sources at the free nodes are kept, as in a multigrid correction: with {@code g = Σ γ·source}, the result is
 * {@code g} plus the kriging of the pinned values less {@code g}. What a tile lacks is smooth, and the nodes carry it well.
 *
 * @param anomalies the field less its mean at each node; empty if no gap is wide
 * @param variances its error variance
 * @param depths the distance in cells to the nearest pinned node
 * @param warnings those of the tiles and of this pass, one of each code
 */
public record CoarsePass(double[] anomalies, double[] variances, double[] depths, List<Warning> warnings)
        implements Serializable {
    private static final Warning SKIPPED = new Warning(
            "wide-gaps-approximate",
            "This model has no covariances on a coarser grid, so gaps wider than a tile's overlap are filled from nearby data alone.");

    /** Solves for the nodes of all finished tiles. */
    public static CoarsePass of(Plan plan, TileStore store, long seed) {
        Tiling tiling = plan.tiling();
        Window all = tiling.nodes(tiling.scene());
        double[] pinned = new double[all.size()];
        double[] sources = new double[all.size()];
        Map<String, Warning> warnings = new LinkedHashMap<>();
        plan.warnings().forEach(warning -> warnings.putIfAbsent(warning.code(), warning));
        boolean wide = false;
        for (int tile = 0; tile < tiling.count(); tile++) {
            TileFile file = new TileFile(store, tile);
            file.warnings.forEach(warning -> warnings.putIfAbsent(warning.code(), warning));
            Nodes nodes = file.nodes;
            Window own = tiling.nodes(tiling.core(tile));
            for (int r = own.top(); r < own.bottom(); r++) {
                for (int c = own.left(); c < own.right(); c++) {
                    int node = nodes.area().index(r, c);
                    pinned[all.index(r, c)] = nodes.isFree(node) ? Double.NaN : nodes.anomalies()[node];
                    sources[all.index(r, c)] = nodes.isFree(node) ? nodes.sources()[node] : 0;
                    wide |= nodes.isFree(node);
                }
            }
        }
        if (wide && Arrays.stream(pinned).anyMatch(Double::isFinite)) {
            try {
                Spectrum spectrum = sampled(Families.spectrum(plan.anomalies()), tiling.stride());
                EvenTable covariance =
                        spectrum.covariance(all.height() - 1, all.width() - 1).table();
                Whitening whitening = Nodes.whitening(all, pinned, covariance, seed);
                return solve(whitening, pinned, sources, plan, List.copyOf(warnings.values()));
            } catch (ComputationException unresolved) {
                warnings.put(SKIPPED.code(), SKIPPED);
            }
        }
        return new CoarsePass(new double[0], new double[0], new double[0], List.copyOf(warnings.values()));
    }

    private static CoarsePass solve(
            Whitening whitening, double[] pinned, double[] sources, Plan plan, List<Warning> warnings) {
        int stride = plan.tiling().stride();
        int rows = whitening.data.rows;
        int cols = whitening.data.cols;
        double[] anomalies = sources.clone();
        new Convolution(whitening.covariance, rows, cols).apply(anomalies);
        KrigingSystem system = new KrigingSystem(whitening);
        double[] rest = Vectors.plus(whitening.data.values, -1, Vectors.pick(anomalies, whitening.data.cells));
        Vectors.addScaled(anomalies, 1, system.predict(system.solve(rest, Nodes.TOLERANCE)));
        int[] free = IntStream.range(0, pinned.length)
                .filter(node -> Double.isNaN(pinned[node]))
                .toArray();
        double[] found = ErrorVariances.onCoarserGrid(
                whitening,
                free,
                Integer.numberOfTrailingZeros(stride),
                plan.use().effort());
        double[] means = Vectors.pick(anomalies, free);
        if (plan.use() == Plan.Use.ADAPTED) {
            new Restraint(whitening, whitening.data.values).apply(free, means, found);
        }
        double[] variances = new double[pinned.length];
        for (int i = 0; i < free.length; i++) {
            anomalies[free[i]] = means[i];
            variances[free[i]] = found[i];
        }
        double[] depths = Vectors.scaled(Distances.toNearest(rows, cols, whitening.data.cells), stride);
        return new CoarsePass(anomalies, variances, depths, warnings);
    }

    /** The spectrum of every {@code stride}-th row and column: the mean over the aliases of each frequency. */
    private static Spectrum sampled(Spectrum spectrum, int stride) {
        return mesh -> {
            double[] sum = new double[mesh.size()];
            for (int alias = 0; alias < stride * stride; alias++) {
                int down = alias / stride - stride / 2;
                int across = alias % stride - stride / 2;
                Mesh shifted = new Mesh(
                        mesh.mapRows(x -> (x + 2 * Math.PI * down) / stride),
                        mesh.mapCols(x -> (x + 2 * Math.PI * across) / stride));
                Vectors.addScaled(
                        sum,
                        1.0 / stride / stride,
                        Vectors.exp(spectrum.on(shifted).log()));
            }
            return Surface.of(Vectors.log(sum), Map.of());
        };
    }
}
