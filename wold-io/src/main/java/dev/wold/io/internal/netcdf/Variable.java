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
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An array with its axes and attributes. It is read as a stack of slabs over its last two axes; a vector is one column.
 *
 * @param name with its groups, if it is in any
 * @param type null if it does not hold numbers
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
            SampleType type,
            Map<String, Attribute> attributes,
            double[] values) {
        long rows = rows(dimensions);
        int cols = (int) cols(dimensions);
        return new Variable(name, dimensions, type, attributes, (slab, window, unused) -> new Window(
                        (int) (slab * rows) + window.top(), window.left(), window.height(), window.width())
                .cut(values, cols));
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
            texts.add(new String(bytes.array(), StandardCharsets.UTF_8)
                    .replace("\0", "")
                    .strip());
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
