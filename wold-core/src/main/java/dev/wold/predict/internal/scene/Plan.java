package dev.wold.predict.internal.scene;

import dev.wold.estimate.internal.Preparation;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.AppliedModel.Use;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.screen.Barriers;
import dev.wold.predict.internal.screen.Bounds;
import dev.wold.predict.internal.screen.Extremes;
import dev.wold.run.Warning;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What all tiles of a layer share.
 *
 * @param tiling how the layer is cut
 * @param model its model, whose trend counts as known; null for a single tile, which fits its own
 * @param guided whether other layers guide it, so that the model only serves tiles in which its band has no data
 * @param blend how far past its core a tile predicts, so that tiles with models of their own fade into one another
 * @param holes the patches of gaps that are left
 * @param screening its wild cells and bounds
 * @param warnings what the fit gave cause to say
 * @param samples for each layer that is filled with it in tiles, the samples of their surveys
 */
public record Plan(
        Tiling tiling,
        @Nullable AppliedModel model,
        boolean guided,
        int blend,
        Holes holes,
        SceneScreening screening,
        List<Warning> warnings,
        List<double[]> samples)
        implements Serializable {
    /** For a layer alone. In tiles it takes the recipe's model, or fits one to the {@link Mosaic#windows} of the layer. */
    public static Plan alone(Tiling tiling, List<Survey> surveys, LayerSource layer, FillOptions options) {
        Recipe recipe = Recipe.of(options);
        Holes holes = Holes.of(tiling, surveys, options);
        SceneScreening screening =
                SceneScreening.of(tiling, surveys, SceneScreening.Band.of(tiling, List.of(surveys)), recipe);
        if (tiling.count() == 1) {
            Patch all = layer.read(tiling.scene());
            List<Warning> barriers =
                    recipe.automatic() && recipe.period() == 0 && all.mask().isPresent()
                            ? Barriers.warnings(
                                    screening.within(tiling.scene()).sound(all.usable()),
                                    all.mask().get())
                            : List.of();
            return new Plan(tiling, null, false, 0, holes, screening, barriers, List.of());
        }
        Preparation.requireCells((int) Math.min(1, Survey.observed(surveys)), 1);
        if (recipe.period() > 0) {
            // Angles have two models, so each tile fits its own.
            return guided(tiling, surveys, screening, Survey.moments(surveys), List.of(), options);
        }
        GapLaw estimate = options.model().isPresent() && !recipe.classes()
                ? new GapLaw(AppliedModel.of(options.model().get(), Use.GIVEN))
                : new Mosaic(tiling, Mosaic.windows(tiling, surveys), screening.sound(layer), recipe).estimate();
        int blend = options.local() && !recipe.classes() ? tiling.overlap() / 2 : 0;
        return new Plan(tiling, estimate.applied(), false, blend, holes, screening, estimate.warnings(), List.of());
    }

    /** For a layer among others, given the mean and variance of its values or of the nearest layer's. */
    static Plan guided(
            Tiling tiling,
            List<Survey> surveys,
            SceneScreening screening,
            Survey.Moments level,
            List<double[]> samples,
            FillOptions options) {
        Model noise = Families.whiteNoise("exp", level.variance()).with(Map.of(Mean.INTERCEPT, level.mean()));
        AppliedModel model = AppliedModel.of(
                Scale.of(options.fit().transform()).mark(noise), level.variance() > 0 ? Use.FITTED : Use.MEAN);
        return new Plan(
                tiling,
                tiling.count() == 1 ? null : level.count() < FieldModel.LEAST_CELLS ? AppliedModel.NONE : model,
                true,
                tiling.overlap() / 2,
                Holes.of(tiling, surveys, options),
                screening,
                List.of(),
                samples);
    }

    /** For a layer with next to no data, which is left as it is so that it stops no other. */
    static Plan unfilled(Tiling tiling) {
        SceneScreening none =
                new SceneScreening(tiling.cols(), new long[0], new long[0], Bounds.none(Extremes.NONE), 0);
        return new Plan(tiling, AppliedModel.NONE, false, 0, new Holes(List.of()), none, List.of(), List.of());
    }

    /** Whether the layer is left as it is. */
    boolean leavesLayer() {
        return model != null && model.use() == Use.NONE;
    }

    /** The model under which all tiles are kriged, if there is one. A coarse pass then spans their wide gaps. */
    Optional<AppliedModel> shared() {
        return Optional.ofNullable(guided ? null : model);
    }

    /** The tiles that a rectangle of the result draws on. */
    public List<Integer> tilesOf(Window area) {
        return tiling.meeting(area.grown(blend));
    }

    /** The shared model of the values on its scale, less their mean. */
    Model anomalies() {
        return Scale.of(Transform.NONE).mark(Mean.without(shared().orElseThrow().model()));
    }
}
