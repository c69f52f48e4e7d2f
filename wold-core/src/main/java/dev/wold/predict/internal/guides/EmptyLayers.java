package dev.wold.predict.internal.guides;

import dev.wold.model.Transform;
import dev.wold.model.internal.Families;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what can fill each layer that has next to no data: its band's other dates, or else the outside guides. */
final class EmptyLayers {
    /** A few cells are set against so many outside guides, the nearest in time. */
    private static final int MOST_GUIDES = 8;

    private static final Warning TOO_FAR = new Warning(
            "time-gap", "It lies farther than {@max-time-gap} from any date with data, so it is left empty.");

    private final List<ScaledLayer> layers;
    private final double maxGap;
    private final List<ScaledLayer> outside;
    private final RoughPasses passes;
    private final StackShape shape;
    /** By band, for those with a layer to fill. */
    private final Map<Integer, TimeInterpolation> interpolations = new HashMap<>();
    /** The bands that have no dates with data, and borrow a guide's. */
    private final Set<Integer> borrowing = new HashSet<>();

    /** Takes all layers of a stack, which have been drafted if any that is wanted is empty. */
    EmptyLayers(
            List<ScaledLayer> layers,
            Set<ScaledLayer> wanted,
            RoughPasses passes,
            StackShape shape,
            boolean calendar,
            Recipe recipe) {
        this.outside = layers.stream()
                .filter(layer -> layer.source.outside() && layer.patterned())
                .toList();
        this.layers = layers;
        this.maxGap = recipe.options().maxTimeGap();
        this.passes = passes;
        this.shape = shape;
        List<List<ScaledLayer>> bands = byBand(layers.stream().filter(layer -> !layer.source.outside()));
        List<List<ScaledLayer>> series = byBand(layers.stream()
                .filter(layer -> layer.source.outside() && !layer.sparse() && !Double.isNaN(layer.source.time())));
        for (int b = 0; b < bands.size(); b++) {
            List<ScaledLayer> band = bands.get(b);
            if (band.stream().noneMatch(layer -> layer.sparse() && wanted.contains(layer))) {
                continue;
            }
            int number = band.get(0).source.band();
            List<ScaledLayer> dates =
                    band.stream().filter(layer -> !layer.sparse()).toList();
            if (!dates.isEmpty()) {
                List<Timeline> guides = series.stream()
                        .map(guide -> new Timeline(guide, passes))
                        .toList();
                interpolations.put(
                        number, new TimeInterpolation(new Timeline(dates, passes), guides, calendar, recipe));
            } else if (series.size() == bands.size() && onOneScale(band.get(0), series.get(b))) {
                borrowing.add(number);
                interpolations.put(
                        number,
                        new TimeInterpolation(new Timeline(series.get(b), passes), List.of(), calendar, recipe));
            }
        }
    }

    private static List<List<ScaledLayer>> byBand(Stream<ScaledLayer> layers) {
        return List.copyOf(
                layers.collect(Collectors.groupingBy(layer -> layer.source.band(), TreeMap::new, Collectors.toList()))
                        .values());
    }

    private static boolean onOneScale(ScaledLayer layer, List<ScaledLayer> guides) {
        Transform transform = layer.scale.transform();
        return transform != Transform.BOXCOX && guides.stream().allMatch(guide -> guide.scale.transform() == transform);
    }

    /** Data anywhere in the scene count, so that the tiles agree. */
    private boolean tooFar(ScaledLayer layer) {
        boolean borrows = borrowing.contains(layer.source.band());
        return Double.isFinite(maxGap)
                && layers.stream()
                        .filter(other -> other.source.outside() ? borrows : other.source.band() == layer.source.band())
                        .filter(other -> Math.abs(other.source.time() - layer.source.time()) <= maxGap * (1 + 1e-9))
                        .noneMatch(other -> other.count > 0
                                || Arrays.stream(other.source.sample()).anyMatch(Double::isFinite));
    }

    /** The law of some cells, if the layer has next to no data and something can fill it. */
    Optional<GapLaw> fill(ScaledLayer layer, int[] cells) {
        if (!layer.sparse() || cells.length == 0) {
            return Optional.empty();
        }
        ToDoubleFunction<ScaledLayer> lag =
                guide -> Double.isNaN(guide.source.time()) ? 0 : Math.abs(guide.source.time() - layer.source.time());
        List<RoughFill> guides = outside.stream()
                .filter(guide -> guide.seen.intersects(layer.seen))
                .sorted(Comparator.comparingDouble(lag))
                .limit(MOST_GUIDES)
                .map(passes::both)
                .toList();
        if (layer.count == 0 && tooFar(layer)) {
            return Optional.of(new GapLaw(AppliedModel.of(Families.whiteNoise("exp", 0), Use.GUIDED))
                    .withWarnings(List.of(TOO_FAR)));
        }
        TimeInterpolation inTime = interpolations.get(layer.source.band());
        // A guide may measure something else, so the layer's own cells come before borrowed dates.
        boolean ownCells =
                layer.count >= FieldModel.LEAST_CELLS && (inTime == null || borrowing.contains(layer.source.band()));
        if (ownCells) {
            return guides.isEmpty() || layer.deviation == 0
                    ? Optional.empty()
                    : Optional.of(TimeInterpolation.fromGuides(layer, cells, shape, guides));
        }
        return Optional.ofNullable(inTime).map(band -> band.fill(layer, cells, shape, guides));
    }
}
