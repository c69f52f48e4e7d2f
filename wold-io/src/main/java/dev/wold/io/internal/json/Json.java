package dev.wold.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.model.Model;
import dev.wold.run.Warning;
import dev.wold.run.internal.Labels;
import dev.wold.run.internal.Wording;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Writes plain Java values as JSON. */
public final class Json {
    private Json() {}

    /**
     * The indented text of a value, ending in a newline.
     *
     * <p>Maps, iterables, arrays, numbers, booleans and text are written as themselves, a {@link LagTable} as an object
     * keyed {@code "k,l"}, a {@link Lag} as {@code [k,l]}, a {@link Model} as its model file and an enum as its label.
     * NaN, the infinities and empty optionals become {@code null}.
     */
    public static String write(@Nullable Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
            Separators separators = Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withObjectEmptySeparator("")
                    .withArrayEmptySeparator("");
            out.setPrettyPrinter(
                    new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(value, out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.append('\n').toString();
    }

    /** An object that keeps its order and can be added to, from names and values in turn. */
    public static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            object.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return object;
    }

    private static void write(@Nullable Object given, JsonGenerator out) throws IOException {
        Object value = plain(given);
        if (value == null) {
            out.writeNull();
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                out.writeFieldName(String.valueOf(plainKey(entry.getKey())));
                write(entry.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof Number number) {
            out.writeNumber(number.toString());
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else if (value instanceof CharSequence || value instanceof Path) {
            out.writeString(value.toString());
        } else {
            throw new IllegalArgumentException("No JSON form for " + value.getClass());
        }
    }

    private static Object plainKey(Object key) {
        return key instanceof Enum<?> constant ? Labels.of(constant) : key;
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? number : null;
        } else if (value instanceof Optional<?> optional) {
            return plain(optional.orElse(null));
        } else if (value instanceof OptionalDouble optional) {
            return plain(optional.orElse(Double.NaN));
        } else if (value instanceof double[] numbers) {
            return Arrays.stream(numbers).boxed().toList();
        } else if (value instanceof int[] numbers) {
            return Arrays.stream(numbers).boxed().toList();
        } else if (value instanceof Object[] items) {
            return Arrays.asList(items);
        } else if (value instanceof LagTable table) {
            return table.toMap();
        } else if (value instanceof Lag lag) {
            return List.of(lag.row(), lag.col());
        } else if (value instanceof Model model) {
            return ModelJson.of(model);
        } else if (value instanceof Warning warning) {
            return object("code", warning.code(), "message", warning.message(Wording::flag));
        }
        return value == null ? null : plainKey(value);
    }
}
