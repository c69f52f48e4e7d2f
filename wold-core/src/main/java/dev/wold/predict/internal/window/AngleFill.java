package dev.wold.predict.internal.window;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Transform;
import dev.wold.model.internal.Families;
import dev.wold.predict.FillOptions;
import dev.wold.predict.GuideShare;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.layer.WindowLayer;
import dev.wold.predict.internal.recipe.CallKind;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.screen.Circle;
import dev.wold.run.InputException;
import dev.wold.run.internal.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/**
 * Fills angles as points on the unit circle. Their cosine and sine have no jump where the angle has one, so each is filled
 * as a layer of numbers, and the two laws are joined into that of an angle.
 */
final class AngleFill {

    /** A wrapped normal law with this variance, in square radians, is even over the circle to 1 part in 10⁴. */
    private static final double EVEN = 20;

    private AngleFill() {}

    /** The law of a layer of angles alone. A settled model is that of one component, so each is fitted again. */
    static GapLaw of(WindowLayer layer, Recipe recipe) {
        double period = recipe.period();
        Recipe numbers = components(recipe);
        if (layer.values().get().observed() < FieldModel.LEAST_CELLS) {
            return unknown(layer.targets(), period);
        }
        return joined(
                WindowFill.of(component(layer, period, 0), numbers),
                WindowFill.of(component(layer, period, 1), numbers),
                period,
                recipe);
    }

    /** Fills layers together, of which those with a period are angles. Both components of one may guide any other layer. */
    static void run(
            List<WindowLayer> layers,
            double[] periods,
            boolean calendar,
            Recipe recipe,
            ObjIntConsumer<GapLaw> consumer) {
        List<WindowLayer> parts = new ArrayList<>();
        List<Integer> owners = new ArrayList<>();
        for (int owner = 0; owner < layers.size(); owner++) {
            for (int part = 0; part < (periods[owner] > 0 ? 2 : 1); part++) {
                parts.add(component(layers.get(owner), periods[owner], part));
                owners.add(owner);
            }
        }
        Map<Integer, GapLaw> waiting = new HashMap<>();
        WindowFill.run(parts, calendar, components(recipe), (law, part) -> {
            int owner = owners.get(part);
            GapLaw other = waiting.remove(owner);
            if (periods[owner] == 0) {
                consumer.accept(law.withGuides(guides(law.guides().stream(), 1)), owner);
            } else if (other == null) {
                waiting.put(owner, law);
            } else {
                boolean cosine = owners.indexOf(owner) == part;
                consumer.accept(joined(cosine ? law : other, cosine ? other : law, periods[owner], recipe), owner);
            }
        });
    }

    private static Recipe components(Recipe recipe) {
        FillOptions options = recipe.options();
        String unfit = options.model().isPresent()
                ? "{@model}"
                : recipe.fit().transform() != Transform.NONE
                        ? "{@transform}"
                        : options.decompose() ? "{@decompose}" : recipe.classes() ? "{@classes}" : "";
        if (!unfit.isEmpty()) {
            throw new InputException("The values are angles, which are filled by their sine and cosine, so " + unfit
                    + " does not apply. Leave it out, or treat them as plain numbers with {@circular 0}.");
        }
        return recipe.withPeriod(0);
    }

    /** The cosine (0) or sine (1) of a layer, in a band of its own. Without a period, the layer itself in such a band. */
    private static WindowLayer component(WindowLayer layer, double period, int part) {

        return new WindowLayer(
                layer.name(),
                layer.number(),
                layer.time(),
                2 * layer.band() + part,
                period == 0
                        ? layer.values()
                        : () -> Circle.component(layer.values().get(), period, part),
                layer.cells(),
                layer.covariates(),
                null,
                period == 0 ? layer.sample() : Circle.component(layer.sample(), period, part));
    }

    /**
     * The angle of the mean point, which lies at a distance {@code r} from the centre with a total variance {@code v}. A
     * wrapped normal law has {@code r² = exp(−σ²)} and {@code v = 1 − r²}, so {@code σ² = log(1 + v/r²)}. That is {@code v}
     * where the errors are small, and even over the circle where the point nears the centre.
     */
    private static GapLaw joined(GapLaw cosine, GapLaw sine, double period, Recipe recipe) {
        if (cosine.applied().use() == Use.NONE || sine.applied().use() == Use.NONE) {
            return GapLaw.unfilled();
        }
        boolean exact = cosine.applied().use() == Use.MEAN && sine.applied().use() == Use.MEAN;
        double radian = period / (2 * Math.PI);
        double[] means = new double[cosine.cells().length];
        double[] variances = new double[means.length];
        for (int t = 0; t < means.length; t++) {
            double length = Math.hypot(cosine.means()[t], sine.means()[t]);
            // The truth lies on the circle, so a fill is off by at least its distance from there. A signal need not be.
            double off = exact || recipe.signal().isPresent() ? 0 : 1 - length;
            double variance = Math.max(cosine.variances()[t] + sine.variances()[t], off * off);
            double inside = Math.max(Double.MIN_NORMAL, Math.min(1, length * length));
            means[t] = radian * Math.atan2(sine.means()[t], cosine.means()[t]);
            variances[t] = radian * radian * Math.min(EVEN, Math.log1p(variance / inside));
        }
        GapLaw main = Vectors.sum(sine.variances()) > Vectors.sum(cosine.variances()) ? sine : cosine;
        GapLaw law = new GapLaw(main.applied())
                .at(cosine.cells(), means, variances)
                .withGuides(guides(Stream.concat(cosine.guides().stream(), sine.guides().stream()), 2))
                .withWarnings(Messages.oneOfEach(Stream.concat(cosine.warnings().stream(), sine.warnings().stream())
                        .toList()));
        for (GapLaw part : List.of(cosine, sine)) {
            for (Map.Entry<CallKind, BitSet> call : part.calls().entrySet()) {
                law = law.withCall(call.getKey(), call.getValue());
            }
        }
        return law;
    }

    /** The mean shares over so many laws, with the two components of a guide as one. */
    private static List<GuideShare> guides(Stream<GuideShare> shares, int laws) {
        Map<List<Object>, GuideShare> merged = new LinkedHashMap<>();
        shares.forEach(guide -> merged.merge(
                List.of(guide.name(), guide.layer()),
                new GuideShare(guide.name(), guide.layer(), guide.share() / laws),
                (a, b) -> new GuideShare(a.name(), a.layer(), a.share() + b.share())));
        return merged.values().stream()
                .sorted(Comparator.comparingDouble(guide -> -guide.share()))
                .toList();
    }

    /** Where there are next to no data, every angle is as likely as any other. */
    private static GapLaw unknown(int[] cells, double period) {
        double[] variances = new double[cells.length];
        Arrays.fill(variances, EVEN * Math.pow(period / (2 * Math.PI), 2));
        return new GapLaw(AppliedModel.of(Families.whiteNoise("exp", 0.5), Use.FITTED))
                .at(cells, new double[cells.length], variances);
    }
}
