package dev.wold.io.internal.tiff;

import dev.wold.grid.Georeference;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Storage;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** GeoTIFF's statement of a CRS: a table of keys, with the numbers and the text that some of them point into. */
final class GeoKeys {
    private static final int MODEL_TYPE = 1024;
    private static final int RASTER_TYPE = 1025;
    private static final int GEOGRAPHIC_CRS = 2048;
    private static final int PROJECTED_CRS = 3072;
    private static final int PROJECTED_CITATION = 3073;
    private static final int VERTICAL_CRS = 4096;
    private static final int PROJECTED = 1;
    private static final int GEOGRAPHIC = 2;
    private static final int PIXEL_IS_POINT = 2;
    private static final int USER_DEFINED = 32767;
    /** The table's header and each key take four numbers: the key, the tag that holds its value, a count and the value. */
    private static final int KEY_SIZE = 4;
    /** How ArcGIS and GDAL keep well-known text that the keys cannot express. */
    private static final String TEXT_PREFIX = "ESRI PE String = ";

    private final double[] table;
    private final double[] doubles;
    private final String text;

    private GeoKeys(double[] table, double[] doubles, String text) {
        this.table = table;
        this.doubles = doubles;
        this.text = text;
    }

    static GeoKeys read(Directory tags) throws IOException {
        return new GeoKeys(tags.numbers(Tag.GEO_KEYS), tags.numbers(Tag.GEO_DOUBLES), tags.text(Tag.GEO_TEXT));
    }

    /** The keys that a place came with, or else keys for its CRS. */
    static GeoKeys of(Georeference place) {
        if (place.geoKeys().isPresent()) {
            String[] parts = place.geoKeys().get().split(";", 3);
            if (parts.length < 3) {
                throw new InputException(
                        "The GeoTIFF keys are not text from Georeference.geoKeys(). Use withCrs instead.");
            }
            return new GeoKeys(numbers(parts[0]), numbers(parts[1]), parts[2]);
        }
        if (place.crs().isEmpty()) {
            return new GeoKeys(new double[0], new double[0], "");
        }
        String crs = place.crs().get();
        List<Integer> codes = Crs.codes(crs);
        if (codes.isEmpty() || codes.stream().anyMatch(code -> code >= USER_DEFINED)) {
            String citation = new String(
                    (TEXT_PREFIX + Crs.wkt(crs).orElse(crs) + "|").getBytes(StandardCharsets.UTF_8),
                    StandardCharsets.ISO_8859_1);
            return stating(USER_DEFINED, citation, PROJECTED_CITATION, Tag.GEO_TEXT, citation.length(), 0);
        }
        boolean geographic = Crs.isGeographic(place);
        int model = geographic ? GEOGRAPHIC : PROJECTED;
        int key = geographic ? GEOGRAPHIC_CRS : PROJECTED_CRS;
        return codes.size() == 1
                ? stating(model, "", key, 0, 1, codes.get(0))
                : stating(model, "", key, 0, 1, codes.get(0), VERTICAL_CRS, 0, 1, codes.get(1));
    }

    /** GDAL heeds a key for heights only in revision 1 of the keys. */
    private static GeoKeys stating(int model, String text, double... keys) {
        int count = keys.length / KEY_SIZE;
        double[] start = {1, 1, count > 1 ? 1 : 0, 2 + count, MODEL_TYPE, 0, 1, model, RASTER_TYPE, 0, 1, 1};
        return new GeoKeys(
                DoubleStream.concat(Arrays.stream(start), Arrays.stream(keys)).toArray(), new double[0], text);
    }

    /** The place that an image's tags give, or null if they give no transform. */
    @Nullable
    Georeference place(Directory tags) throws IOException {
        double[] scale = tags.numbers(Tag.PIXEL_SCALE);
        double[] tie = tags.numbers(Tag.TIEPOINTS);
        double[] m = tags.numbers(Tag.TRANSFORMATION);
        double[] t;
        if (scale.length >= 2 && scale[0] != 0 && scale[1] != 0 && tie.length >= 6) {
            // Like GDAL, this takes a negative scale for a writer's slip and not for south up.
            double height = Math.abs(scale[1]);
            t = new double[] {tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * height, 0, -height};
        } else if (m.length == 16) {
            t = new double[] {m[3], m[0], m[1], m[7], m[4], m[5]};
        } else {
            return null;
        }
        double shift = centreShift();
        return onto(
                Georeference.of(t[0] - shift * (t[1] + t[2]), t[1], t[2], t[3] - shift * (t[4] + t[5]), t[4], t[5]));
    }

