package dev.wold.cli;

import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.internal.json.Json;
import dev.wold.predict.Prediction;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A prediction for each band of a file.
 *
 * @param numbers the bands, counted from 0
 * @param predictions one for each
 */
record Bands(List<Integer> numbers, List<Prediction> predictions) {
    /** Predicts one band after another. Among several, warnings and errors name their band. */
    static Bands predict(Run run, Raster raster, Function<Grid, Prediction> predictor) {
        List<Prediction> predictions = new ArrayList<>();
        for (int band : raster.bands()) {
            String prefix = raster.bands().size() > 1 ? "Band " + (band + 1) + ": " : "";
            Grid grid = raster.read(band);
            Prediction prediction;
            try {
                prediction = predictor.apply(grid);
            } catch (InputException problem) {
                throw new InputException(prefix + problem.getMessage(), problem);
            } catch (ComputationException problem) {
                throw new ComputationException(prefix + problem.getMessage(), problem);
            }
            for (Warning warning : prediction.warnings()) {
                run.warn(new Warning(warning.code(), prefix + warning.message()));
            }
            predictions.add(prediction);
        }
        return new Bands(raster.bands(), predictions);
    }

    /** The JSON of {@code fill}. With several bands the counts are totals, the model is the first's, and each has its own entry. */
    Map<String, Object> json() {
        Map<String, Object> json = PredictionText.json(predictions.get(0));
        if (numbers.size() > 1) {
            List<Object> entries = new ArrayList<>();
            for (int i = 0; i < numbers.size(); i++) {
                Map<String, Object> entry = Json.object("band", numbers.get(i) + 1);
                entry.putAll(PredictionText.json(predictions.get(i)));
                entries.add(entry);
            }
            json.put(
                    "observed",
                    predictions.stream().mapToLong(Prediction::observed).sum());
            json.put(
                    "filled", predictions.stream().mapToLong(Prediction::filled).sum());
            json.put("bands", entries);
        }
        return json;
    }

    Summary summary() {
        Summary summary = new Summary();
        for (int i = 0; i < numbers.size(); i++) {
            if (numbers.size() > 1) {
                summary.line((i > 0 ? "\n" : "") + "Band " + (numbers.get(i) + 1));
            }
            PredictionText.describe(summary, predictions.get(i));
        }
        return summary;
    }
}
