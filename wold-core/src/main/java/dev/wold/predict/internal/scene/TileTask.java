package dev.wold.predict.internal.scene;

import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Distances;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.adapt.ScreeningErrors;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.layer.WindowLayer;
import dev.wold.predict.internal.recipe.CallKind;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.predict.internal.screen.WildCells;
import dev.wold.predict.internal.window.WindowFill;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The work on one tile of a layer, or of layers that guide each other, on one machine or on a cluster. A scene that is
 * solved at once is one tile. The same input always gives the same bytes.
 */
public final class TileTask {
    /** A tile with fewer observed cells is filled under the scene's model, even if it should have its own. */
    private static final int CELLS_FOR_A_LOCAL_FIT = 1000;
    /** Within this many cells of a gap all data are kept. Twice as many would hardly narrow the seams. */
    private static final int DETAIL_REACH = 24;

    private static final Warning FAR_FROM_DATA = new Warning(
            "wide-gaps-approximate",
            "Some tiles have no data in any layer, and were given the layer's mean. {@seen-only} leaves such cells, and {@separately} fills them from all around.");

    private final Scene group;
    private final List<Plan> plans;
    private final int tile;
    private final Tiling tiling;
    private final FillOptions options;
    private final Recipe recipe;
    private final Window reach;
    private final Window window;

    /** Takes a plan for each of the group's layers. Its helpers only guide them. */
    TileTask(Scene group, List<Plan> plans, int tile, FillOptions general) {
        boolean alone = group.all().size() == 1;
        this.plans = plans;
        this.tile = tile;
        this.tiling = plans.get(0).tiling();
        this.options = alone ? group.layers().get(0).in(general) : general;
        this.recipe =
                tiling.count() == 1 ? Recipe.of(options) : Recipe.of(options).quiet();
        this.reach = reach(tiling, tile, options);
        // Many layers would not fit in memory, so each is read again when it is needed.
        this.group = alone ? group.reading(this::held) : group;
        Window wide = tiling.window(tile, tiling.overlap());
        boolean narrow = plans.get(0).shared().isPresent()
                && !options.local()
                && CoarseNodes.free(this.group.source(0).read(wide).usable(), tiling.stride()).length == 0;
        this.window = narrow ? tiling.window(tile, Tiling.NARROW_OVERLAP) : wide;
    }

    private LayerSource held(LayerSource source) {
        Patch all = source.read(reach);
        return area -> all.cut(reach.inside(area));
    }

