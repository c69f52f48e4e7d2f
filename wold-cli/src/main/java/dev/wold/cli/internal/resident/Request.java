package dev.wold.cli.internal.resident;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * What Python or R asks for.
 *
 * @param language whose spelling the options have, and the messages get
 * @param command the command's name
 * @param folder what relative file names are relative to
 * @param scratch the folder of the files that stand for arrays and tables, which the user never sees
 * @param names the argument that each of those files stands for
 * @param arguments the command's files
 * @param options booleans, text, or lists or maps of those, by their names in the language
 */
record Request(
        Language language,
        String command,
        Path folder,
        String scratch,
        Map<?, ?> names,
        List<?> arguments,
        Map<?, ?> options) {

    static Request parse(String line) {
        try (JsonParser in = new JsonFactory().createParser(line)) {
            in.nextToken();
            Map<?, ?> request = (Map<?, ?>) value(in);
            return new Request(
                    Language.valueOf(text(request, "language").toUpperCase(Locale.ROOT)),
                    text(request, "command"),
                    Path.of(text(request, "folder")),
                    text(request, "scratch"),
                    request.get("names") instanceof Map<?, ?> names ? names : Map.of(),
                    request.get("arguments") instanceof List<?> arguments ? arguments : List.of(),
                    request.get("options") instanceof Map<?, ?> options ? options : Map.of());
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    private static String text(Map<?, ?> request, String key) {
        return Objects.requireNonNull(request.get(key), key).toString();
    }

    /** A number becomes the text that a user would type, as R has no whole ones, and {@code null} empty text. */
    private static Object value(JsonParser in) throws IOException {
        JsonToken kind = in.currentToken();
        if (kind == JsonToken.START_OBJECT) {
            Map<String, Object> members = new LinkedHashMap<>();
            while (in.nextToken() == JsonToken.FIELD_NAME) {
                String name = in.currentName();
                in.nextToken();
                members.put(name, value(in));
            }
            return members;
        }
        if (kind == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (in.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(in));
            }
            return items;
        }
        if (kind == JsonToken.VALUE_NUMBER_FLOAT) {
            double number = in.getDoubleValue();
            return number == (int) number ? Integer.toString((int) number) : Double.toString(number);
        }
        return kind.isBoolean() ? kind == JsonToken.VALUE_TRUE : kind == JsonToken.VALUE_NULL ? "" : in.getText();
    }
}
