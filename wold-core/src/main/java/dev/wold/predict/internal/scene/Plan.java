package dev.wold.predict.internal.scene;

import dev.wold.estimate.Fit;
import dev.wold.estimate.internal.Preparation;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.Filler;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What all tiles of a scene share.
 *
 * @param tiling how the scene is cut
 * @param model the scene's model, whose trend counts as known
 * @param use how the model is applied
 * @param open for each tile, the patches of gaps that are left because they reach the scene's edge
 * @param warnings what the fit gave cause to say
 */
public record Plan(Tiling tiling, Model model, Use use, List<int[]> open, List<Warning> warnings) {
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

    /**
     * A plan, with the fit behind it unless the model was given.
     *
     * @param plan the plan
     * @param fit the fit to the sampled windows
     */
    public record Made(Plan plan, Optional<Fit> fit) {}

    /** Refuses, before anything is read, options that need the whole scene at once. */
    public static void requireTileable(Tiling tiling, FillOptions options) {
        objection(tiling, options).ifPresent(reason -> {
            throw new InputException(reason);
        });
    }

    /** Why the options cannot be met in these tiles, if they cannot. */
    static Optional<String> objection(Tiling tiling, FillOptions options) {
        if (options.decompose()) {
            return Optional.of("Waves and stripes are found on the whole grid at once, and this one is worked on in"
                    + " tiles. Leave out {@tile} and {@local}, give Java a larger heap, or cut the grid down.");
        }
        if (options.model().isEmpty() && options.fit().trend() == Trend.POLISH) {
            return Optional.of("{@trend polish} needs the whole grid at once, and this one is filled in tiles."
                    + " Use {@trend linear} or quadratic, or {@local}.");
        }
        int reach = Math.max(tiling.side(), tiling.overlap());
        if (TileTask.farthest(tiling, options) > reach) {
            return Optional.of("In tiles of " + tiling.side() + " cells a side, {@max-distance} is at most " + reach
                    + ". Lower it, or choose a larger {@tile}.");
        }
        return Optional.empty();
    }

    /** Takes the options' model, or fits one to the {@link Mosaic#windows} of the scene. */
    public static Made make(Tiling tiling, List<Survey> surveys, Scene scene, FillOptions options) {
        Preparation.requireCells((int) Math.min(1, Survey.observed(surveys)), 1);
        List<int[]> open = options.holesOnly() ? Holes.open(tiling, surveys) : List.of();
        if (options.model().isPresent()) {
            return new Made(new Plan(tiling, options.model().get(), Use.GIVEN, open, List.of()), Optional.empty());
        }
        List<Window> windows = Mosaic.windows(tiling, surveys);
        Mosaic mosaic = new Mosaic(tiling, windows, scene, options);
        Filler filler = Filler.of(mosaic.grid(), mosaic.options());
        // Predicting a cell estimates the trend, and tests whether there is any dependence to model.
        Kriged trial = new Filler(
                        filler.data(),
                        filler.model(),
                        filler.fit(),
                        filler.exact(),
                        mosaic.options().withStationary(true))
                .fill(Arrays.copyOf(filler.data().cells, 1));
        boolean dependent =
                trial.warnings.stream().noneMatch(warning -> warning.code().equals("no-dependence"));
        List<Warning> warnings = new ArrayList<>(filler.fit().map(Fit::warnings).orElse(List.of()));
        warnings.addAll(trial.warnings);
        Use use = filler.exact() ? Use.MEAN : filler.adaptive() && dependent ? Use.ADAPTED : Use.FITTED;
        return new Made(new Plan(tiling, mosaic.ofScene(trial.model), use, open, warnings), filler.fit());
    }

    /** The model of the values on its scale, less their mean. */
    Model anomalies() {
        return Scale.of(Transform.NONE).mark(Mean.without(model));
    }
}
