package dev.wold.cli.internal.report;

import dev.wold.grid.Cell;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.internal.json.Json;
import dev.wold.predict.Prediction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    /** A stack of so many cells is kept whole: at some three bytes a cell, it fits the file. */
    private static final int WHOLE_STACK = 1_000_000;
    /** Of a larger one the maps keep so many cells, and the series half as many. */
    private static final int THINNED_STACK = 600_000;
    /** Beyond this, layers go without a map, since the maps would be too coarse to read. */
    private static final int MOST_MAPPED = 300;

    private static final int MOST_MARKS = 1_000;

    private final List<LayerLabel> labels;
    private final double level;
    private final int layerStep;
    /** By layer; a layer without a map has none. */
    private final List<Optional<MapSheet>> maps;
    /** The same cells of every layer. None where the maps hold them all. */
    private final List<MapSheet> series = new ArrayList<>();

    private final String[] notes;
    private final long[] filled;
    private final List<Wild> wild = new ArrayList<>();
    private long unmarked;
    private boolean classes;
    private Optional<Georeference> place = Optional.empty();

    private record Wild(int layer, int row, int col) {}

    /** Starts the maps of some layers, with intervals at a level. */
    public FillMaps(int rows, int cols, List<LayerLabel> labels, double level) {
        int count = labels.size();
        boolean whole = (long) rows * cols * count <= WHOLE_STACK;
        this.labels = labels;
        this.level = level;
        this.layerStep = whole ? 1 : (count - 1) / MOST_MAPPED + 1;
        int cells = Math.min(MapFigure.MOST_CELLS, whole ? WHOLE_STACK : THINNED_STACK / Math.min(count, MOST_MAPPED));
        this.maps = IntStream.range(0, count)
                .mapToObj(layer -> layer % layerStep == 0
                        ? Optional.of(MapSheet.of(rows, cols, FIELDS, cells, FillMaps::rank))
                        : Optional.<MapSheet>empty())
                .toList();
        boolean apart = count > 1 && (layerStep > 1 || maps.get(0).orElseThrow().thinned());
        for (int layer = 0; apart && layer < count; layer++) {
            series.add(MapSheet.of(rows, cols, FIELDS, Math.max(1, THINNED_STACK / 2 / count), MapSheet.Rank.FIRST));
        }
        this.notes = new String[count];
        this.filled = new long[count];
        Arrays.fill(notes, "");
    }

    /** A gap that was filled comes first, by its error; then one that was left; then an observed cell. */
    private static double rank(double[][] fields, int cell) {
        return !Double.isNaN(fields[INPUT][cell]) ? -2 : Double.isNaN(fields[ERROR][cell]) ? -1 : fields[ERROR][cell];
    }

    /** Takes whole rows of a layer, counted from 0 among the labels, with the wild cells among those rows. */
    public void add(int layer, int top, Prediction strip, List<Cell> wildCells) {
        double[][] fields = new double[FIELDS][];
        fields[INPUT] = strip.input().toArray();
        fields[RESULT] = strip.values().toArray();
        fields[ERROR] = strip.standardErrors().toArray();
        fields[LOWER] = strip.lower(level).toArray();
        fields[UPPER] = strip.upper(level).toArray();
        maps.get(layer).ifPresent(sheet -> sheet.add(top, fields));
        if (!series.isEmpty()) {
            series.get(layer).add(top, fields);
        }
        place = top == 0 ? strip.input().georeference() : place;
        classes |= strip.classes();
        filled[layer] += strip.filled();
        for (Cell cell : wildCells) {
            if (wild.size() < MOST_MARKS) {
                wild.add(new Wild(layer, top + cell.row(), cell.col()));
            } else {
                unmarked++;
            }
        }
    }

    /** Sets the line that stands under the chooser while a layer is shown. */
    public void note(int layer, String line) {
        notes[layer] = line;
    }

    private Atlas atlas(List<Integer> layers, boolean ofSeries) {
        double score = NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2);
        List<Atlas.Field> fields = List.of(
                new Atlas.Field("Input", List.of()),
                new Atlas.Field("Result", List.of(1.0)),
                new Atlas.Field(classes ? "Chance of the wrong class" : "Standard error", List.of()),
                new Atlas.Field(Numbers.rounded(100 * level, 4) + "% interval", List.of(0.0, 1.0, -score)),
                new Atlas.Field("", List.of(0.0, 2.0, 0.0, -1.0)));
        List<Atlas.Plate> sheets = new ArrayList<>();
        for (int layer : layers) {
            MapSheet sheet = ofSeries ? series.get(layer) : maps.get(layer).orElseThrow();
            LayerLabel label = labels.get(layer);
            ColourScale values = ColourScale.of(grid(sheet, RESULT));
            Map<String, Object> about = Json.object(
                    "index",
                    layer,
                    "name",
                    label.name(),
                    "unit",
                    label.unit(),
                    "time",
                    label.time(),
                    "band",
                    label.band());
            about.put("note", ofSeries ? "" : notes[layer]);
            sheets.add(new Atlas.Plate(
                    sheet, List.of(values, values, ColourScale.fromZero(grid(sheet, ERROR)), values, values), about));
        }
        return new Atlas(MapFigure.ROWS, MapFigure.COLUMNS, place, fields, sheets);
    }

    private static Grid grid(MapSheet sheet, int field) {
        return Grid.of(sheet.height, sheet.width, sheet.fields[field]);
    }

    @Override
    public void write(Html html) {
        List<Integer> all = IntStream.range(0, labels.size())
                .boxed()
                .sorted(Comparator.comparingDouble(layer -> labels.get(layer).time()))
                .toList();
        List<Integer> mapped =
                all.stream().filter(layer -> maps.get(layer).isPresent()).toList();
        // A wholly empty layer makes a poor first picture.
        int first = mapped.stream()
                .max(Comparator.comparingLong(
                        layer -> grid(maps.get(layer).orElseThrow(), INPUT).observed() > 0 ? filled[layer] : 0))
                .orElseThrow();
        int shown = mapped.indexOf(first);
        Atlas atlas = atlas(mapped, false);
        MapFrame frame = new MapFrame(html, atlas);
        if (labels.size() > 1) {
            writeChooser(html, frame.id(), mapped, shown);
        }
        List<ColourScale> scales = atlas.layers().get(shown).scales();
        String unit = classes ? "class" : labels.get(first).unit();
        html.raw("<div class=\"row\">");
        mark(
                        frame.open("live wipe", "Input and result")
                                .picture(shown, RESULT, false)
                                .picture(shown, INPUT, false),
                        first)
                .endWithWipe("Input", "Result")
                .close(scales.get(INPUT), unit, "gap", "");
        for (int field = INPUT; field <= ERROR; field++) {
            frame.open(field == ERROR ? "" : "still", atlas.fields().get(field).name());
            mark(frame.picture(shown, field, true), first)
                    .end()
                    .close(
                            scales.get(field),
                            classes && field == ERROR ? "chance" : unit,
                            field == INPUT ? "gap" : "",
                            "");
        }
        html.raw("</div>");
        writeNotes(html, frame.shape(), mapped.size());
        if (labels.size() > 1) {
            writeSeries(html, series.isEmpty() ? frame : new MapFrame(html, atlas(all, true)));
        }
    }

    private MapFrame mark(MapFrame frame, int shown) {
        for (Wild cell : wild) {
            String attributes =
                    "class=\"wild\" data-layer=\"" + cell.layer + "\" data-cell=\"" + cell.row + "," + cell.col + "\"";
            frame.mark(attributes + (cell.layer == shown ? "" : " hidden"), cell.row, cell.col, "");
        }
        return frame;
    }

    private void writeChooser(Html html, String id, List<Integer> mapped, int shown) {
        html.raw("<div class=\"chooser\"><select id=\"layer\" aria-label=\"Layer\" autocomplete=\"off\" data-atlas=\""
                + id + "\">");
        for (int i = 0; i < mapped.size(); i++) {
            html.element(
                    i == shown ? "option selected" : "option",
                    labels.get(mapped.get(i)).name());
        }
        html.raw("</select><input id=\"step\" type=\"range\" aria-label=\"Layer\" min=\"0\" max=\""
                + (mapped.size() - 1));
        html.raw("\" value=\"" + shown + "\"></div>")
                .element("p class=\"note\" id=\"about\"", notes[mapped.get(shown)]);
    }

    private void writeNotes(Html html, MapSheet shape, int mapped) {
        if (shape.thinned()) {
            html.element(
                    "p class=\"note\"",
                    "To keep this file small, one cell stands for each block of " + shape.block() + ": its gap with the"
                            + " largest error, if it has a gap. So gaps look larger than they are. The output has every cell.");
        }
        if (mapped < labels.size()) {
            html.element(
                    "p class=\"note\"",
                    "One layer in " + layerStep + " has a map: " + mapped + " of " + labels.size()
                            + ". The series and the charts have them all.");
        }
        if (!wild.isEmpty()) {
            html.element(
                    "p class=\"note\"",
                    "Rings mark wild cells, which came back unchanged and took no part in the fill."
                            + (unmarked > 0 ? " Another " + Numbers.count(unmarked) + " are not marked." : ""));
        }
    }

    private void writeSeries(Html html, MapFrame frame) {
        html.raw("<figure class=\"chart live\" id=\"series\" data-atlas=\"" + frame.id()
                + "\"><figcaption></figcaption>");
        html.raw("<svg role=\"img\" aria-label=\"The chosen cell's series\"></svg><p class=\"key\">");
        html.element("span class=\"points c0\"", "Observed");
        html.element("span class=\"points c1\"", "Filled, with its " + Numbers.rounded(100 * level, 4) + "% interval");
        html.element("span class=\"guide\"", "The layer on the maps").raw("</p>");
        if (frame.shape().thinned()) {
            html.element(
                    "p class=\"note\"",
                    "Series are kept for one cell in each block of "
                            + frame.shape().block() + ", which the title names.");
        }
        html.raw("</figure>");
    }
}
