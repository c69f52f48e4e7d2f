package dev.wold.predict.internal.fill;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Signal extraction: kriging of a part of the field, at observed cells too. */
public final class Signal {
    private Signal() {}

    /** The field less its nugget, and less those of its parts. */
    public static Kriged withoutNugget(Filler filler, int[] cells) {
        if (filler.exact()) {
            return filler.fill(cells);
        }
        Model signal = stripped(filler.model());
        Kriged kriged = PosteriorMixture.of(filler, (kriging, drawn) -> kriging.part(stripped(drawn), true, cells))
                .orElseGet(() -> filler.kriging().part(signal, true, cells));
        Warning same = new Warning(
                "no-nugget", "The model has no nugget, so smoothing leaves the observed cells as they are.");
        return signal.equals(filler.model()) ? kriged.withWarning(same) : kriged;
    }

    private static Model stripped(Model model) {
        Map<String, Double> parameters = new LinkedHashMap<>(model.parameters());
        parameters.remove(Families.NUGGET.name());
        List<Model> parts =
                isSum(model) ? model.parts().stream().map(Signal::stripped).toList() : model.parts();
        return Model.of(model.family(), parameters, model.options(), parts);
    }

    private static boolean isSum(Model model) {
        return model.family().equals("sum");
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
    public static Kriged part(Filler filler, int part, int[] cells) {
        if (filler.exact()) {
            throw new InputException("The grid is constant, so it has no parts to tell apart.");
        }
        Model own = filler.model().parts().get(part);
        boolean shared = Mean.isShared(filler.model());
        boolean withMean = part == 0 && !shared;
        Kriged kriged = PosteriorMixture.of(
                        filler, (kriging, drawn) -> kriging.part(drawn.parts().get(part), withMean, cells))
                .orElseGet(() -> filler.kriging().part(own, withMean, cells));
        if (shared) {
            Vectors.addScaled(kriged.means, 1, filler.data().meanAt(Mean.coefficients(own), cells));
        }
        if (part == 0 || kriged.model.transform() == Transform.NONE) {
            return kriged;
        }
        return new Kriged(
                        cells,
                        kriged.means,
                        kriged.variances,
                        Scale.of(Transform.NONE).mark(kriged.model),
                        kriged.warnings)
                .withWarning(new Warning(
                        "transformed-part",
                        "Only part 1 comes back in your units: this one is on the transformed scale."));
    }
}
