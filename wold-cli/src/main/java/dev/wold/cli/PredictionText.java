package dev.wold.cli;

import dev.wold.cli.internal.report.Numbers;
import dev.wold.estimate.Fit;
import dev.wold.grid.Grid;
import dev.wold.internal.Labels;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.json.ModelJson;
import dev.wold.model.Model;
import dev.wold.predict.Prediction;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** What the commands that predict a grid print. */
final class PredictionText {
    private PredictionText() {}

    /** The JSON of {@code fill}, which can be added to. */
    static Map<String, Object> json(Prediction prediction) {
        Model model = prediction.model();
        return Json.object(
                "rows", prediction.values().rows(),
                "cols", prediction.values().cols(),
                "observed", prediction.observed(),
                "filled", prediction.filled(),
                "model",
                        prediction.fit().isPresent()
                                ? ModelJson.of(model, prediction.fit().get())
                                : ModelJson.of(model));
    }

    /** Adds the counts, the model and the size of the errors to a summary. */
    static Summary describe(Summary summary, Prediction prediction) {
        facts(prediction).forEach(summary::value);
        return summary;
    }

    /** The same, by name. */
    static Map<String, String> facts(Prediction prediction) {
        Grid values = prediction.values();
        int left = values.size() - values.observed();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Grid", values.rows() + " × " + values.cols());
        facts.put("Observed", Numbers.count(prediction.observed()));
        facts.put("Filled", Numbers.count(prediction.filled()));
        if (left > 0) {
            facts.put("Left as gaps", Numbers.count(left));
        }
        boolean exact = prediction.warnings().stream()
                .anyMatch(warning -> warning.code().equals("constant-field"));
        facts.put("Model", exact ? "its trend alone" : model(prediction.model(), prediction.fit()));
        double sum = 0;
        double largest = 0;
        int count = 0;
        for (double error : prediction.standardErrors().toArray()) {
            if (error > 0) {
                sum += error;
                largest = Math.max(largest, error);
                count++;
            }
        }
        if (count > 0) {
            String mean = Numbers.rounded(sum / count, 3);
            String most = Numbers.rounded(largest, 3);
            facts.put("Standard error", mean.equals(most) ? mean : mean + " on average, at most " + most);
        }
        return facts;
    }

    /** The family, and how it was fitted if it was. */
    static String model(Model model, Optional<Fit> fit) {
        return fit.map(found -> found.family() + ", by " + Labels.of(found.method()))
                .orElse(model.family() + ", as given");
    }
}