    /** Fills a tile of a layer alone, and returns its {@link TileFile}. */
    public static byte[] run(Plan plan, int tile, LayerSource layer, FillOptions options) {
        Scene scene = new Scene(
                plan.tiling().rows(),
                plan.tiling().cols(),
                List.of(new Scene.Layer("", layer, 0, 0, 0)),
                List.of(),
                false);
        byte[][] file = new byte[1][];
        new TileTask(scene, List.of(plan), tile, options).encode((bytes, only) -> file[0] = bytes);
        return file[0];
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

    /** Hands over the law of each layer within the tile's window, with its place in the group, in any order. */
    void fill(ObjIntConsumer<GapLaw> laws) {
        List<WindowLayer> layers = Parallel.map(group.all().size(), this::layer);
        double[] periods = group.all().stream()
                .mapToDouble(layer -> layer.in(options).circular().orElse(0))
                .toArray();
        WindowFill.run(layers, periods, group.dated(), recipe, (law, index) -> {
            AppliedModel level = plans.get(index).model();
            GapLaw filled = law.applied().use() == Use.NONE && level != null && level.use() != Use.NONE
                    ? fromLevel(layers.get(index), level, periods[index])
                    : law;
            laws.accept(screened(filled, index), index);
        });
    }

    /** The same as the bytes of a {@link TileFile}. */
    void encode(ObjIntConsumer<byte[]> files) {
        Survey.located(window, () -> {
            plans.get(0)
                    .shared()
                    .ifPresentOrElse(
                            model -> files.accept(underSharedModel(model.shifted(window.top(), window.left())), 0),
                            () -> fill((law, index) ->
                                    files.accept(TileFile.encode(window, law, t -> 0, Optional.empty()), index)));
            return tile;
        });
    }

    private GapLaw screened(GapLaw law, int index) {
        return ScreeningErrors.added(
                law,
                () -> group.source(index).read(window).usable(),
                plans.get(index).screening().within(window));
    }

    private WindowLayer layer(int index) {
        Scene.Layer own = group.all().get(index);
        Supplier<Patch> patch = () -> own.source().read(window);
        Plan plan = index < plans.size() ? plans.get(index) : null;
        if (tiling.count() == 1 && plan != null && !plan.guided()) {
            Targets.required(patch.get().values(), patch.get().in(options));
        }
        int[] wild = plan != null
                ? plan.screening().within(window).wild()
                : group.named(index, () -> wildOfHelper(own, patch.get().usable()));
        // Only a layer that has covariates is read for them, and those are read again when they are needed.
        int count = own.source()
                .read(new Window(window.top(), window.left(), 1, 1))
                .covariates()
                .size();
        List<Grid> covariates = new AbstractList<>() {
            @Override
            public Grid get(int covariate) {
                return patch.get().covariates().get(covariate);
            }

            @Override
            public int size() {
                return count;
            }
        };
        List<double[]> samples = plans.get(0).samples();
        return new WindowLayer(
                own.name(),
                own.number(),
                own.time(),
                own.band(),
                () -> Targets.without(patch.get().usable(), wild),
                plan == null
                        ? null
                        : () -> TileGaps.within(window, plan, tile, own.source().read(reach), options),
                covariates,
                null,
                index < samples.size() ? samples.get(index) : new double[0]);
    }

    private int[] wildOfHelper(Scene.Layer helper, Grid usable) {
        IntStream wild = Arrays.stream(
                WildCells.in(usable, Recipe.of(helper.in(options))).cells());
        return IntStream.range(0, plans.size())
                .filter(i -> !helper.outside() && group.layer(i).band() == helper.band())
                .mapToObj(i -> plans.get(i).screening())
                .findFirst()
                .map(band -> wild.filter(cell -> !band.recurs(window, cell)))
                .orElse(wild)
                .toArray();
    }

    /** A tile in which no layer of a band has data gets the mean and variance that the layer has elsewhere. */
    private GapLaw fromLevel(WindowLayer layer, AppliedModel level, double period) {
        Recipe plain = recipe.withFit(recipe.fit().withCovariates(List.of())).withPeriod(period);
        GapLaw law =
                WindowFill.of(layer.under(FieldModel.under(level, layer.values().get(), plain)), plain);
        return law.cells().length == 0 ? law : law.withWarnings(List.of(FAR_FROM_DATA));
    }

    /** Kriges under the scene's model, and adds what the coarse pass needs to correct that. */
    private byte[] underSharedModel(AppliedModel model) {
        WindowLayer layer = layer(0);
        Grid usable = layer.values().get();
        int[] gaps = layer.targets();
        int stride = tiling.stride();
        int[] free = CoarseNodes.free(usable, stride);
        boolean kriged = model.use().krigesValues();
        FieldModel field = FieldModel.under(
                model,
                kriged && !options.local() ? thinned(usable, gaps, free) : usable,
                recipe.withFit(recipe.fit().withCovariates(layer.covariates())));
        Observations data = field.data();
        Optional<GapLaw> local = kriged && options.local() ? refit(field, gaps) : Optional.empty();
        GapLaw law = screened(local.orElseGet(() -> WindowFill.of(layer.under(field), recipe)), 0);
        Window area = tiling.nodes(window);
        if (!kriged || gaps.length == 0) {
            Optional<CoarseNodes> nodes = Optional.of(CoarseNodes.observed(area, anomalies(data), stride));
            return TileFile.encode(window, law, t -> 0, nodes.filter(observed -> kriged));
        }
        if (data.count() == 0) {
            return TileFile.encode(window, law, t -> stride, Optional.of(CoarseNodes.empty(area, law.variances()[0])));
        }
        double[] depths = Distances.toNearest(data.rows, data.cols, data.cells);
        BitSet held = law.called(CallKind.BOUND_IN_DOUBT);
        // The coarse pass corrects the model's prediction, so it must leave alone what was held or drawn back from
        // that.
        return TileFile.encode(
                window,
                law,
                t -> held.get(gaps[t]) ? 0 : Math.min(stride, depths[gaps[t]]) * (1 - law.drawnBack(t)),
                Optional.of(CoarseNodes.solved(area, field, free, stride)));
    }

    private static Grid anomalies(Observations data) {
        return data.grid(data.values);
    }

    /** Far from all that is predicted, the data between screen off any detail, and the nodes stand for the rest. */
    private Grid thinned(Grid usable, int[] gaps, int[] free) {
        if (gaps.length == 0) {
            return usable;
        }
        int[] nodes = CoarseNodes.cells(tiling.nodes(window), window.width(), tiling.stride());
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

    /** Predicts gaps under a model of this window's anomalies alone, if it has the data for one. */
    private Optional<GapLaw> refit(FieldModel scene, int[] gaps) {
        if (scene.data().count() < CELLS_FOR_A_LOCAL_FIT || gaps.length == 0) {
            return Optional.empty();
        }
        FitOptions fit = recipe.fit();
        Map<String, Double> fixed = new LinkedHashMap<>(fit.fixed());
        fixed.keySet().removeIf(name -> Mean.isParameter(name) || name.equals(Scale.LAMBDA));
        FitOptions own = fit.withTrend(Trend.CONSTANT)
                .withCovariates(List.of())
                .withTransform(Transform.NONE)
                .withFixed(fixed);
        GapLaw law = WindowFill.of(
                WindowLayer.of(anomalies(scene.data()), gaps, List.of()),
                recipe.withFit(
                        fit.start().isPresent() ? own.withStart(plans.get(0).anomalies()) : own));
        double[] trend = scene.data().meanAt(Mean.coefficients(scene.model()), gaps);
        return law.applied().use() == Use.MEAN
                ? Optional.empty()
                : Optional.of(law.at(gaps, Vectors.plus(trend, 1, law.means()), law.variances()));
    }
}
