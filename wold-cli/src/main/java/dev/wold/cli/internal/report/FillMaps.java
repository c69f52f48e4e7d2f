package dev.wold.cli.internal.report;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.internal.json.Json;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The maps of a fill, gathered from its strips in bounded memory: input, result and standard error under one readout,
 * and for a stack a chooser of layers and any cell's series.
 */
public final class FillMaps implements Block {
    /** The fields that are drawn, which come first. */
    static final int PICTURES = 3;

    private static final int INPUT = 0;
    private static final int RESULT = 1;
    private static final int ERROR = 2;
    private static final int LOWER = 3;
    private static final int UPPER = 4;
    private static final int FIELDS = 5;

    /** A stack keeps so many cells: at some three bytes a cell, they fit the file. */
    private static final int STACK_CELLS = 1_000_000;

    private static final String CHANCE = "Chance of a wrong class";

    private final int rows;
    private final int cols;
    private final List<LayerLabel> labels;
    private final double level;
    private final List<Layer> layers = new ArrayList<>();
    private final Marks marks = new Marks();
    /** The classes of each band, so that a class has one colour on every date. */
    private final Map<Integer, SortedSet<Double>> classes = new HashMap<>();

    private Optional<Georeference> place = Optional.empty();

    /** What is known of a layer so far. */
    private static final class Layer {
        final MapSheet sheet;
        Optional<ColourScale> circle = Optional.empty();
        String note = "";
        long observed;
        long filled;

        Layer(MapSheet sheet) {
            this.sheet = sheet;
        }
    }

    /** Starts the maps of some layers, with intervals at a level. */
    public FillMaps(int rows, int cols, List<LayerLabel> labels, double level) {
        this.rows = rows;
        this.cols = cols;
        this.labels = labels;
        this.level = level;
    }

    /** A gap that was filled comes first, by its error; then one that was left; then an observed cell. */
    private static double worstGap(double[][] fields, int cell) {
        return !Double.isNaN(fields[INPUT][cell]) ? -2 : Double.isNaN(fields[ERROR][cell]) ? -1 : fields[ERROR][cell];
    }

    /** Any cell that has a value, as if at random: cells on a lattice could all miss a stripe. */
    private static double anyValue(double[][] fields, int cell) {
        return Double.isNaN(fields[RESULT][cell]) ? -1 : (Double.hashCode(fields[RESULT][cell]) * 0x9e3779b9) >>> 1;
    }

    /** A stack keeps the same cells of every layer, so that each cell on its maps has a series. */
    private MapSheet nextSheet() {
        if (!layers.isEmpty()) {
            return layers.get(layers.size() - 1).sheet.next();
        }
        int cells = Math.min(MapFigure.MOST_CELLS, Math.max(1, STACK_CELLS / labels.size()));
        return MapSheet.of(rows, cols, FIELDS, cells, labels.size() > 1 ? FillMaps::anyValue : FillMaps::worstGap);
    }

    /** Takes whole rows of a layer, counted from 0 among the labels. Layers come in order, each from the top down. */
    public void add(int number, int top, Prediction strip) {
        if (top == 0) {
            layers.add(new Layer(nextSheet()));
            place = strip.input().georeference();
        }
        double[][] fields = new double[FIELDS][];
        fields[INPUT] = strip.input().toArray();
        fields[RESULT] = strip.values().toArray();
        fields[ERROR] = strip.standardErrors().toArray();
        fields[LOWER] = strip.lower(level).toArray();
        fields[UPPER] = strip.upper(level).toArray();
        Layer layer = layers.get(number);
        layer.sheet.add(top, fields).flag(top, marks.add(number, top, strip));
        layer.observed += strip.observed();
        layer.filled += strip.filled();
        layer.circle = strip.onCircle(ColourScale::circular);
        if (strip.classes()) {
            SortedSet<Double> codes = classes.computeIfAbsent(labels.get(number).band(), band -> new TreeSet<>());
            Arrays.stream(fields[RESULT]).filter(Double::isFinite).forEach(code -> codes.add(code + 0.0));
        }
    }

    /** Sets the line that stands under the chooser while a layer is shown. */
    public void note(int layer, String line) {
        layers.get(layer).note = line;
    }

    private boolean unobserved(int layer) {
        return layers.get(layer).observed == 0 && layers.get(layer).filled > 0;
    }

