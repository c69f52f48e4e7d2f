package dev.wold.io.internal.crs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * The EPSG's systems and datums, from the tables that {@code tools/epsg_tables.py} writes and describes. A system is
 * kept as the very text that GDAL writes for it, since other programs know a restated one by neither its datum nor its
 * axes. Each table is loaded when it is first needed.
 */
final class Epsg {
    private static final Pattern PART = Pattern.compile("@(\\d+)");

    private Epsg() {}

    private static final class Systems {
        static final Map<Integer, String> TABLE = table("systems.tsv.gz");
    }

    private static final class Datums {
        static final Map<Integer, String> TABLE = table("datums.tsv.gz");
    }

    /** The geographic systems that go by each name, each with that name's place in its list. */
    private static final class Names {
        static final Map<String, List<int[]>> CODES = new HashMap<>();

        static {
            Datums.TABLE.forEach((code, line) -> {
                String[] names = line.split("\t", 2)[0].split("\\|", -1);
                for (int i = 0; i < names.length; i++) {
                    CODES.computeIfAbsent(key(names[i]), unused -> new ArrayList<>())
                            .add(new int[] {code, i});
                }
            });
        }
    }

    /** The rest of each line by its code, in the table's order. */
    private static Map<Integer, String> table(String name) {
        try (InputStream in =
                new GZIPInputStream(Objects.requireNonNull(Epsg.class.getResourceAsStream(name), name), 1 << 16)) {
            Map<Integer, String> table = new LinkedHashMap<>();
            String text = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            for (int at = text.indexOf('\n') + 1; at < text.length(); at = text.indexOf('\n', at) + 1) {
                int tab = text.indexOf('\t', at);
                table.put(Integer.parseInt(text, at, tab, 10), text.substring(tab + 1, text.indexOf('\n', tab)));
            }
            return table;
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** Only the few lines that are used are decoded. */
    private static Optional<String> line(Map<Integer, String> table, int code) {
        return Optional.ofNullable(table.get(code))
                .map(line -> new String(line.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8));
    }

    /** The well-known text of a code, if the table has it. */
    static Optional<String> text(int code) {
        return code <= 0
                ? Optional.empty()
                : line(Systems.TABLE, code).map(text -> PART.matcher(text)
                        .replaceAll(part -> Matcher.quoteReplacement(
                                text(Integer.parseInt(part.group(1))).orElseThrow())));
    }

    /** The system of a code, if the table has it and its projection is known. */
    static Optional<Definition> find(int code) {
        return text(code).flatMap(WktReader::read);
    }

    /** The datum of a geographic system's code. */
    static Optional<Datum> datum(int code) {
        return code > 0 && line(Datums.TABLE, code).isPresent()
                ? text(code).flatMap(Wkt::parse).flatMap(WktReader::statedDatum).map(datum -> datum.coded(code))
                : Optional.empty();
    }

    /** The datum on an ellipsoid that has, or whose geographic system has, the first of some names that any has. */
    static Optional<Datum> datum(List<String> names, Datum figure) {
        if (key(names.get(0)).equals("wgs1984")) {
            return Optional.of(Datum.WGS_84).filter(figure::hasEllipsoidOf);
        }
        return names.stream()
                .flatMap(name -> Names.CODES.getOrDefault(key(name), List.of()).stream()
                        .sorted(Comparator.comparingInt(entry -> entry[1])))
                .flatMap(entry -> datum(entry[0]).stream())
                .filter(figure::hasEllipsoidOf)
                .findFirst();
    }

    /** ESRI's names have prefixes, and leave out the word "Datum". */
    private static String key(String name) {
        return Wkt.key(name.replaceFirst("^(D|GCS)_", "")).replace("datum", "");
    }

    /** The published shifts of a geographic system, the most accurate first: four bounds and seven parameters each. */
    static List<List<Double>> shifts(int code) {
        return line(Datums.TABLE, code).stream()
                .flatMap(line -> Stream.of(line.split("\t", -1)).skip(1))
                .map(shift ->
                        Stream.of(shift.split(" ", -1)).map(Numerals::parse).toList())
                .toList();
    }
}
