package dev.wold.io.internal.gdal;

import dev.wold.io.internal.json.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What {@code gdalinfo} says of a dataset.
 *
 * @param name what GDAL opens it by
 * @param json its answer
 */
record RasterInfo(String name, JsonNode json) {
    /** One band, numbered from 1. */
    record Band(int number, JsonNode json) {
        String type() {
            return text(json, "type");
        }

        boolean complex() {
            return type().startsWith("C");
        }

        /** The size of a value. */
        int bytes() {
            String bits = type().replaceAll("\\D", "");
            return bits.isEmpty() ? 1 : Integer.parseInt(bits) / Byte.SIZE;
        }

        /** Its NoData, unless that is NaN. */
        List<Double> nodata() {
            return Stream.ofNullable(json.members().get("noDataValue"))
                    .filter(value -> !value.isText())
                    .map(JsonNode::number)
                    .toList();
        }

        String item(String key) {
            return text(json, "metadata", "", key);
        }
    }

    static RasterInfo of(String name, Programs programs) throws IOException {
        return new RasterInfo(name, programs.json("gdalinfo", List.of("-json", "-noct", "-norat", "-nogcp", name)));
    }

    /** A member of a member, and so on, if all are there. */
    static Optional<JsonNode> find(JsonNode root, String... path) {
        Optional<JsonNode> node = Optional.of(root);
        for (String key : path) {
            node = node.map(found -> found.members().get(key));
        }
        return node;
    }

    /** The same as text, or nothing. */
    static String text(JsonNode root, String... path) {
        return find(root, path).filter(JsonNode::isText).map(JsonNode::text).orElse("");
    }

    /** The same as a list, or an empty one. */
    static List<JsonNode> items(JsonNode root, String... path) {
        return find(root, path).map(JsonNode::items).orElse(List.of());
    }

    String driver() {
        return text(json, "driverShortName");
    }

    long rows() {
        return (long) json.get("size").items().get(1).number();
    }

    long cols() {
        return (long) json.get("size").items().get(0).number();
    }

    List<Band> bands() {
        return items(json, "bands").stream()
                .map(band -> new Band((int) band.get("band").number(), band))
                .toList();
    }

    /** GDAL's six numbers, or none. */
    double[] transform() {
        return items(json, "geoTransform").stream()
                .mapToDouble(JsonNode::number)
                .toArray();
    }

    boolean hasCrs() {
        return !text(json, "coordinateSystem", "wkt").isEmpty();
    }

    /** The files that it is made of. */
    List<Path> files() {
        return items(json, "files").stream().map(file -> Path.of(file.text())).toList();
    }

    /** What GDAL opens each subdataset by, under a short name such as {@code grid/field}. */
    Map<String, String> subdatasets() {
        Map<String, String> found = new LinkedHashMap<>();
        String key = "SUBDATASET_1";
        for (int number = 2;
                !text(json, "metadata", "SUBDATASETS", key + "_NAME").isEmpty();
                number++) {
            String whole = text(json, "metadata", "SUBDATASETS", key + "_NAME");
            int file = whole.indexOf(name);
            String own = whole.substring(file < 0 ? whole.lastIndexOf(':') + 1 : file + name.length());
            own = own.replaceFirst("^/[^:]*:", "")
                    .replace("\"", "")
                    .replace(':', '/')
                    .replaceFirst("^/+", "");
            // HDF4 numbers its arrays, and names them only in a description such as "[20x24] snow (8-bit integer)".
            Matcher described = Pattern.compile("\\[[\\dx]+] (.+) \\([^()]*\\)")
                    .matcher(text(json, "metadata", "SUBDATASETS", key + "_DESC"));
            String shown = own.matches("\\d*") && described.matches() ? described.group(1) : own;
            found.put(shown.matches("\\d*") || found.containsKey(shown) ? shown + "_" + (number - 1) : shown, whole);
            key = "SUBDATASET_" + number;
        }
        return found;
    }
}
