package dev.wold.cli.internal.report;

import dev.wold.grid.Georeference;
import dev.wold.io.internal.json.Json;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The numbers behind one or more maps, which the page's script reads for the pointer and to paint other layers.
 *
 * @param down what the rows stand for
 * @param across what the columns stand for
 * @param place where the cells lie on a map
 * @param fields what each layer's sheet holds
 * @param layers at least one, all of one shape
 * @param outside which blank cells are no gaps, if any
 * @param flags what each bit of the sheets' flags stands for; none if they have no flags
 */
record Atlas(
        MapFigure.Axis down,
        MapFigure.Axis across,
        Optional<Georeference> place,
        List<Field> fields,
        List<Plate> layers,
        Optional<Outside> outside,
        List<String> flags) {

    /** JavaScript's numbers hold twice the difference of two such counts exactly. */
    private static final double LARGEST_COUNT = 1e15;

    /**
     * One of a sheet's grids.
     *
     * @param name as the pointer shows it; none for the upper end of the interval that the field before begins
     * @param weights those of the earlier fields in a guess at this one, so that only the miss takes room
     */
    record Field(String name, List<Double> weights) {}

    /**
     * Cells that lie outside what is shown, such as land.
     *
     * @param field the one in which just those are blank
     * @param name what they are called
     */
    record Outside(int field, String name) {}

    /**
     * A sheet with its colours.
     *
     * @param scales one for each field
     * @param about what else the script is told of it
     */
    record Plate(MapSheet sheet, List<ColourScale> scales, Map<String, Object> about) {}

    Atlas coarser(int factor) {
        if (factor == 1) {
            return this;
        }
        List<Plate> coarse = new ArrayList<>();
        MapSheet sheet = shape().coarser(factor);
        for (Plate layer : layers) {
            coarse.add(new Plate(sheet.add(layer.sheet), layer.scales, layer.about));
            sheet = sheet.next();
        }
        return new Atlas(down, across, place, fields, coarse, outside, flags);
    }

    /** Whether a block of a layer lies outside what is shown. */
    boolean isOutside(int layer, int block) {
        return outside.isPresent() && Double.isNaN(layers.get(layer).sheet.fields[outside.get().field][block]);
    }

    /** The first layer's sheet, which has the shape of all. */
    MapSheet shape() {
        return layers.get(0).sheet;
    }

    /** Writes the element that holds it all, and returns its id. */
    String write(Html html) {
        ByteArrayOutputStream codes = new ByteArrayOutputStream();
        Map<Object, Integer> scales = new LinkedHashMap<>();
        List<Object> entries = new ArrayList<>();
        for (Plate layer : layers) {
            List<Integer> exponents =
                    layer.scales.stream().map(ColourScale::exponent).toList();
            encode(layer, exponents, codes);
            Map<String, Object> entry = Json.object(
                    "exponents",
                    exponents,
                    "scales",
                    layer.scales.stream()
                            .limit(FillMaps.PICTURES)
                            .map(scale -> scales.computeIfAbsent(scale.json(), known -> scales.size()))
                            .toList());
            entry.putAll(layer.about);
            entries.add(entry);
        }
        MapSheet shape = shape();
        Map<String, Object> about = Json.object(
                "down", side(down, shape.rows, shape.rowStep),
                "across", side(across, shape.cols, shape.colStep),
                "logarithmic", layers.get(0).scales.get(0).logarithmic(),
                "fields",
                        fields.stream()
                                .map(field -> Json.object("name", field.name, "weights", field.weights))
                                .toList(),
                "layers", entries);
        about.put("scales", List.copyOf(scales.keySet()));
        about.put("flags", flags);
        outside.ifPresent(cells -> about.put("outside", Json.object("field", cells.field, "name", cells.name)));
        place.ifPresent(
                map -> about.put("place", Arrays.stream(map.transform()).boxed().toList()));
        String id = html.newId();
        html.raw("<data id=\"" + id + "\" value=\"")
                .raw(Base64.getEncoder().encodeToString(Png.deflate(codes.toByteArray())))
                .raw("\">");
        html.raw(Json.write(about).replaceAll("\n *", "").replace("&", "&amp;").replace("<", "&lt;"));
        html.raw("</data>");
        return id;
    }

    private static Map<String, Object> side(MapFigure.Axis axis, int cells, int stride) {
        return Json.object(
                "name", axis.name(), "first", axis.first(), "step", axis.step(), "cells", cells, "stride", stride);
    }

    /**
     * Writes each value as a count of a power of ten, less the guess at it. A cell is 0 for a gap, or else 1 plus the
     * zigzag code of the change in that count, seven bits to a byte with the lowest first. A thinned sheet's offsets follow, and then any flags.
     */
    private void encode(Plate layer, List<Integer> exponents, ByteArrayOutputStream codes) {
        MapSheet sheet = layer.sheet;
        double[][] decoded = new double[fields.size()][];
        byte[] line = new byte[10 * sheet.width];
        for (int field = 0; field < decoded.length; field++) {
            // The guesses, which each row overwrites with the values as the script will have them.
            decoded[field] = guess(fields.get(field).weights, decoded, sheet.offsets.length);
            double unit = Double.parseDouble("1e" + exponents.get(field));
            for (int start = 0; start < sheet.offsets.length; start += sheet.width) {
                codes.write(line, 0, encodeRow(layer, field, start, unit, decoded[field], line));
            }
        }
        for (int block = 0; sheet.thinned() && block < sheet.offsets.length; block++) {
            codes.write(line, 0, put(sheet.offsets[block], line, 0));
        }
        for (int block = 0; !flags.isEmpty() && block < sheet.flags.length; block++) {
            codes.write(line, 0, put(sheet.flags[block], line, 0));
        }
    }

    private static double[] guess(List<Double> weights, double[][] earlier, int cells) {
        double[] guess = new double[cells];
        for (int field = 0; field < weights.size(); field++) {
            double weight = weights.get(field);
            for (int cell = 0; weight != 0 && cell < cells; cell++) {
                guess[cell] += Double.isNaN(earlier[field][cell]) ? 0 : weight * earlier[field][cell];
            }
        }
        return guess;
    }

    private static int encodeRow(Plate layer, int field, int start, double unit, double[] guesses, byte[] line) {
        ColourScale scale = layer.scales.get(field);
        double[] values = layer.sheet.fields[field];
        int length = 0;
        long previous = 0;
        for (int cell = start; cell < start + layer.sheet.width; cell++) {
            double count = Math.rint(scale.position(values[cell]) / unit);
            if (Double.isNaN(count)) {
                guesses[cell] = Double.NaN;
                line[length++] = 0;
                continue;
            }
            double guess = Math.floor(guesses[cell] / unit + 0.5);
            long miss = (long) Math.max(-LARGEST_COUNT, Math.min(LARGEST_COUNT, count - guess));
            long change = miss - previous;
            length = put(1 + (change < 0 ? -2 * change - 1 : 2 * change), line, length);
            guesses[cell] = (guess + (double) miss) * unit;
            previous = miss;
        }
        return length;
    }

    private static int put(long code, byte[] line, int from) {
        int length = from;
        long left = code;
        for (; left > 0x7f; left >>= 7) {
            line[length++] = (byte) (left | 0x80);
        }
        line[length++] = (byte) left;
        return length;
    }
}
