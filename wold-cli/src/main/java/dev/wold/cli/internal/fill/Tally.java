package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.explore.DecompositionText;
import dev.wold.cli.internal.options.PredictionText;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.json.ModelJson;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.predict.AutomaticCall;
import dev.wold.predict.Decomposition;
import dev.wold.predict.GuideShare;
import dev.wold.predict.Prediction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** What is printed about one band's prediction, gathered from the whole of it or from its strips. */
final class Tally {
    private static final String NO_MODEL = "none";

    private final Origin origin;
    private final List<GuideShare> guides;
    private final int cols;
    private final Map<String, Object> modelJson;
    private final String modelText;
    private final Optional<Decomposition> parts;
    private List<AutomaticCall> calls = List.of();
    private final OptionalDouble circular;
    private int rows;
    private long observed;
    private long filled;
    private long errors;
    private double errorSum;
    private double largestError;

    /**
     * Which layer it is.
     *
     * @param file its file in a stack of several, or nothing
     * @param band its band there, from 0
     * @param name what messages call it
     * @param time its date or time as text, or nothing
     * @param legend what its file says of it
     */
    record Origin(String file, int band, String name, String time, Legend legend) {
        static Origin of(FileStack.Part part, int layer, String file) {
            FileStack.Slot slot = part.slots().get(layer);
            return new Origin(
                    file, slot.band(), part.scene().layers().get(layer).name(), slot.time(), slot.legend());
        }

        String title() {
            return time.isEmpty() || (file.isEmpty() && name.contains(time)) ? name : name + " (" + time + ")";
        }

        Map<String, Object> json() {
            Map<String, Object> json = Json.object(
                    "file",
                    file,
                    "band",
                    band + 1,
                    "time",
                    time,
                    "name",
                    legend.ownName().orElse(""),
                    "variable",
                    legend.variable(),
                    "unit",
                    legend.unit());
            json.values().removeIf(""::equals);
            return json;
        }
    }

    /** Starts with a band's first strip, which may be all of it. */
    Tally(Origin origin, Prediction first) {
        this.origin = origin;
        this.guides = first.guides();
        this.cols = first.values().cols();
        Map<String, Object> file = first.fit().isPresent()
                ? ModelJson.of(first.model(), first.fit().get())
                : ModelJson.of(first.model());
        this.modelJson = first.guides().isEmpty() ? file : ModelJson.ofResidual(file);
        this.modelText = modelText(first);
        this.parts = first.decomposition();
        this.circular = first.circular();
        add(first);
    }

    private static String modelText(Prediction first) {
        if (!first.modelled()) {
            return NO_MODEL;
        }
        if (first.classes()) {
            return "classes, by indicator kriging";
        }
        if (first.circular().isPresent()) {
            return "angles, by their sine and cosine";
        }
        if (first.exact()) {
            return "its trend alone";
        }
        return first.guides().isEmpty() || first.fit().isPresent()
                ? PredictionText.model(first.model(), first.fit())
                : first.model().family() + ", shared by the stack";
    }

    void add(Prediction strip) {
        calls = AutomaticCall.joined(calls, strip.calls(), rows);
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

    Origin origin() {
        return origin;
    }

    List<GuideShare> guides() {
        return guides;
    }

    List<AutomaticCall> calls() {
        return calls;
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

    /** The mean over all filled cells of their standard errors, or of classes the chance that they are wrong. */
    static double stated(List<Tally> bands) {
        return bands.stream().mapToDouble(band -> band.errorSum).sum()
                / bands.stream().mapToDouble(band -> (double) band.filled).sum();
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
        if (!guides.isEmpty()) {
            facts.put(
                    "Guides",
                    guides.stream()
                            .map(guide -> guide.name() + " (" + Numbers.percent(guide.share()) + ")")
                            .collect(Collectors.joining("; ")));
        }
        parts.map(DecompositionText::facts).ifPresent(facts::putAll);
        if (errors > 0) {
            String mean = Numbers.rounded(meanError(), 3);
            String most = Numbers.rounded(largestError, 3);
            facts.put("Standard error", mean.equals(most) ? mean : mean + " on average, at most " + most);
        }
        return facts;
    }

    /** False for a band that was left for want of data. */
    boolean modelled() {
        return !modelText.equals(NO_MODEL);
    }

    Map<String, Object> json() {
        Map<String, Object> json = Json.object("rows", rows, "cols", cols, "observed", observed, "filled", filled);
        if (modelled()) {
            json.put("model", modelJson);
        }
        circular.ifPresent(period -> json.put("circular", period));
        json.put("guides", guides.stream().map(Tally::json).toList());
        json.put("calls", calls.stream().map(CallText::json).toList());
        parts.map(DecompositionText::json).ifPresent(json::putAll);
        return json;
    }

    private static Map<String, Object> json(GuideShare guide) {
        Map<String, Object> json = Json.object("name", guide.name(), "share", guide.share());
        guide.layer().ifPresent(layer -> json.put("layer", layer + 1));
        return json;
    }
}
