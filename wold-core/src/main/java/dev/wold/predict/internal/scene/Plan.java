package dev.wold.predict.internal.scene;

import dev.wold.describe.internal.Crop;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.internal.Preparation;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.ErrorVariances.Effort;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.ClassModel;
import dev.wold.predict.internal.fill.Filler;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.predict.internal.guides.JointFill;
import dev.wold.run.Progress;
import dev.wold.run.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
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
    /** Enough cells for the default fit, at a tenth of its cost on a whole tile. */
    private static final int REPORTED_SIDE = 64;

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
        CLASSES;

        /** What the variances at the nodes are worth: as much as those of the gaps that they correct. */
        Effort effort() {
            return this == ADAPTED ? Effort.QUICK : Effort.FULL;
        }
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

    /**
     * What stands for a layer that is filled together with others. Its tiles have models of their own, so this one is only
     * reported, and is fitted to the best-observed small window of a layer with these surveys.
     */
    static Plan reported(
            Tiling tiling, List<Survey> surveys, LayerSource layer, SceneScreening screening, FillOptions options) {
        Window block = surveys.stream()
                .flatMap(survey -> survey.blocks().stream())
                .max(Comparator.comparingInt(Survey.Block::observed))
                .orElseThrow()
                .area();
        Grid usable = screening.sound(layer).read(block).usable();
        Crop crop = Crop.wellObserved(usable, REPORTED_SIDE, 1).get(0);
        FitOptions fit = FitOptions.defaults()
                .withTransform(options.fit().transform())
                .withSettings(options.settings().withProgress(Progress.NONE));
        Holes none = new Holes(List.of());
        if (crop.grid().observed() < JointFill.LEAST_CELLS) {
            return new Plan(
                    tiling,
                    Scale.of(fit.transform()).mark(Model.of("exp", Map.of())),
                    Use.FITTED,
                    none,
                    screening,
                    List.of(),
                    null);
        }
        Filler filler = Filler.of(crop.grid(), FillOptions.defaults().withFit(fit));
        return new Plan(
                tiling,
                filler.model(),
                Use.FITTED,
                none,
                screening,
                List.of(),
                filler.fit().orElse(null));
    }

    /** The model of the values on its scale, less their mean. */
    Model anomalies() {
        return Scale.of(Transform.NONE).mark(Mean.without(model));
    }
}
