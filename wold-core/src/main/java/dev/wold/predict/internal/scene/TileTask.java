package dev.wold.predict.internal.scene;

import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Distances;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.ClassFill;
import dev.wold.predict.internal.fill.Filler;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.predict.internal.fill.Kriging;
import dev.wold.run.Progress;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The work on one tile, on one machine or on a cluster. The same input always gives the same bytes. */
public final class TileTask {
    /** A tile with fewer observed cells is filled under the scene's model, even if it should have its own. */
    private static final int CELLS_FOR_A_LOCAL_FIT = 1000;
    /** Well below the seams that the overlap leaves. */
    private static final double GIVEN_TOLERANCE = 1e-6;
    /** Within this many cells of a gap all data are kept. Twice as many would hardly narrow the seams. */
    private static final int DETAIL_REACH = 24;

    private final Plan plan;
    private final Tiling tiling;

    private final FillOptions options;
    private final Window window;
    private final Patch patch;
    private final int[] gaps;

    private TileTask(Plan plan, int tile, LayerSource layer, FillOptions options) {
        this.plan = plan;
        this.tiling = plan.tiling();

        this.options = options.withSettings(options.settings().withProgress(Progress.NONE));
        Window reach = reach(tiling, tile, options);
        Patch all = layer.read(reach);
        Window wide = tiling.window(tile, tiling.overlap());
        boolean narrow = Nodes.free(all.cut(reach.inside(wide)).usable(), tiling.stride()).length == 0;
        this.window = narrow && !options.local() ? tiling.window(tile, Tiling.NARROW_OVERLAP) : wide;
        this.patch = all.cut(reach.inside(window));
        this.gaps = TileGaps.within(window, tiling, tile, plan.holes(), all, options);
    }

    /** Fills a tile, and returns its {@link TileFile}. */
    public static byte[] run(Plan plan, int tile, LayerSource layer, FillOptions options) {
        TileTask task = new TileTask(plan, tile, layer, options);
        return Survey.located(task.window, task::fill);
    }

    /** The cells that the task reads. */
    public static Window reach(Tiling tiling, int tile, FillOptions options) {
        return tiling.window(tile, Math.max(tiling.overlap(), farthest(tiling, options)));
    }

    /** The greatest distance from the data at which a gap is filled, or 0 if it limits nothing. */
    static int farthest(Tiling tiling, FillOptions options) {
        return options.maxDistance() < Math.hypot(tiling.rows(), tiling.cols())
                ? (int) Math.ceil(options.maxDistance())
                : 0;
    }

    /** How far past its core a tile predicts, so that local models can be blended. */
    static int blend(Tiling tiling, FillOptions options) {
        return options.local() && !options.classes().orElse(false) ? tiling.overlap() / 2 : 0;
    }

    private byte[] fill() {
        Model model = Mean.shifted(plan.model(), window.top(), window.left());
        Grid usable = plan.screening().within(window).sound(patch.usable());
        if (plan.use() == Plan.Use.CLASSES) {
            Kriged classes =
                    ClassFill.of(usable, model, gaps, options.settings().seed());
            return TileFile.encode(
                    window,
                    classes,
                    new double[gaps.length],
                    Nodes.observed(tiling.nodes(window), usable, tiling.stride()));
        }
        int stride = tiling.stride();
        int[] free = Nodes.free(usable, stride);
        Observations data =
                Observations.under(model, options.local() ? usable : thinned(usable, free), patch.covariates());
        double[] means = data.meanAt(Mean.coefficients(model), gaps);
        double[] variances = new double[gaps.length];
        double[] clearances = new double[gaps.length];
        Window area = tiling.nodes(window);
        if (gaps.length == 0 || plan.use() == Plan.Use.MEAN) {
            Kriged none = new Kriged(gaps, means, variances, model, List.of());
            return TileFile.encode(window, none, clearances, Nodes.observed(area, anomalies(data), stride));
        }
        if (data.count() == 0) {
            Arrays.fill(variances, model.variance());
            Arrays.fill(clearances, stride);
            Kriged prior = new Kriged(gaps, means, variances, model, List.of());
            return TileFile.encode(window, prior, clearances, Nodes.empty(area, variances[0]));
        }
        Optional<Kriged> local = options.local() ? refit(anomalies(data)) : Optional.empty();
        Kriging kriging = new Kriging(
                data,
                model,
                plan.use() == Plan.Use.GIVEN ? GIVEN_TOLERANCE : Kriging.FITTED_TOLERANCE,
                options.settings(),
                plan.use() == Plan.Use.ADAPTED && !options.keepOutliers());
        double[] depths = Vectors.pick(Distances.toNearest(data.rows, data.cols, data.cells), gaps);
        Kriged kriged;
        if (local.isPresent()) {
            Kriged own = local.get();
            kriged = new Kriged(gaps, Vectors.plus(means, 1, own.means), own.variances, model, own.warnings);
        } else if (plan.use() == Plan.Use.ADAPTED) {
            Kriging.Adapted adapted = kriging.adapted(gaps);
            kriged = adapted.kriged();
            // The coarse pass corrects the model's prediction, so it must leave alone what was drawn back from that.
            Arrays.setAll(depths, t -> Math.min(stride, depths[t]) * (1 - adapted.doubts()[t]));
        } else {
            kriged = kriging.field(gaps);
        }
        Nodes nodes = Nodes.solved(area, kriging, free, plan, options.settings().seed());
        return TileFile.encode(window, kriged, depths, nodes);
    }

    private static Grid anomalies(Observations data) {
        return Grid.of(data.rows, data.cols, data.spread(data.values, Double.NaN));
    }

    /** Far from all that is predicted, the data between screen off any detail, and the nodes stand for the rest. */
    private Grid thinned(Grid usable, int[] free) {
        if (gaps.length == 0) {
            return usable;
        }
        int[] nodes = Nodes.cells(tiling.nodes(window), window.width(), tiling.stride());
        int[] predicted = IntStream.concat(
                        Arrays.stream(gaps), Arrays.stream(free).map(node -> nodes[node]))
                .toArray();
        double[] distances = Distances.toNearest(window.height(), window.width(), predicted);
        double reach = Math.max(DETAIL_REACH, 1.5 * tiling.stride());
        double[] values = usable.toArray();
        for (int cell = 0; cell < values.length; cell++) {
            if (distances[cell] > reach && (cell / window.width() | cell % window.width()) % Tiling.LEAST_STRIDE != 0) {
                values[cell] = Double.NaN;
            }
        }
        return usable.withValues(values);
    }

    /** Predicts the anomalies under a model of this window alone, if it has the data for one. */
    private Optional<Kriged> refit(Grid anomalies) {
        if (anomalies.observed() < CELLS_FOR_A_LOCAL_FIT) {
            return Optional.empty();
        }
        FitOptions fit = options.fit();
        Map<String, Double> fixed = new LinkedHashMap<>(fit.fixed());
        fixed.keySet().removeIf(name -> Mean.isParameter(name) || name.equals(Scale.LAMBDA));
        FitOptions own = fit.withTrend(Trend.CONSTANT)
                .withCovariates(List.of())
                .withTransform(Transform.NONE)
                .withFixed(fixed);
        FillOptions refitting = FillOptions.defaults()
                .withFamily(options.family())
                .withStationary(options.stationary())
                .withKeepOutliers(options.keepOutliers())
                .withFit(fit.start().isPresent() ? own.withStart(plan.anomalies()) : own);
        Filler filler = Filler.of(anomalies, refitting);
        return filler.exact() ? Optional.empty() : Optional.of(filler.fill(gaps));
    }
}
