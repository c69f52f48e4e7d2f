package dev.wold.cli;

import dev.wold.estimate.Fit;
import dev.wold.internal.Labels;
import dev.wold.model.Model;
import java.util.Optional;

/** What the commands that predict a grid print. */
final class PredictionText {
    private PredictionText() {}

    /** The family, and how it was fitted if it was. */
    static String model(Model model, Optional<Fit> fit) {
        return fit.map(found -> found.family() + ", by " + Labels.of(found.method()))
                .orElse(model.family() + ", as given");
    }
}
