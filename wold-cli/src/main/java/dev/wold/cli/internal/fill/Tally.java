package dev.wold.cli.internal.fill;

import dev.wold.analyse.Scores;
import dev.wold.cli.internal.explore.DecompositionText;
import dev.wold.cli.internal.options.PredictionText;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.grid.Grid;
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
    private static final int MOST_SHAPES = 3;

    private final Origin origin;
    private final List<GuideShare> guides;
    private final int cols;
    private final Map<String, Object> modelJson;
    private final String modelText;
    private final Optional<Decomposition> parts;
    private List<AutomaticCall> calls = List.of();
    private final OptionalDouble circular;
    private final boolean classes;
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
     * @param shownTime the same as people are shown it
     * @param legend what its file says of it
     */
    record Origin(String file, int band, String name, String time, String shownTime, Legend legend) {
        static Origin of(FileStack.Part part, LayerNames names, int layer, String file) {
            FileStack.Slot slot = part.slots().get(layer);
            return new Origin(
                    file,
                    slot.band(),
                    part.scene().layers().get(layer).name(),
                    slot.time(),
                    names.time(layer),
                    slot.legend());
        }

        String title() {
            return time.isEmpty() || (file.isEmpty() && name.contains(time)) ? name : name + " (" + shownTime + ")";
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
        this.classes = first.classes();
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
        Grid stated = strip.standardErrors();
        for (int cell : strip.predictedCells()) {
            double error = stated.get(cell / cols, cell % cols);
            errorSum += error;
            largestError = Math.max(largestError, error);
            errors++;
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

    boolean classes() {
        return classes;
    }

    /** The cells that are neither observed nor filled, such as land. */
    long left() {
        return (long) rows * cols - observed - filled;
    }

    /** The filled cells' share of those that have a value. */
    double filledShare() {
        return (double) filled / (double) Math.max(1, observed + filled);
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

        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Grid", rows + " × " + cols);
        facts.put("Observed", Numbers.count(observed));
        facts.put("Filled", Numbers.count(filled));
        if (left() > 0) {
            facts.put("Left as gaps", Numbers.count(left()));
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
        if (largestError > 0) {
            String mean = stated(meanError());
            String most = stated(largestError);
            facts.put(
                    classes ? "Chance of a wrong class" : "Standard error",
                    mean.equals(most) ? mean : mean + " on average, at most " + most);
        }
        return facts;
    }

    /** The sizes of some layers' grids. */
    static String shapes(List<Tally> layers) {
        List<String> shapes = layers.stream()
                .map(layer -> layer.rows + " × " + layer.cols)
                .distinct()
                .toList();
        return shapes.size() > MOST_SHAPES ? shapes.size() + " sizes" : String.join(", ", shapes);
    }

    /** A standard error as text, or of classes a chance. */
    String stated(double error) {
        return Double.isNaN(error) ? "-" : classes ? Numbers.percent(error) : Numbers.rounded(error, 3);
    }

    /** The heading of a column of some layers' mean errors, given the one for numbers. */
    static String statedHeading(List<Tally> layers, String ofNumbers) {
        long count = layers.stream().filter(Tally::classes).count();
        return count == 0 ? ofNumbers : "Chance of a wrong class" + (count < layers.size() ? ", or error" : "");
    }

    /** The headings of the columns that hold some layers' scores. */
    static List<String> scoreHeadings(List<Tally> layers) {
        return layers.stream().allMatch(Tally::classes) ? List.of("Right class") : List.of("RMSE", "Coverage");
    }

    /** This layer's entries under those, to so many digits. Of classes, the coverage is the share that are right. */
    List<String> scoreEntries(List<Tally> layers, Optional<Scores> scores, int digits) {
        String share = scores.map(found -> Numbers.percent(found.coverage())).orElse("-");
        String rmse = scores.filter(found -> !classes)
                .map(found -> Numbers.rounded(found.rmse(), digits))
                .orElse("-");
        return classes && layers.stream().allMatch(Tally::classes) ? List.of(share) : List.of(rmse, share);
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
