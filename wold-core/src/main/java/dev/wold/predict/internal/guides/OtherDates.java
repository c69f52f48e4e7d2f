package dev.wold.predict.internal.guides;

import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.GuideShare;
import dev.wold.predict.internal.adapt.Adjustment;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.recipe.Stage;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The stages that set a layer's finished law against what its guides and the other dates of its band observe. */
final class OtherDates {
    /** So many dates on each side are looked at, beside the layer's main guides. */
    private static final int NEIGHBOURS = 3;

    /** The weights' relative error past the values that they were learnt on. Set on sea temperatures below the bed. */
    private static final double DRIFT = 0.15;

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
        GapLaw adjusted = Adjustment.inTurn(
                law, recipe, SteadyCells.of(layer, band), GuideFeatures.of(layer, guides), beyondRange(layer));
        // A layer that is constant where it is seen is not so in its gaps, if the other dates vary there.
        return law.applied().use() == Use.MEAN && !adjusted.calls().isEmpty()
                ? adjusted.under(law.applied().withUse(Use.GUIDED))
                : adjusted;
    }

    /** Guides may carry a gap past all that its layer observes, or all gaps to one end of it, where their weights are untested. */
    private static Adjustment beyondRange(ScaledLayer layer) {
        return new Adjustment(Stage.GUIDE_UNCERTAINTY, law -> {
            DoubleSummaryStatistics seen =
                    layer.seen.stream().mapToDouble(layer::at).summaryStatistics();
            double apart = Math.abs(Vectors.sum(law.means()) / law.means().length - layer.mean);
            double shared = Math.pow(DRIFT / 3 * Math.max(0, apart - layer.deviation), 2);
            double[] variances = law.variances().clone();
            for (int t = 0; t < variances.length && !law.guides().isEmpty(); t++) {
                double excess = Math.max(seen.getMin() - law.means()[t], law.means()[t] - seen.getMax());
                variances[t] += shared + Math.pow(DRIFT * Math.max(0, excess), 2);
            }
            return law.withVariances(variances);
        });
    }
}
