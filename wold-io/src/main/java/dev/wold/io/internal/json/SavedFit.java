package dev.wold.io.internal.json;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.Nesting;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.run.internal.Labels;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** Reads back what a model file says about its fit. */
public final class SavedFit {
    private SavedFit() {}

    /** What a likelihood-ratio test needs from a file's content. */
    public static Nesting.Side read(JsonNode file) {
        Model model = ModelReader.read(file);
        if (!file.members().containsKey("fit")) {
            throw file.error("This model does not say how it was fitted. Save one with wold fit -o.");
        }
        JsonNode fit = file.get("fit");
        Map<String, JsonNode> stated = fit.members();
        Map<String, Object> details =
                new HashMap<>(Map.of("checksum", fit.get("checksum").text()));
        stated.forEach((key, value) -> {
            if (key.equals("taper") || key.equals(Nesting.INFLATION)) {
                details.put(key, value.number());
            } else if (key.equals("fixed")) {
                details.put(key, value.items().stream().map(JsonNode::text).toList());
            }
        });
        return new Nesting.Side(
                model,
                Labels.parse(Method.class, fit.get("method").text()),
                stated.containsKey("symmetry")
                        ? Labels.parse(Symmetry.class, fit.get("symmetry").text())
                        : Symmetry.NONE,
                stated.containsKey("logLikelihood")
                        ? OptionalDouble.of(fit.get("logLikelihood").number())
                        : OptionalDouble.empty(),
                (int) fit.get("parameterCount").number(),
                details,
                fit.get("shrunk").truth());
    }
}
