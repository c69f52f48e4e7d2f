package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.SampleType;
import dev.wold.predict.internal.scene.Window;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An array with its axes and attributes. It is read as a stack of slabs over its last two axes; a vector is one column.
 *
 * @param name with its groups, if it is in any
 * @param type null if it holds characters, which are read as unsigned bytes
 */
record Variable(
        String name,
        List<Dimension> dimensions,
        @Nullable SampleType type,
        Map<String, Attribute> attributes,
        Data data) {
    /** Reads part of one slab. */
    @FunctionalInterface
    interface Data {
        double[] read(int slab, Window window, SampleType type) throws IOException;
    }

    /** A variable whose values are at hand. */
    static Variable of(
            String name,
            List<Dimension> dimensions,
            @Nullable SampleType type,
            Map<String, Attribute> attributes,
            double[] values) {
        long rows = rows(dimensions);
        int cols = (int) cols(dimensions);
        return new Variable(name, dimensions, type, attributes, (slab, window, unused) -> new Window(
                        (int) (slab * rows) + window.top(), window.left(), window.height(), window.width())
                .cut(values, cols));
    }

    /** Texts as a table of characters, with one more axis for their length. A lone character needs none. */
    static Variable ofTexts(String name, List<Dimension> axes, Map<String, Attribute> attributes, List<String> texts) {
        List<byte[]> encoded = texts.stream()
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList();
        int length =
                Math.max(1, encoded.stream().mapToInt(text -> text.length).max().orElse(0));
        Limits.requireMemory((long) Double.BYTES * length * texts.size());
        double[] characters = new double[Math.multiplyExact(length, texts.size())];
        for (int i = 0; i < encoded.size(); i++) {
            for (int at = 0; at < encoded.get(i).length; at++) {
                characters[i * length + at] = Byte.toUnsignedInt(encoded.get(i)[at]);
            }
        }
        List<Dimension> longer = new ArrayList<>(axes);
        Map<String, Attribute> marked = new LinkedHashMap<>(attributes);
        marked.remove("_FillValue");
        if (!axes.isEmpty() || length > 1) {
            longer.add(new Dimension("string" + length, length, false));
            marked.put("_Encoding", Attribute.of("utf-8"));
        }
        return of(name, longer, null, marked, characters);
    }

    /** The same with other attributes. */
    Variable with(Map<String, Attribute> others) {
        return new Variable(name, dimensions, type, others, data);
    }

    /** The part at the chosen positions of some axes, and whole along the others. */
    Variable at(Map<Dimension, Long> chosen) {
        List<Dimension> axes = dimensions.stream()
                .map(axis -> chosen.containsKey(axis) ? axis.resized(1) : axis)
                .toList();
        int rank = axes.size();
        int top = rank == 0
                ? 0
                : chosen.getOrDefault(dimensions.get(Math.max(rank - 2, 0)), 0L).intValue();
        int left =
                rank < 2 ? 0 : chosen.getOrDefault(dimensions.get(rank - 1), 0L).intValue();
        return new Variable(name, axes, type, attributes, (slab, window, as) -> {
            long whole = 0;
            for (int axis = 0; axis < rank - 2; axis++) {
                long index = slab
                        / size(axes.subList(axis + 1, rank - 2))
                        % axes.get(axis).length();
                whole = whole * dimensions.get(axis).length() + chosen.getOrDefault(dimensions.get(axis), index);
            }
            return data.read(
                    (int) whole,
                    new Window(window.top() + top, window.left() + left, window.height(), window.width()),
                    as);
        });
    }

    static long rows(List<Dimension> dimensions) {
        return dimensions.isEmpty()
                ? 1
                : dimensions.get(Math.max(dimensions.size() - 2, 0)).length();
    }

    static long cols(List<Dimension> dimensions) {
        return dimensions.size() < 2 ? 1 : dimensions.get(dimensions.size() - 1).length();
    }

    /** The product of the lengths of some axes. */
    static long size(List<Dimension> dimensions) {
        return dimensions.stream().mapToLong(Dimension::length).reduce(1, Math::multiplyExact);
    }

    /** A name without its groups. */
    static String shortName(String name) {
        return name.substring(name.lastIndexOf('/') + 1);
    }

    /** The last two axes, of a variable that has as many. */
    List<Dimension> mapAxes() {
        return dimensions.subList(dimensions.size() - 2, dimensions.size());
    }

    long slabs() {
        return size(dimensions.subList(0, Math.max(dimensions.size() - 2, 0)));
    }

    /** Every value, as stored. */
    double[] readAll() throws IOException {
        double count = (double) size(dimensions);
        Limits.requireUnpacked(2 * Double.BYTES * count, "Its variable " + name);
        double[] values = new double[(int) count];
        Window whole = new Window(0, 0, (int) rows(dimensions), (int) cols(dimensions));
        for (int slab = 0; type != null && values.length > 0 && slab < slabs(); slab++) {
            System.arraycopy(data.read(slab, whole, type), 0, values, slab * whole.size(), whole.size());
        }
        return values;
    }

    /** Every value, after its scale and offset. */
    double[] readReal() throws IOException {
        return Arrays.stream(readAll())
                .map(stored -> stored * number("scale_factor", 1) + number("add_offset", 0))
                .toArray();
    }

    /** The texts of a table of characters, one for each row. */
    List<String> readTexts() throws IOException {
        Limits.requireCells(rows(dimensions), cols(dimensions));
        List<String> texts = new ArrayList<>();
        for (int row = 0; row < rows(dimensions); row++) {
            ByteBuffer bytes = ByteBuffer.allocate((int) cols(dimensions));
            for (double character : data.read(0, new Window(row, 0, 1, bytes.capacity()), SampleType.UINT8)) {
                SampleType.UINT8.put(bytes, character);
            }
            texts.add(Attribute.decode(bytes.array()).strip());
        }
        return texts;
    }

    /** An attribute's text, or nothing. */
    String text(String attribute) {
        Attribute found = attributes.get(attribute);
        return found == null ? "" : found.text();
    }

    /** An attribute's numbers, also if they were written as text. */
    List<Double> numbers(String attribute) {
        Attribute found = attributes.get(attribute);
        if (found == null) {
            return List.of();
        }
        return found.text().isBlank() ? found.numbers() : List.of(Decimals.parse(found.text()));
    }

    double number(String attribute, double absent) {
        return numbers(attribute).isEmpty() ? absent : numbers(attribute).get(0);
    }
}
