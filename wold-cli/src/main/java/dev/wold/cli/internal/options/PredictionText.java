package dev.wold.cli.internal.options;

import dev.wold.estimate.Fit;
import dev.wold.model.Model;
import dev.wold.run.internal.Labels;
import java.util.Optional;

/** What the commands that predict a grid print. */
public final class PredictionText {
    private PredictionText() {}

    /** The family, and how it was fitted if it was. */
    public static String model(Model model, Optional<Fit> fit) {
        return fit.map(found -> found.family() + ", by " + Labels.of(found.method()))
                .orElse(model.family() + ", as given");
    }
}
