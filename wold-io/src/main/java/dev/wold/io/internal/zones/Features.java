package dev.wold.io.internal.zones;

import dev.wold.analyse.internal.zones.PolygonCover;
import dev.wold.analyse.internal.zones.PolygonCover.Ring;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.run.InputException;
import dev.wold.run.internal.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The polygons of a GeoJSON text, by zone.
 *
 * @param zones the rings of each, in the order of the file
 * @param crs the system that the text names, if any
 * @param merged the names that several features share
 */
record Features(Map<String, List<Ring>> zones, Optional<String> crs, List<String> merged) {
    /** No map's coordinates are larger. */
    private static final double LARGEST = 1e12;

    /** Reads a collection of features, a feature or a geometry. Without a field, zones are called by their name, id or number. */
    static Features of(String text, Optional<String> field) {
        JsonNode root = JsonNode.parse(text.startsWith("\uFEFF") ? text.substring(1) : text);
        List<JsonNode> features = root.get("type").text().equals("FeatureCollection")
                ? root.get("features").items()
                : List.of(root);
        if (features.isEmpty()) {
            throw new InputException("It has no features.");
        }
        List<String> names = field.map(name -> named(features, name)).orElseGet(() -> usualNames(features));
        Map<String, List<Ring>> zones = new LinkedHashMap<>();
        Set<String> merged = new LinkedHashSet<>();
        for (int i = 0; i < features.size(); i++) {
            JsonNode feature = features.get(i);
            String name = names.get(i);
            if (zones.containsKey(name)) {
                merged.add(name);
            }
            List<Ring> rings = zones.computeIfAbsent(name, absent -> new ArrayList<>());
            try {
                addGeometry(feature.get("type").text().equals("Feature") ? feature.get("geometry") : feature, rings);
            } catch (InputException problem) {
                throw Messages.prefixed("The zone " + PolygonCover.quoted(name) + ", ", problem);
            }
        }
        return new Features(
                zones, member(root, "crs").map(crs -> system(crs.get("properties", "name"))), List.copyOf(merged));
    }

    private static Optional<JsonNode> member(JsonNode object, String name) {
        return Optional.ofNullable(object.members().get(name)).filter(value -> !value.isNull());
    }

    private static String system(JsonNode name) {
        return name.text().endsWith("CRS84")
                ? Crs.WGS_84
                : Crs.fromPrj(name.text())
                        .orElseThrow(() -> name.error("This coordinate system is not known. Give it as EPSG:CODE."));
    }

    private static Map<String, JsonNode> properties(JsonNode feature) {
        return member(feature, "properties").map(JsonNode::members).orElse(Map.of());
    }

    private static Optional<String> property(JsonNode feature, String field) {
        return Optional.ofNullable(properties(feature).get(field))
                .or(() -> field.equals("id") ? member(feature, field) : Optional.empty())
                .flatMap(JsonNode::written);
    }

    private static List<String> fields(List<JsonNode> features) {
        return features.stream()
                .flatMap(feature -> properties(feature).keySet().stream())
                .distinct()
                .toList();
    }

    private static List<String> named(List<JsonNode> features, String field) {
        if (features.stream().allMatch(feature -> property(feature, field).isEmpty())) {
            List<String> fields = fields(features);
            throw new InputException("No feature has the field " + PolygonCover.quoted(field) + ". "
                    + (fields.isEmpty()
                            ? "They have no fields, so leave out {@zone-name}."
                            : "Give {@zone-name} one of "
                                    + fields.stream()
                                            .limit(20)
                                            .map(PolygonCover::quoted)
                                            .collect(Collectors.joining(", "))
                                    + "."));
        }
        return IntStream.range(0, features.size())
                .mapToObj(i -> property(features.get(i), field)
                        .orElseThrow(() -> new InputException("Feature " + (i + 1)
                                + " has no text or number in the field " + PolygonCover.quoted(field)
                                + ". Give it one, or choose another {@zone-name}.")))
                .toList();
    }

    /** Only a field that the user chose may join features. */
    private static List<String> usualNames(List<JsonNode> features) {
        return Stream.concat(fields(features).stream().filter("name"::equalsIgnoreCase), Stream.of("id"))
                .map(field -> features.stream()
                        .flatMap(feature -> property(feature, field).stream())
                        .distinct()
                        .toList())
                .filter(names -> names.size() == features.size())
                .findFirst()
                .orElseGet(() -> IntStream.rangeClosed(1, features.size())
                        .mapToObj(Integer::toString)
                        .toList());
    }

    private static void addGeometry(JsonNode geometry, List<Ring> rings) {
        if (geometry.isNull()) {
            return;
        }
        String type = geometry.get("type").text();
        switch (type) {
            case "Polygon" -> addPolygon(geometry.get("coordinates"), rings);
            case "MultiPolygon" -> geometry.get("coordinates").items().forEach(polygon -> addPolygon(polygon, rings));
            case "GeometryCollection" -> geometry.get("geometries").items().forEach(part -> addGeometry(part, rings));
            default ->
                throw geometry.error("A zone is a Polygon or a MultiPolygon, and this is a " + PolygonCover.quoted(type)
                        + ". Give a point or a line a buffer first.");
        }
    }

    private static void addPolygon(JsonNode polygon, List<Ring> rings) {
        boolean hole = false;
        for (JsonNode ring : polygon.items()) {
            double[][] points = ring.items().stream().map(Features::point).toArray(double[][]::new);
            if (points.length < 4 || !Arrays.equals(points[0], points[points.length - 1])) {
                throw ring.error("A ring needs at least four points, of which the last repeats the first.");
            }
            rings.add(new Ring(points, hole));
            hole = true;
        }
    }

    private static double[] point(JsonNode position) {
        List<JsonNode> numbers = position.items();
        if (numbers.size() < 2
                || Math.abs(numbers.get(0).number()) + Math.abs(numbers.get(1).number()) > LARGEST) {
            throw position.error("A point needs an x and a y on a map.");
        }
        return new double[] {numbers.get(0).number() + 0.0, numbers.get(1).number() + 0.0};
    }

    /** West, south, east and north of all points. */
    double[] bounds() {
        double[] box = {Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
        zones.values().stream()
                .flatMap(List::stream)
                .flatMap(ring -> Arrays.stream(ring.points()))
                .forEach(point ->
                        Arrays.setAll(box, i -> i < 2 ? Math.min(box[i], point[i]) : Math.max(box[i], point[i - 2])));
        return box;
    }
}
