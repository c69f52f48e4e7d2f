package dev.wold.predict.internal.scene;

import dev.wold.estimate.Fit;
import dev.wold.estimate.internal.Preparation;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.ClassModel;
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
 * @param holes the patches of gaps that are left
 * @param screening its wild cells and bounds
 * @param warnings what the fit gave cause to say
 * @param fit the fit to the sampled windows; null if the model was given, or the plan has travelled
 */
public record Plan(
        Tiling tiling,
        Model model,
        Use use,
        Holes holes,
        SceneScreening screening,
        List<Warning> warnings,
        @Nullable Fit fit)
        implements Serializable {
    /** How a model is applied. */
    public enum Use {
        /** As the user gave it. */
        GIVEN,
        /** As it was fitted. */
        FITTED,
        /** With the default fit's local adjustments. */
        ADAPTED,
        /** By its mean alone, which explains the values exactly. */
        MEAN,
        /** To the indicators of classes. */
        CLASSES
    }

    /** Takes the options' model, or fits one to the {@link Mosaic#windows} of the scene. */
    public static Plan make(Tiling tiling, List<Survey> surveys, LayerSource layer, FillOptions options) {
        Preparation.requireCells((int) Math.min(1, Survey.observed(surveys)), 1);
        Holes holes = Holes.of(tiling, surveys, options);
        SceneScreening screening = SceneScreening.of(tiling, surveys, surveys, options);
        List<Warning> warnings = new ArrayList<>(Survey.extrapolation(surveys));
        if (options.model().isPresent() && !screening.classes()) {
            return new Plan(tiling, options.model().get(), Use.GIVEN, holes, screening, warnings, null);
        }
        Mosaic mosaic = new Mosaic(tiling, Mosaic.windows(tiling, surveys), screening.sound(layer), options);
        if (screening.classes()) {
            warnings.addAll(ClassModel.warnings(options));
            return new Plan(tiling, ClassModel.of(mosaic.grid()), Use.CLASSES, holes, screening, warnings, null);
        }
        Filler filler = Filler.of(mosaic.grid(), mosaic.options());
        Optional<Filler.Conditioned> solved = filler.exact() ? Optional.empty() : Optional.of(filler.condition());
        Kriged estimate = solved.map(Filler.Conditioned::estimate).orElseGet(() -> filler.fill(new int[0]));
        Use use = solved.map(equations -> equations.adaptive() ? Use.ADAPTED : Use.FITTED)
                .orElse(Use.MEAN);
        warnings.addAll(filler.fit().map(Fit::warnings).orElse(List.of()));
        warnings.addAll(estimate.warnings);
        return new Plan(
                tiling,
                mosaic.ofScene(estimate.model),
                use,
                holes,
                screening,
                warnings,
                filler.fit().orElse(null));
    }

    /** The same model for a layer that is filled together with others, and so is extrapolated from none. */
    Plan standingFor(SceneScreening layer) {
        List<Warning> kept = warnings.stream()
                .filter(warning -> !warning.code().equals("extrapolated"))
                .toList();
        return new Plan(tiling, model, use, holes, layer, kept, fit);
    }

    /** The model of the values on its scale, less their mean. */
    Model anomalies() {
        return Scale.of(Transform.NONE).mark(Mean.without(model));
    }
}
