package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.explore.DecompositionText;
import dev.wold.cli.internal.options.PredictionText;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.json.ModelJson;
import dev.wold.predict.Decomposition;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.EmptyLayer;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What is printed about one band's prediction, gathered from the whole of it or from its strips. */
final class Tally {
    private static final String NO_MODEL = "none";

    private final int band;
    private final int cols;
    private final Map<String, Object> modelJson;
    private final String modelText;
    private final Optional<Decomposition> parts;
    private int rows;
    private long observed;
    private long filled;
    private long errors;
    private double errorSum;
    private double largestError;

    /** Starts with a band's first strip, which may be all of it. */
    Tally(int band, Prediction first) {
        this.band = band;
        this.cols = first.values().cols();
        List<String> codes = first.warnings().stream().map(Warning::code).toList();
        this.modelJson = first.fit().isPresent()
                ? ModelJson.of(first.model(), first.fit().get())
                : ModelJson.of(first.model());
        this.modelText = codes.contains(EmptyLayer.WARNING.code())
                ? NO_MODEL
                : codes.contains("constant-field")
                        ? "its trend alone"
                        : PredictionText.model(first.model(), first.fit());
        this.parts = first.decomposition();
        add(first);
    }

    void add(Prediction strip) {
        rows += strip.values().rows();
        observed += strip.observed();
        filled += strip.filled();
        for (double error : strip.standardErrors().toArray()) {
            if (error > 0) {
                errorSum += error;
                largestError = Math.max(largestError, error);
                errors++;
            }
        }
    }

    /** The band, counted from 0. */
    int band() {
        return band;
    }

    long observed() {
        return observed;
    }

    double gapShare() {
        return 1 - (double) observed / rows / cols;
    }

    /** The mean standard error of the predicted cells; NaN if there are none. */
    double meanError() {
        return errorSum / (double) errors;
    }

    /** The observed cells' share of those and the filled ones together. */
    static double seen(List<Tally> bands) {
        double observed =
                bands.stream().mapToDouble(band -> (double) band.observed).sum();
        return observed
                / (observed
                        + bands.stream()
                                .mapToDouble(band -> (double) band.filled)
                                .sum());
    }

    long filled() {
        return filled;
    }

    /** The counts, the model and the size of the errors, by name. */
    Map<String, String> facts() {
        long left = (long) rows * cols - observed - filled;
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Grid", rows + " × " + cols);
        facts.put("Observed", Numbers.count(observed));
        facts.put("Filled", Numbers.count(filled));
        if (left > 0) {
            facts.put("Left as gaps", Numbers.count(left));
        }
        facts.put("Model", modelText);
        parts.map(DecompositionText::facts).ifPresent(facts::putAll);
        if (errors > 0) {
            String mean = Numbers.rounded(errorSum / (double) errors, 3);
            String most = Numbers.rounded(largestError, 3);
            facts.put("Standard error", mean.equals(most) ? mean : mean + " on average, at most " + most);
        }
        return facts;
    }

    /** False for a band that was left for want of data. */
    boolean modelled() {
        return !modelText.equals(NO_MODEL);
    }

    private Map<String, Object> json() {
        Map<String, Object> json = Json.object("rows", rows, "cols", cols, "observed", observed, "filled", filled);
        if (modelled()) {
            json.put("model", modelJson);
        }
        parts.map(DecompositionText::json).ifPresent(json::putAll);
        return json;
    }

    /** The JSON of {@code fill}. With several bands the counts are totals, the model is the first's, and each has its own entry. */
    static Map<String, Object> json(List<Tally> bands) {
        Map<String, Object> json = bands.stream()
                .filter(Tally::modelled)
                .findFirst()
                .orElse(bands.get(0))
                .json();
        if (bands.size() > 1) {
            List<Object> entries = new ArrayList<>();
            for (Tally tally : bands) {
                Map<String, Object> entry = Json.object("band", tally.band + 1);
                entry.putAll(tally.json());
                entries.add(entry);
            }
            json.put(
                    "observed",
                    bands.stream().mapToLong(tally -> tally.observed).sum());
            json.put("filled", bands.stream().mapToLong(Tally::filled).sum());
            json.put("bands", entries);
        }
        return json;
    }

    static Summary summary(List<Tally> bands) {
        Summary summary = new Summary();
        for (int i = 0; i < bands.size(); i++) {
            if (bands.size() > 1) {
                summary.line((i > 0 ? "\n" : "") + "Band " + (bands.get(i).band + 1));
            }
            bands.get(i).facts().forEach(summary::value);
        }
        return summary;
    }

    /** Refuses a file in which every band was left for want of data. */
    static void requireData(List<Tally> bands) {
        if (bands.stream().noneMatch(Tally::modelled)) {
            throw new InputException("None of the " + bands.size()
                    + " bands has enough observed cells to fill from. Check --nodata and --mask.");
        }
    }
}
