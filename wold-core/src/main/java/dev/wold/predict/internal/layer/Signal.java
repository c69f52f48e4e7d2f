package dev.wold.predict.internal.layer;

import dev.wold.estimate.FitOptions;
import dev.wold.estimate.internal.problem.Guess;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.draw.SignalErrors;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Signal extraction: kriging of a part of the field, at observed cells too. */
public final class Signal {
    /** A smoothed guide hardly depends on the last digits of its model. */
    private static final Guess BRIEF_FIT =
            new Guess(Model.of("tempered", Map.of("alpha", 1.0, "kappa", 0.1)), false, 2000);

    private Signal() {}

    /** The law of a signal at some cells. */
    static GapLaw of(FieldModel field, Recipe.Extraction signal, int[] cells) {
        if (signal.part().isPresent()) {
            return part(field, signal.part().getAsInt(), cells);
        }
        if (field.exact()) {
            return field.fromMean(cells);
        }
        GapLaw law = PosteriorMixture.of(field, (kriging, drawn) -> kriging.part(withoutNugget(drawn), true, cells));
        law = law.withErrors(new SignalErrors(
                field.data(), field.model(), withoutNugget(field.model()), true, cells, law.variances()));
        Warning same = new Warning(
                "no-nugget", "The model has no nugget, so smoothing leaves the observed cells as they are.");
        return withoutNugget(field.model()).equals(field.model())
                        && !field.data().noisy()
                ? law.withWarnings(List.of(same))
                : law;
    }

    /** A grid on its model's scale, with the signal in place of each value that has a known error. */
    public static Grid denoised(Grid scaled) {
        if (scaled.errors().isEmpty() || scaled.observed() < FieldModel.LEAST_CELLS) {
            return scaled;
        }
        FitOptions brief = FitOptions.defaults().withGuess(BRIEF_FIT);
        FieldModel field = FieldModel.of(
                scaled, Recipe.of(FillOptions.defaults().withFit(brief).withStationary(true)));
        Observations data = field.data();
        if (!data.noisy()) {
            return scaled;
        }
        double[] signal = Vectors.plus(
                Vectors.pick(field.kriging().anomalies(), data.cells),
                1,
                field.kriging().trend(data.cells));
        return scaled.withoutErrors().withValues(data.spread(signal, Double.NaN));
    }

    /** A model less its nugget, and less those of the fields that it adds up. */
    static Model withoutNugget(Model model) {
        Map<String, Double> parameters = new LinkedHashMap<>(model.parameters());
        parameters.remove(Families.NUGGET.name());
        List<Model> parts =
                isSum(model) ? model.parts().stream().map(Signal::withoutNugget).toList() : model.parts();
        return Model.of(model.family(), parameters, model.options(), parts);
    }

    private static boolean isSum(Model model) {
        return Families.named(model.family()).addsParts();
    }

    /** Throws an InputException unless the options' model is a sum that has this part, counted from 0. */
    public static void requirePart(FillOptions options, int part) {
        Model model = options.model()
                .or(() -> options.fit().start())
                .filter(Signal::isSum)
                .orElseThrow(() -> new InputException(
                        "Only a model of the family sum has parts. Give one with {@model}, or leave out {@part}."));
        if (part < 0 || part >= model.parts().size()) {
            throw new InputException("There is no part " + (part + 1) + ": the sum has "
                    + model.parts().size() + ".");
        }
    }

    /** One part of a sum. All but the first stay on the model's scale. Means that the parts share count as known. */
    private static GapLaw part(FieldModel field, int part, int[] cells) {
        if (field.exact()) {
            throw new InputException("The grid is constant, so it has no parts to tell apart.");
        }
        boolean shared = Mean.isShared(field.model());
        GapLaw law = PosteriorMixture.of(
                field, (kriging, drawn) -> kriging.part(drawn.parts().get(part), part == 0 && !shared, cells));
        law = law.withErrors(new SignalErrors(
                field.data(),
                field.model(),
                field.model().parts().get(part),
                part == 0 && !shared,
                cells,
                law.variances()));
        if (shared) {
            Map<String, Double> own = Mean.coefficients(field.model().parts().get(part));
            law = law.withMeans(Vectors.plus(law.means(), 1, field.data().meanAt(own, cells)));
        }
        return part == 0 || law.model().transform() == Transform.NONE
                ? law
                : law.withModel(Scale.of(Transform.NONE).mark(law.model()))
                        .withWarnings(List.of(new Warning(
                                "transformed-part",
                                "Only part 1 comes back in your units: this one is on the transformed scale.")));
    }
}
