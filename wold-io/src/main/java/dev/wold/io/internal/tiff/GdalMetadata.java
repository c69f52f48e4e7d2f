package dev.wold.io.internal.tiff;

import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Storage;
import dev.wold.io.internal.format.ValidRange;
import dev.wold.io.internal.format.Xml;
import dev.wold.io.internal.time.Calendar;
import dev.wold.io.internal.time.Stamp;
import dev.wold.io.internal.time.TimeUnits;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The items that GDAL keeps in a tag of its own: each band's scale, offset, name and unit, and the user's notes. */
final class GdalMetadata {
    private static final Pattern ITEM = Pattern.compile("<Item([^<>]*+)>([^<]*+)</Item>");
    private static final Pattern SAMPLE = Pattern.compile(" sample=\"(\\d{1,9})\"");
    private static final Pattern OUTDATED = Pattern.compile(
            "role=\"(scale|offset|colorinterp|description|unittype)\"|name=\"STATISTICS_|domain=\"IMAGE_STRUCTURE\""
                    + "|(?i:name=\"([^\"]*#)?valid_(range|min|max)\")");
    private static final String CALENDAR = "time#calendar";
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

    /** An item that GDAL took over from another format's attributes, for a sample or else for the whole file. */
    Optional<String> attribute(int sample, String name) {
        return Stream.of(sample, WHOLE_FILE)
                .flatMap(owner -> Stream.of(name, name.toUpperCase(Locale.ROOT))
                        .flatMap(key -> text(owner, "name", key).stream()))
                .findFirst();
    }

    /** The calendar of the dates in the descriptions. */
    Calendar calendar() {
        return text(WHOLE_FILE, "name", CALENDAR).flatMap(Calendar::named).orElse(Calendar.PROLEPTIC);
    }

    /** GDAL writes an item's text in UTF-8, and escapes it twice. */
    private Optional<String> text(int sample, String attribute, String value) {
        return itemsBySample.getOrDefault(sample, List.of()).stream()
                .filter(item -> item.attributes().contains(" " + attribute + "=\"" + value + "\""))
                .findFirst()
                .map(item -> new String(item.text().getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8))
                .map(text -> Xml.unescape(Xml.unescape(text)));
    }

    /** The items that still hold for a result, with its own band numbers, storage and legends. Empty if there are none. */
    String forResult(Product product, List<ValidRange> ranges) {
        Header result = product.header();
        List<Integer> samples = product.bands();
        StringBuilder xml = new StringBuilder();
        boolean rgb = Colours.isRgb(result.legends());
        for (int band = WHOLE_FILE; band < result.bands().size(); band++) {
            List<Item> items = new ArrayList<>(
                    itemsBySample.getOrDefault(band < 0 ? WHOLE_FILE : samples.get(band % samples.size()), List.of()));
            items.removeIf(item -> OUTDATED.matcher(item.attributes()).find());
            if (band >= 0) {
                describe(result.bands().get(band), legend(product, band), rgb && band < Legend.RGB.size(), items);
                state(ranges.get(band), items);
            } else if (text(WHOLE_FILE, "name", CALENDAR).isEmpty()) {
                result.legends()
                        .get(0)
                        .date()
                        .map(Stamp::calendar)
                        .filter(calendar -> calendar != Calendar.STANDARD && calendar != Calendar.PROLEPTIC)
                        .ifPresent(calendar -> items.add(new Item(" name=\"" + CALENDAR + "\"", calendar.cfName())));
            }
            for (Item item : items) {
                xml.append("  <Item" + item.attributes() + (band < 0 ? "" : " sample=\"" + band + "\"") + ">"
                        + item.text() + "</Item>\n");
            }
        }
        return xml.isEmpty() ? "" : "<GDALMetadata>\n" + xml + "</GDALMetadata>";
    }

    /** Where quantities share a file, a band's name says which it holds, and only the first has colours. */
    private static Legend legend(Product product, int band) {
        Legend own = product.header().legends().get(band);
        if (product.quantities().size() == 1) {
            return own;
        }
        String quantity = product.quantity(band).name();
        String unnamed =
                product.layers() > 1 ? "band " + (band % product.layers() + 1) : quantity.isEmpty() ? "value" : "";
        String name = ((own.name().isEmpty() ? unnamed : own.name()) + " " + quantity).strip();
        return Legend.of(name, own.unit(), band < product.layers() ? own.colour() : "", List.of());
    }

    private static void describe(Storage storage, Legend legend, boolean coloured, List<Item> items) {
        if (storage.packed()) {
            add("offset", Decimals.format(storage.offset()), items);
            add("scale", Decimals.format(storage.scale()), items);
        }
        add("description", legend.name(), items);
        add("unittype", legend.unit(), items);
        add("colorinterp", coloured || legend.colour().equals("Palette") ? "" : legend.colour(), items);
    }

    private static void state(ValidRange range, List<Item> items) {
        if (Double.isFinite(range.low()) && Double.isFinite(range.high())) {
            items.add(new Item(
                    " name=\"valid_range\"", Decimals.format(range.low()) + ", " + Decimals.format(range.high())));
        } else if (range.bounded()) {
            boolean floor = Double.isFinite(range.low());
            items.add(new Item(
                    " name=\"valid_" + (floor ? "min" : "max") + "\"",
                    Decimals.format(floor ? range.low() : range.high())));
        }
    }

    private static void add(String role, String text, List<Item> items) {
        if (!text.isEmpty()) {
            byte[] bytes = Xml.escape(Xml.escape(text)).getBytes(StandardCharsets.UTF_8);
            items.add(new Item(
                    " name=\"" + role.toUpperCase(Locale.ROOT) + "\" role=\"" + role + "\"",
                    new String(bytes, StandardCharsets.ISO_8859_1)));
        }
    }
}
