package dev.wold.io.internal.esri;

import dev.wold.grid.Georeference;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Sidecars;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Storage;
import dev.wold.io.internal.table.CellText;
import dev.wold.io.internal.table.Row;
import dev.wold.io.internal.text.Encodings;
import dev.wold.io.internal.text.Records;
import dev.wold.io.internal.time.Calendar;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** An ESRI ASCII grid in memory. */
final class EsriSource implements Source {
    private static final List<String> PLACE_KEYS =
            List.of("xllcorner", "xllcenter", "yllcorner", "yllcenter", "cellsize", "dx", "dy");
    private static final List<String> OTHER_KEYS = List.of("ncols", "nrows", "nodata_value");

    private final Map<String, Double> keys;
    private final Header header;
    private final double[] values;

    private EsriSource(Map<String, Double> keys, Header header, double[] values) {
        this.keys = keys;
        this.header = header;
        this.values = values;
    }

    static EsriSource read(Input input, ReadOptions options) throws IOException {
        byte[] text = Encodings.utf8(input, options);
        // ArcGIS writes the decimal mark of its locale, and never groups thousands.
        for (int i = 0; i < text.length; i++) {
            text[i] = text[i] == ',' ? (byte) '.' : text[i];
        }
        Records records = new Records(text, ' ', options.skip().orElse(0));
        Map<String, Double> keys = new HashMap<>();
        boolean more = records.next();
        while (more && (records.count() == 0 || records.comment() || takeKeyword(records, keys))) {
            more = records.next();
        }
        double rows = required(keys, "nrows");
        double cols = required(keys, "ncols");
        if (rows != Math.rint(rows) || cols != Math.rint(cols)) {
            throw Input.damaged("nrows and ncols are not whole numbers");
        }
        Storage storage = Storage.DOUBLES.withNodata(
                keys.containsKey("nodata_value") ? List.of(keys.get("nodata_value")) : List.of());
        Sidecars sidecars = Sidecars.of(input);
        Header header = Header.of((long) rows, (long) cols, 1, storage, sidecars.place(place(keys, rows)));
        // A value takes two bytes, so a header that claims more cells allocates nothing for them.
        long room = Math.min((long) header.rows() * header.cols(), text.length / 2 + 1);
        Limits.requireMemory(text.length + 3 * Double.BYTES * room);
        double[] values = values(records, more, header, new double[(int) room]);
        boolean integers =
                Arrays.stream(values).allMatch(value -> value == (int) value) && !hasPoint(text, keys.size());
        Storage stored = new Storage(integers ? SampleType.INT32 : SampleType.FLOAT64, 1, 0, storage.nodata());
        List<Legend> legends = Legend.dated(List.of(sidecars.legend(0, Legend.NONE)), Calendar.PROLEPTIC);
        return new EsriSource(
                keys,
                new Header(header.rows(), header.cols(), List.of(sidecars.storage(0, stored)), header.place(), legends),
                values);
    }

    /** Whether a decimal point follows the header, by which GDAL and ArcGIS tell floating point from integers. */
    private static boolean hasPoint(byte[] text, int headerLines) {
        int line = 0;
        for (byte character : text) {
            line += character == '\n' ? 1 : 0;
            if (character == '.' && line >= headerLines) {
                return true;
            }
        }
        return false;
    }

    private static boolean takeKeyword(Records records, Map<String, Double> keys) {
        String key = records.text(0).toLowerCase(Locale.ROOT).replace("centre", "center");
        key = key.equals("nodata") ? "nodata_value" : key;
        if (!PLACE_KEYS.contains(key) && !OTHER_KEYS.contains(key)) {
            return false;
        }
        double value = records.count() == 2 ? Decimals.parse(records.text(1)) : Double.NaN;
        boolean gap = records.count() == 2 && key.equals("nodata_value") && CellText.isGap(records.text(1));
        if ((Double.isNaN(value) && !gap) || keys.put(key, value) != null) {
            throw new InputException(
                    "At line " + records.line() + ", " + key + " must come once, with one number. Correct it.");
        }
        return true;
    }

    private static double required(Map<String, Double> keys, String key) {
        Double value = keys.get(key);
        if (value == null) {
            throw new InputException(
                    "Its ESRI header lacks " + key + ". Add it, or correct the line above the values.");
        }
        return value;
    }

    private static Georeference place(Map<String, Double> keys, double rows) {
        double width = required(keys, keys.containsKey("dx") ? "dx" : "cellsize");
        double height = required(keys, keys.containsKey("dy") ? "dy" : "cellsize");
        if (!(width > 0 && height > 0)) {
            throw Input.damaged("its cellsize is not positive");
        }
        double left =
                keys.containsKey("xllcenter") ? required(keys, "xllcenter") - width / 2 : required(keys, "xllcorner");
        double bottom =
                keys.containsKey("yllcenter") ? required(keys, "yllcenter") - height / 2 : required(keys, "yllcorner");
        return Georeference.of(left, width, 0, bottom + rows * height, 0, -height);
    }

    private static double[] values(Records records, boolean any, Header header, double[] values) {
        long cells = (long) header.rows() * header.cols();
        int count = 0;
        int lines = 0;
        String firstUneven = "";
        String end = "line " + records.line() + ", column 1";
        for (boolean more = any; more; more = records.next()) {
            if (records.comment() || records.count() == 0) {
                continue;
            }
            lines++;
            if (firstUneven.isEmpty() && records.count() != header.cols()) {
                firstUneven = "line " + records.line() + ", column " + (Math.min(records.count(), header.cols()) + 1);
            }
            for (int f = 0; f < records.count(); f++, count++) {
                double value = value(records, f);
                if (count < values.length) {
                    values[count] = value;
                }
            }
            end = "line " + records.line() + ", column " + (records.count() + 1);
        }
        boolean ragged = lines == header.rows() && !firstUneven.isEmpty();
        if (count != cells) {
            throw new InputException("It holds " + count + " values where its header promises " + header.rows() + " × "
                    + header.cols() + "; see " + (ragged ? firstUneven : end)
                    + ". Correct it, or check that the file is whole.");
        }
        return values;
    }

    private static double value(Records records, int field) {
        double value = records.number(field, '.');
        if (Double.isNaN(value) && !CellText.isGap(records.text(field))) {
            value = CellText.number(records.text(field), '.');
            if (Double.isNaN(value)) {
                throw new InputException("The cell at line " + records.line() + ", column " + (field + 1) + " holds "
                        + Row.quote(records.text(field)) + ", which is neither a number nor a gap. Correct it.");
            }
        }
        return value;
    }

    /** The lines of the header that place the grid, with the file's own choice of corner or centre. */
    String placeLines() {
        return PLACE_KEYS.stream()
                .filter(keys::containsKey)
                .map(key -> key + " " + Decimals.format(required(keys, key)) + "\n")
                .collect(Collectors.joining());
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public double[] read(int band, Window window) {
        return window.cut(values, header.cols());
    }

    @Override
    public String extension() {
        return "asc";
    }
}
