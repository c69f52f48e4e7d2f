package dev.wold.predict.internal.guides;

import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Two rough fills of every layer: forward from the earlier layers alone, and backward from the later ones. A layer's
 * final fill takes the forward drafts before it and the backward drafts after it, none of which has seen it.
 */
final class RoughPasses {
    private final GuideRanking ranking;
    private final StackShape shape;
    private final Function<ScaledLayer, TimeVariogram> variograms;
    private final Map<ScaledLayer, RoughFill> forward = new HashMap<>();
    private final Map<ScaledLayer, RoughFill> backward = new HashMap<>();
    private final Map<ScaledLayer, RoughFill> joined = new ConcurrentHashMap<>();

    private final boolean inPlace;

    /** Passes that are made in place keep the forward drafts in the layers' own gaps, so only one set may be. */
    RoughPasses(
            GuideRanking ranking, StackShape shape, Function<ScaledLayer, TimeVariogram> variograms, boolean inPlace) {
        this.inPlace = inPlace;
        this.ranking = ranking;
        this.shape = shape;
        this.variograms = variograms;
    }

    /**
     * Drafts patterned layers, given in order with the outside guides first. Those serve both passes. A pass ends with
     * the last layer that is wanted.
     */
    RoughPasses run(List<ScaledLayer> ordered, Predicate<ScaledLayer> wanted, Runnable step) {
        List<ScaledLayer> inside = new ArrayList<>();
        for (ScaledLayer layer : ordered) {
            if (layer.source.outside()) {
                draft(layer, forward, inPlace);
            } else {
                inside.add(layer);
            }
        }
        backward.putAll(forward);
        Parallel.forEach(2, pass -> {
            List<ScaledLayer> order = new ArrayList<>(inside);
            if (pass == 1) {
                Collections.reverse(order);
            }
            int end = order.size();
            while (end > 0 && !wanted.test(order.get(end - 1))) {
                end--;
            }
            for (ScaledLayer layer : order.subList(0, end)) {
                draft(layer, pass == 0 ? forward : backward, inPlace && pass == 0);
                step.run();
            }
        });
        return this;
    }

    private void draft(ScaledLayer layer, Map<ScaledLayer, RoughFill> pass, boolean shared) {
        if (layer.count == layer.size()) {
            pass.put(layer, new RoughFill(layer));
        } else {
            List<GuideRegression.Offer> offers = offers(layer, guide -> pass.get(guide.layer()));
            pass.put(
                    layer,
                    new GuideRegression(layer, shape.of(layer), offers, variograms.apply(layer), false)
                            .draft(shared ? layer.values : layer.values.clone()));
        }
    }

    private List<GuideRegression.Offer> offers(
            ScaledLayer layer, Function<GuideRanking.Guide, @Nullable RoughFill> drafts) {
        List<GuideRegression.Offer> offers = new ArrayList<>();
        for (GuideRanking.Guide guide : ranking.guides(layer)) {
            RoughFill draft = drafts.apply(guide);
            if (draft != null) {
                offers.add(new GuideRegression.Offer(draft, guide.promise()));
            }
        }
        return offers;
    }

    /** What the drafts on both sides of a layer say of it, or of a copy that has more gaps. */
    GuidedMean guidedMean(ScaledLayer copy, ScaledLayer layer) {
        List<GuideRegression.Offer> offers =
                offers(layer, guide -> (guide.earlier() ? forward : backward).get(guide.layer()));
        return GuidedMean.of(new GuideRegression(copy, shape.of(copy), offers, variograms.apply(layer), true));
    }

    /** A layer's two drafts in one, each weighted by its precision. A constant layer is its own draft. */
    RoughFill both(ScaledLayer layer) {
        return joined.computeIfAbsent(layer, this::join);
    }

    /** A layer's draft from the earlier layers alone, or from the later ones. */
    RoughFill oneSided(ScaledLayer layer, boolean fromEarlier) {
        RoughFill draft = (fromEarlier ? forward : backward).get(layer);
        return draft == null ? new RoughFill(layer) : draft;
    }

    /** A quick fill of a copy of a layer that has more gaps: the guides' mean, and the rest kriged under the stack's shape. */
    float[] quickFill(ScaledLayer copy, ScaledLayer layer) {
        float[] mean = ranking.guides(layer).isEmpty()
                ? new float[copy.size()]
                : guidedMean(copy, layer).mean();
        float[] rest = FloatGrids.difference(copy.values, mean);
        shape.of(copy).krige(rest);
        FloatGrids.addScaled(rest, 1, mean);
        return rest;
    }

    private RoughFill join(ScaledLayer layer) {
        RoughFill first = forward.get(layer);
        RoughFill second = backward.get(layer);
        if (first == null || second == null || layer.count == layer.size()) {
            return new RoughFill(layer);
        }
        if (layer.source.outside()) {
            return first;
        }
        float[] values = first.values.clone();
        float[] variances = new float[values.length];
        for (int cell = layer.seen.nextClearBit(0); cell < values.length; cell = layer.seen.nextClearBit(cell + 1)) {
            float share = first.variance(cell) / (first.variance(cell) + second.variance(cell));
            values[cell] += share * (second.values[cell] - values[cell]);
            variances[cell] = Math.min(first.variance(cell), second.variance(cell));
        }
        return new RoughFill(layer, values, variances, Math.min(first.noise, second.noise));
    }
}
