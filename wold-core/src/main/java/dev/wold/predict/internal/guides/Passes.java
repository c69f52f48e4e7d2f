package dev.wold.predict.internal.guides;

import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Two rough fills of every layer: forward from the earlier layers alone, and backward from the later ones. A layer's
 * final fill takes the forward drafts before it and the backward drafts after it, none of which has seen it.
 */
final class Passes {
    private final Likeness likeness;
    private final Ladders ladders;
    private final Function<Sheet, Timeline> timelines;
    private final Map<Sheet, RoughFill> forward = new HashMap<>();
    private final Map<Sheet, RoughFill> backward = new HashMap<>();

    private final boolean inPlace;

    /** Passes that are made in place keep the forward drafts in the sheets' own gaps, so only one set may be. */
    Passes(Likeness likeness, Ladders ladders, Function<Sheet, Timeline> timelines, boolean inPlace) {
        this.inPlace = inPlace;
        this.likeness = likeness;
        this.ladders = ladders;
        this.timelines = timelines;
    }

    /**
     * Drafts patterned layers, given in order with the outside guides first. Those serve both passes. A pass ends with
     * the last layer that is wanted.
     */
    Passes run(List<Sheet> ordered, Predicate<Sheet> wanted, Runnable step) {
        List<Sheet> inside = new ArrayList<>();
        for (Sheet sheet : ordered) {
            if (sheet.layer.outside()) {
                draft(sheet, forward, inPlace);
            } else {
                inside.add(sheet);
            }
        }
        backward.putAll(forward);
        Parallel.forEach(2, pass -> {
            List<Sheet> order = new ArrayList<>(inside);
            if (pass == 1) {
                Collections.reverse(order);
            }
            int end = order.size();
            while (end > 0 && !wanted.test(order.get(end - 1))) {
                end--;
            }
            for (Sheet sheet : order.subList(0, end)) {
                draft(sheet, pass == 0 ? forward : backward, inPlace && pass == 0);
                step.run();
            }
        });
        return this;
    }

    private void draft(Sheet sheet, Map<Sheet, RoughFill> pass, boolean shared) {
        if (sheet.count == sheet.size()) {
            pass.put(sheet, new RoughFill(sheet));
        } else {
            List<Guidance.Offer> offers = offers(sheet, guide -> pass.get(guide.sheet()));
            pass.put(
                    sheet,
                    new Guidance(sheet, ladders.of(sheet), offers, timelines.apply(sheet), false)
                            .draft(shared ? sheet.values : sheet.values.clone()));
        }
    }

    private List<Guidance.Offer> offers(Sheet sheet, Function<Likeness.Guide, @Nullable RoughFill> drafts) {
        List<Guidance.Offer> offers = new ArrayList<>();
        for (Likeness.Guide guide : likeness.guides(sheet)) {
            RoughFill draft = drafts.apply(guide);
            if (draft != null) {
                offers.add(new Guidance.Offer(draft, guide.promise()));
            }
        }
        return offers;
    }

    /** What the drafts on both sides of a layer say of it, or of a copy that has more gaps. */
    Advice advise(Sheet copy, Sheet sheet) {
        List<Guidance.Offer> offers = offers(sheet, guide -> (guide.earlier() ? forward : backward).get(guide.sheet()));
        return Advice.of(new Guidance(copy, ladders.of(copy), offers, timelines.apply(sheet), true));
    }

    /** A layer's two drafts in one, each weighted by its precision. A constant layer is its own draft. */
    RoughFill both(Sheet sheet) {
        RoughFill first = forward.get(sheet);
        RoughFill second = backward.get(sheet);
        if (first == null || second == null || sheet.count == sheet.size()) {
            return new RoughFill(sheet);
        }
        float[] values = first.values.clone();
        float[] variances = new float[values.length];
        for (int cell = sheet.seen.nextClearBit(0); cell < values.length; cell = sheet.seen.nextClearBit(cell + 1)) {
            float share = first.variance(cell) / (first.variance(cell) + second.variance(cell));
            values[cell] += share * (second.values[cell] - values[cell]);
            variances[cell] = Math.min(first.variance(cell), second.variance(cell));
        }
        return new RoughFill(sheet, values, variances, Math.min(first.noise, second.noise));
    }
}
