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
import dev.wold.predict.internal.adapt.Adjustment;
import dev.wold.predict.internal.adapt.ExtrapolationLimit;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.Recipe;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The prediction at every node from the whole scene, which shows each tile what the data beyond its overlap would have
 * changed. Kriging from the pinned nodes alone would miss the data between them, above all the slope at a gap's rim. So
 * the tiles' sources at the free nodes are kept, as in a multigrid correction: with {@code g = Σ γ·source}, the result is
 * {@code g} plus the kriging of the pinned values less {@code g}. What a tile lacks is smooth, and the nodes carry it well.
 *
 * @param anomalies the field less its mean at each node
 * @param variances its error variance
 * @param depths the distance in cells to the nearest pinned node
 */
record CoarsePass(double[] anomalies, double[] variances, double[] depths) implements Serializable {
    /** Solves for the nodes of all finished tiles, unless no gap is wide. It fails if the model has no coarser form. */
    static Optional<CoarsePass> of(Plan plan, TileStore store, Recipe recipe) {
        Tiling tiling = plan.tiling();
        Window all = tiling.nodes(tiling.scene());
        double[] pinned = new double[all.size()];
        double[] sources = new double[all.size()];
        boolean wide = false;
        for (int tile = 0; tile < tiling.count(); tile++) {
            CoarseNodes nodes = new TileFile(store, tile).nodes.orElseThrow();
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
        if (!wide || Arrays.stream(pinned).noneMatch(Double::isFinite)) {
            return Optional.empty();
        }
        Spectrum spectrum = sampled(Families.spectrum(plan.anomalies()), tiling.stride());
        EvenTable covariance =
                spectrum.covariance(all.height() - 1, all.width() - 1).table();
        Whitening whitening =
                CoarseNodes.whitening(all, pinned, covariance, recipe.settings().seed());
        return Optional.of(solve(whitening, pinned, sources, plan, recipe));
    }

    private static CoarsePass solve(Whitening whitening, double[] pinned, double[] sources, Plan plan, Recipe recipe) {
        AppliedModel model = plan.shared().orElseThrow();
        int stride = plan.tiling().stride();
        int rows = whitening.data.rows;
        int cols = whitening.data.cols;
        double[] anomalies = sources.clone();
        new Convolution(whitening.covariance, rows, cols).apply(anomalies);
        KrigingSystem system = new KrigingSystem(whitening);
        double[] rest = Vectors.plus(whitening.data.values, -1, Vectors.pick(anomalies, whitening.data.cells));
        Vectors.addScaled(anomalies, 1, system.predict(system.solve(rest, CoarseNodes.TOLERANCE)));
        int[] free = IntStream.range(0, pinned.length)
                .filter(node -> Double.isNaN(pinned[node]))
                .toArray();
        double[] found = ErrorVariances.onCoarserGrid(
                whitening,
                free,
                Integer.numberOfTrailingZeros(stride),
                model.use().effort());
        GapLaw law = new GapLaw(model).at(free, Vectors.pick(anomalies, free), found);
        if (model.use() == Use.ADAPTED) {
            law = Adjustment.inTurn(law, recipe, ExtrapolationLimit.of(whitening, whitening.data.values));
        }
        double[] variances = new double[pinned.length];
        for (int i = 0; i < free.length; i++) {
            anomalies[free[i]] = law.means()[i];
            variances[free[i]] = law.variances()[i];
        }
        double[] depths = Vectors.scaled(Distances.toNearest(rows, cols, whitening.data.cells), stride);
        return new CoarsePass(anomalies, variances, depths);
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
