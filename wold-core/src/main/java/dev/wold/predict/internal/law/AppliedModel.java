package dev.wold.predict.internal.law;

import dev.wold.estimate.Fit;
import dev.wold.internal.kriging.ErrorVariances.Effort;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Mean;
import dev.wold.run.Warning;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A layer's model and how it is used.
 *
 * @param model the model, with its trend
 * @param use how it predicts
 * @param fit how it was fitted; null if it was not, or has travelled to another machine
 * @param posterior draws of its parameters, over which predictions are averaged; empty to take it as known
 */
public record AppliedModel(Model model, Use use, @Nullable Fit fit, List<Map<String, Double>> posterior)
        implements Serializable {
    /** That of a layer which is left as it is. */
    public static final AppliedModel NONE = of(Model.of("exp", Map.of()), Use.NONE);

    /** How a model predicts. */
    public enum Use {
        /** As the user gave it. */
        GIVEN,
        /** As it was fitted. */
        FITTED,
        /** With the stages that follow a real scene. */
        ADAPTED,
        /** As it was fitted, though it describes the values no better than noise does. */
        INDEPENDENT,
        /** By its mean alone, which explains the values exactly. */
        MEAN,
        /** By kriging the indicators of classes. */
        CLASSES,
        /** For what other layers leave unexplained. */
        GUIDED,
        /** Not at all, for want of data. */
        NONE;

        /** Whether the layer's own values are kriged. */
        public boolean krigesValues() {
            return compareTo(INDEPENDENT) <= 0;
        }

        /** What the variances are worth: little, if they will be rescaled. */
        public Effort effort() {
            return this == ADAPTED ? Effort.QUICK : Effort.FULL;
        }

        List<Warning> warnings() {
            return switch (this) {
                case MEAN ->
                    List.of(new Warning(
                            "constant-field",
                            "The field is constant, or its trend explains it exactly, so the standard errors are 0."));
                case INDEPENDENT ->
                    List.of(
                            new Warning(
                                    "no-dependence",
                                    "No spatial dependence was found: the values look like independent noise, so little but the mean can be filled in."));
                default -> List.of();
            };
        }
    }

    /** A model that was not fitted. */
    public static AppliedModel of(Model model, Use use) {
        return new AppliedModel(model, use, null, List.of());
    }

    /** The same use of another model. */
    public AppliedModel withModel(Model other) {
        return new AppliedModel(other, use, fit, posterior);
    }

    /** Another use of the same model. */
    public AppliedModel withUse(Use other) {
        return new AppliedModel(model, other, fit, posterior);
    }

    /** The same with rows and columns counted from another corner. */
    public AppliedModel shifted(int top, int left) {
        return withModel(Mean.shifted(model, top, left));
    }
}