    /** A transform with this CRS. */
    Georeference onto(Georeference place) {
        return statesCrs() || centreShift() > 0
                ? crs().map(place::withCrs).orElse(place).withGeoKeys(join(table) + ";" + join(doubles) + ";" + text)
                : place;
    }

    boolean statesCrs() {
        return value(MODEL_TYPE) + value(PROJECTED_CRS) + value(GEOGRAPHIC_CRS) > 0;
    }

    /** The CRS as a code or as well-known text, if the keys give either. */
    Optional<String> crs() {
        int code = value(MODEL_TYPE) == GEOGRAPHIC ? value(GEOGRAPHIC_CRS) : value(PROJECTED_CRS);
        if (code > 0 && code < USER_DEFINED) {
            return Optional.of(value(MODEL_TYPE) == GEOGRAPHIC ? "EPSG:" + code : Crs.fromGeoKeys(code, this::values));
        }
        int from = text.indexOf(TEXT_PREFIX);
        int to = text.indexOf('|', from);
        return from < 0 || to < 0
                ? statesCrs() ? Crs.fromGeoKeys(this::values) : Optional.empty()
                : Optional.of(new String(
                        text.substring(from + TEXT_PREFIX.length(), to).getBytes(StandardCharsets.ISO_8859_1),
                        StandardCharsets.UTF_8));
    }

    /** Adds the tags of a transform, if there is one, and of this CRS. */
    void write(@Nullable Georeference place, DirectoryWriter tags) {
        if (place != null) {
            double[] t = place.transform();
            double x = t[0] + centreShift() * (t[1] + t[2]);
            double y = t[3] + centreShift() * (t[4] + t[5]);
            if (t[2] == 0 && t[4] == 0 && t[1] > 0 && t[5] < 0) {
                tags.put(Tag.PIXEL_SCALE, SampleType.FLOAT64, t[1], -t[5], 0);
                tags.put(Tag.TIEPOINTS, SampleType.FLOAT64, 0, 0, 0, x, y, 0);
            } else {
                tags.put(
                        Tag.TRANSFORMATION,
                        SampleType.FLOAT64,
                        t[1],
                        t[2],
                        0,
                        x,
                        t[4],
                        t[5],
                        0,
                        y,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        1);
            }
        }
        tags.put(Tag.GEO_KEYS, SampleType.UINT16, table);
        tags.put(Tag.GEO_DOUBLES, SampleType.FLOAT64, doubles);
        tags.put(Tag.GEO_TEXT, text);
    }

    /** The tags place a cell's centre if cells are points, and otherwise its corner. */
    private double centreShift() {
        return value(RASTER_TYPE) == PIXEL_IS_POINT ? 0.5 : 0;
    }

    /** The scale and offset of heights, which GDAL keeps as a third axis of the transform if the CRS has one. */
    Storage heights(Directory tags, Storage plain) throws IOException {
        double[] scale = tags.numbers(Tag.PIXEL_SCALE);
        double[] tie = tags.numbers(Tag.TIEPOINTS);
        return value(VERTICAL_CRS) > 0 && scale.length >= 3 && scale[2] != 0 && tie.length >= 6
                ? new Storage(plain.type(), scale[2], tie[5] - tie[2] * scale[2], plain.nodata())
                : plain;
    }

    /** A key's numbers, which lie in the table or among the doubles. */
    private List<Double> values(int key) {
        for (int at = KEY_SIZE; at + KEY_SIZE <= table.length; at += KEY_SIZE) {
            double first = table[at + KEY_SIZE - 1];
            double end = first + table[at + 2];
            if (table[at] == key
                    && table[at + 1] == Tag.GEO_DOUBLES
                    && first >= 0
                    && end >= first
                    && end <= doubles.length) {
                return Arrays.stream(doubles, (int) first, (int) end).boxed().toList();
            }
        }
        return value(key) == 0 ? List.of() : List.of((double) value(key));
    }

    private int value(int key) {
        for (int at = KEY_SIZE; at + KEY_SIZE <= table.length; at += KEY_SIZE) {
            if (table[at] == key && table[at + 1] == 0) {
                return (int) table[at + KEY_SIZE - 1];
            }
        }
        return 0;
    }

    private static String join(double[] numbers) {
        return Arrays.stream(numbers).mapToObj(Decimals::format).collect(Collectors.joining(" "));
    }

    private static double[] numbers(String joined) {
        return joined.isEmpty()
                ? new double[0]
                : Arrays.stream(joined.split(" ", -1))
                        .mapToDouble(Decimals::parse)
                        .toArray();
    }
}