    private Atlas atlas(List<Integer> order) {
        double score = NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2);
        boolean allClasses = labels.stream().allMatch(label -> classes.containsKey(label.band()));
        List<Atlas.Field> fields = List.of(
                new Atlas.Field("Input", List.of()),
                new Atlas.Field("Result", List.of(1.0)),
                new Atlas.Field(allClasses ? CHANCE : "Standard error", List.of()),
                new Atlas.Field(Numbers.rounded(100 * level, 4) + "% interval", List.of(0.0, 1.0, -score)),
                new Atlas.Field("", List.of(0.0, 2.0, 0.0, -1.0)));
        return new Atlas(
                MapFigure.ROWS,
                MapFigure.COLUMNS,
                place,
                fields,
                order.stream().map(this::plate).toList(),
                Optional.of(new Atlas.Outside(RESULT, "not filled")),
                marks.kinds());
    }

    private Atlas.Plate plate(int number) {
        Layer layer = layers.get(number);
        LayerLabel label = labels.get(number);
        SortedSet<Double> codes = classes.get(label.band());
        ColourScale values = codes != null
                ? ColourScale.ofClasses(codes, label.palette())
                : layer.circle.orElseGet(() -> ColourScale.of(grid(layer.sheet, RESULT)));
        Map<String, Object> about =
                Json.object("index", number, "name", label.name(), "time", label.time(), "band", label.band());
        about.put("unit", unit(number, INPUT));
        about.put("errorUnit", unit(number, ERROR));
        about.put("note", layer.note);
        Window own = label.extent();
        if (!own.equals(new Window(0, 0, rows, cols))) {
            about.put("extent", List.of(own.top(), own.left(), own.height(), own.width()));
        }
        if (unobserved(number)) {
            about.put("unobserved", true);
        }
        return new Atlas.Plate(
                layer.sheet,
                List.of(values, values, ColourScale.fromZero(grid(layer.sheet, ERROR)), values, values),
                about);
    }

    private String unit(int layer, int field) {
        LayerLabel label = labels.get(layer);
        return !classes.containsKey(label.band()) ? label.unit() : field == ERROR ? "chance" : "class";
    }

    private static Grid grid(MapSheet sheet, int field) {
        return Grid.of(sheet.height, sheet.width, sheet.fields[field]);
    }

    @Override
    public void write(Html html) {
        List<Integer> order = IntStream.range(0, labels.size())
                .boxed()
                .sorted(Comparator.comparingDouble(layer -> labels.get(layer).time()))
                .toList();
        // A wholly empty layer makes a poor first picture.
        int first = order.stream()
                .max(Comparator.comparingLong(layer -> layers.get(layer).observed > 0 ? layers.get(layer).filled : -1))
                .orElseThrow();
        int shown = order.indexOf(first);
        boolean stack = labels.size() > 1;
        html.raw("<div class=\"fill\">");
        MapFrame frame = new MapFrame(html, atlas(order));
        if (stack) {
            writeChooser(html, order, shown);
        }
        html.raw("<div class=\"row\">");
        frame.open("live wipe", "Input and result")
                .picture(shown, RESULT, false)
                .picture(shown, INPUT, false);
        marks.ring(frame, first).endWithWipe("Input", "Result").close(shown, INPUT, unit(first, INPUT), "gap", "");
        for (int field = INPUT; field <= ERROR; field++) {
            frame.open(field == ERROR ? "" : "still", frame.name(field)).picture(shown, field, true);
            marks.ring(frame, first).end().close(shown, field, unit(first, field), field == INPUT ? "gap" : "", "");
        }
        html.raw("</div>");
        marks.writeKey(html, stack && frame.shape().thinned());
        if (layers.stream().anyMatch(layer -> layer.circle.isPresent())) {
            html.element(
                    "p class=\"note\"",
                    "The colours of angles run round a circle. An interval goes from its first end the way that angles grow.");
        }
        if (frame.shape().thinned()) {
            html.element(
                    "p class=\"note\"",
                    "To keep this file small, one cell stands for each block of "
                            + frame.shape().block()
                            + (stack
                                    ? ": the same one in every layer. So a gap narrower than a block may not show."
                                    : ": its gap with the largest error, if it has a gap. So gaps look larger than they are.")
                            + " The output has every cell.");
        }
        if (stack) {
            writeSeries(html, order.stream().anyMatch(this::unobserved));
        }
        html.raw("</div>");
    }

    private void writeChooser(Html html, List<Integer> order, int shown) {
        String control = " aria-label=\"Layer\" autocomplete=\"off\"";
        html.raw("<div class=\"chooser\"><select" + html.firstId("layer") + control + ">");
        for (int layer : order) {
            html.element(
                    layer == order.get(shown) ? "option selected" : "option",
                    labels.get(layer).name() + (unobserved(layer) ? " (not observed)" : ""));
        }
        html.raw("</select><input" + html.firstId("step") + control + " type=\"range\" min=\"0\" max=\""
                + (order.size() - 1));
        html.raw("\" value=\"" + shown + "\"></div>")
                .element("p class=\"note about\"" + html.firstId("about"), layers.get(order.get(shown)).note);
    }

    private void writeSeries(Html html, boolean anyUnobserved) {
        html.raw("<figure class=\"chart live series\"" + html.firstId("series") + "><figcaption></figcaption>");
        html.raw(
                "<svg role=\"img\" tabindex=\"0\" aria-label=\"The chosen cell's series. Arrow keys read its points.\"></svg>");
        html.raw("<p class=\"key\">").element("span class=\"points c0\"", "Observed");
        html.element(
                "span class=\"points c1\"",
                classes.isEmpty() ? "Filled, with its " + Numbers.rounded(100 * level, 4) + "% interval" : "Filled");
        if (anyUnobserved) {
            html.element("span class=\"points c3\"", "On a date that nobody observed");
        }
        html.element("span class=\"guide\"", "The layer on the maps").raw("</p></figure>");
    }
}
