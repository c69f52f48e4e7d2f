package dev.wold.predict.internal.guides;

import dev.wold.predict.GuideShare;
import dev.wold.predict.internal.adapt.Adjustment;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.Recipe;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The stages that set a layer's finished law against what its guides and the other dates of its band observe. */
final class OtherDates {
    /** So many dates on each side are looked at, beside the layer's main guides. */
    private static final int NEIGHBOURS = 3;

    private OtherDates() {}

    /** Takes all layers of the stack, and those of the layer's band that have data, in order of time. */
    static GapLaw applied(GapLaw law, ScaledLayer layer, List<ScaledLayer> all, List<ScaledLayer> band, Recipe recipe) {
        int place = band.indexOf(layer);
        if (place < 0 || law.cells().length == 0) {
            return law;
        }
        Map<ScaledLayer, Double> guides = new LinkedHashMap<>();
        band.subList(Math.max(0, place - NEIGHBOURS), Math.min(band.size(), place + NEIGHBOURS + 1))
                .forEach(other -> guides.put(other, 0.0));
        for (GuideShare share : law.guides()) {
            all.stream()
                    .filter(other -> other.source.number() == share.layer().orElse(-1)
                            && other.source.name().equals(share.name()))
                    .forEach(other -> guides.put(other, share.share()));
        }
        guides.remove(layer);
        GapLaw adjusted = Adjustment.inTurn(law, recipe, SteadyCells.of(layer, band), GuideFeatures.of(layer, guides));
        // A layer that is constant where it is seen is not so in its gaps, if the other dates vary there.
        return law.applied().use() == Use.MEAN && !adjusted.calls().isEmpty()
                ? adjusted.under(law.applied().withUse(Use.GUIDED))
                : adjusted;
    }
}
