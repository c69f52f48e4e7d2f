package dev.wold.predict.internal.scene;

import dev.wold.estimate.Fit;
import dev.wold.estimate.internal.Preparation;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.Filler;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.run.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What all tiles of a scene share.
 *
 * @param tiling how the scene is cut
 * @param model the scene's model, whose trend counts as known
 * @param use how the model is applied
 * @param open for each tile, the patches of gaps that are left because they reach the scene's edge
 * @param warnings what the fit gave cause to say
 * @param fit the fit to the sampled windows; null if the model was given, or the plan has travelled
 */
public record Plan(
        Tiling tiling,
        Model model,
        Use use,
        List<int[]> open,
        List<Warning> warnings,
        @Nullable Fit fit) implements Serializable {
    /** How a model is applied. */
    public enum Use {
        /** As the user gave it. */
        GIVEN,
        /** As it was fitted. */
        FITTED,
        /** With the default fit's local adjustments. */
        ADAPTED,
        /** By its mean alone, which explains the values exactly. */
        MEAN
    }

    /** Takes the options' model, or fits one to the {@link Mosaic#windows} of the scene. */
    public static Plan make(Tiling tiling, List<Survey> surveys, LayerSource layer, FillOptions options) {
        Preparation.requireCells((int) Math.min(1, Survey.observed(surveys)), 1);
        List<int[]> open = options.holesOnly() ? Holes.open(tiling, surveys) : List.of();
        if (options.model().isPresent()) {
            return new Plan(tiling, options.model().get(), Use.GIVEN, open, List.of(), null);
        }
        List<Window> windows = Mosaic.windows(tiling, surveys);
        Mosaic mosaic = new Mosaic(tiling, windows, layer, options);
        Filler filler = Filler.of(mosaic.grid(), mosaic.options());
        Optional<Filler.Conditioned> solved = filler.exact() ? Optional.empty() : Optional.of(filler.condition());
        Kriged estimate = solved.map(Filler.Conditioned::estimate).orElseGet(() -> filler.fill(new int[0]));
        Use use = solved.map(equations -> equations.adaptive() ? Use.ADAPTED : Use.FITTED)
                .orElse(Use.MEAN);
        List<Warning> warnings = new ArrayList<>(filler.fit().map(Fit::warnings).orElse(List.of()));
        warnings.addAll(estimate.warnings);
        return new Plan(
                tiling,
                mosaic.ofScene(estimate.model),
                use,
                open,
                warnings,
                filler.fit().orElse(null));
    }

    /** The model of the values on its scale, less their mean. */
    Model anomalies() {
        return Scale.of(Transform.NONE).mark(Mean.without(model));
    }
}
