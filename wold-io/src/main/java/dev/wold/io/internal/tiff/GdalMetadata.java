package dev.wold.io.internal.tiff;

import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.Storage;
import dev.wold.io.internal.format.Xml;
import dev.wold.io.internal.time.Calendar;
import dev.wold.io.internal.time.TimeUnits;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The items that GDAL keeps in a tag of its own: each band's scale, offset, name and unit, and the user's notes. */
final class GdalMetadata {
    private static final Pattern ITEM = Pattern.compile("<Item([^<>]*+)>([^<]*+)</Item>");
    private static final Pattern SAMPLE = Pattern.compile(" sample=\"(\\d{1,9})\"");
    private static final Pattern OUTDATED =
            Pattern.compile("role=\"(scale|offset|colorinterp)\"|name=\"STATISTICS_|domain=\"IMAGE_STRUCTURE\"");
    private static final int WHOLE_FILE = -1;

    private final Map<Integer, List<Item>> itemsBySample = new HashMap<>();

    private record Item(String attributes, String text) {}

    GdalMetadata(String xml) {
        for (Matcher item = ITEM.matcher(xml); item.find(); ) {
            Matcher sample = SAMPLE.matcher(item.group(1));
            int key = sample.find() ? Integer.parseInt(sample.group(1)) : WHOLE_FILE;
            itemsBySample
                    .computeIfAbsent(key, unused -> new ArrayList<>())
                    .add(new Item(sample.replaceFirst(""), item.group(2)));
        }
    }

    /** The number that a sample has in a role. */
    double number(int sample, String role, double absent) {
        return text(sample, "role", role).map(Decimals::parse).orElse(absent);
    }

    /** What the items say of a sample, which has the given colours unless they say otherwise. */
    Legend legend(int sample, String colour, List<Integer> palette) {
        Legend legend = Legend.of(
                text(sample, "role", "description").orElse(""),
                text(sample, "role", "unittype").orElse(""),
                text(sample, "role", "colorinterp").orElse(colour),
                palette);
        // What GDAL makes of a time axis when it converts NetCDF.
        for (String axis : List.of("time", "valid_time", "t", "day")) {
            Optional<String> time = text(sample, "name", "NETCDF_DIM_" + axis);
            String units = text(WHOLE_FILE, "name", axis + "#units").orElse("");
            if (time.isPresent() && TimeUnits.isTime(units)) {
                String calendar = text(WHOLE_FILE, "name", axis + "#calendar").orElse("");
                return legend.at(Optional.of(TimeUnits.stamp(Decimals.parse(time.get()), units, calendar)), 0);
            }
        }
        return legend;
    }

    /** The calendar of the dates in the descriptions. */
    Calendar calendar() {
        return text(WHOLE_FILE, "name", "time#calendar")
                .flatMap(Calendar::named)
                .orElse(Calendar.PROLEPTIC);
    }

    /** GDAL writes an item's text in UTF-8, and escapes it twice. */
    private Optional<String> text(int sample, String attribute, String value) {
        return itemsBySample.getOrDefault(sample, List.of()).stream()
                .filter(item -> item.attributes().contains(" " + attribute + "=\"" + value + "\""))
                .findFirst()
                .map(item -> new String(item.text().getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8))
                .map(text -> Xml.unescape(Xml.unescape(text)));
    }

    /** The items that still hold for a result, with its own band numbers, scales and offsets. Empty if there are none. */
    String forResult(List<Integer> samples, List<Storage> bands) {
        StringBuilder xml = new StringBuilder();
        for (int band = WHOLE_FILE; band < bands.size(); band++) {
            List<Item> items =
                    new ArrayList<>(itemsBySample.getOrDefault(band < 0 ? WHOLE_FILE : samples.get(band), List.of()));
            items.removeIf(item -> OUTDATED.matcher(item.attributes()).find());
            if (band >= 0 && bands.get(band).packed()) {
                items.add(new Item(
                        " name=\"OFFSET\" role=\"offset\"",
                        Decimals.format(bands.get(band).offset())));
                items.add(new Item(
                        " name=\"SCALE\" role=\"scale\"",
                        Decimals.format(bands.get(band).scale())));
            }
            for (Item item : items) {
                xml.append("  <Item" + item.attributes() + (band < 0 ? "" : " sample=\"" + band + "\"") + ">"
                        + item.text() + "</Item>\n");
            }
        }
        return xml.isEmpty() ? "" : "<GDALMetadata>\n" + xml + "</GDALMetadata>";
    }
}
