package dev.wold.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.wold.run.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A value in a JSON text that knows where it stands, so that a complaint about it can name the line and column. */
public final class JsonNode {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_QUOTED = 40;

    private final JsonToken kind;
    private final String text;
    private final int line;
    private final int column;
    private final Map<String, JsonNode> members;
    private final List<JsonNode> items;

    private JsonNode(JsonParser in, JsonLocation place, int depth) throws IOException {
        this.kind = in.currentToken();
        this.text = in.getText();
        this.line = place.getLineNr();
        this.column = place.getColumnNr();
        this.members = kind == JsonToken.START_OBJECT ? new LinkedHashMap<>() : Map.of();
        this.items = kind == JsonToken.START_ARRAY ? new ArrayList<>() : List.of();
        if (depth > MAX_DEPTH) {
            throw error("Values are nested more than " + MAX_DEPTH + " deep, which is the limit.");
        }
        while (kind == JsonToken.START_OBJECT && in.nextToken() == JsonToken.FIELD_NAME) {
            String name = in.currentName();
            JsonLocation named = in.currentTokenLocation();
            in.nextToken();
            JsonNode member = new JsonNode(in, named, depth + 1);
            if (members.put(name, member) != null) {
                throw member.error(quoted(name) + " is given twice. Keep one.");
            }
        }
        while (kind == JsonToken.START_ARRAY && in.nextToken() != JsonToken.END_ARRAY) {
            items.add(new JsonNode(in, in.currentTokenLocation(), depth + 1));
        }
    }

    /** Reads one value. A member of an object stands where its name does. */
    public static JsonNode parse(String json) {
        try (JsonParser in = new JsonFactory().createParser(json)) {
            return parse(in);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static JsonNode parse(JsonParser in) throws IOException {
        try {
            if (in.nextToken() == null) {
                throw new InputException("line 1, column 1: It is empty.");
            }
            JsonNode root = new JsonNode(in, in.currentTokenLocation(), 0);
            if (in.nextToken() != null) {
                throw error(in.currentTokenLocation(), "More text follows the end of the JSON. Remove it.");
            }
            return root;
        } catch (StreamConstraintsException problem) {
            throw error(in.currentLocation(), "A name or number here is too long.");
        } catch (JsonProcessingException problem) {
            JsonLocation place = problem.getLocation();
            throw error(place == null ? in.currentLocation() : place, "This is not valid JSON: " + gist(problem) + ".");
        }
    }

    /** The parser's complaint, without its advice to programmers. */
    private static String gist(JsonProcessingException problem) {
        String message = problem.getOriginalMessage();
        if (message.contains("end-of-input")) {
            return "it ends too early. Close every bracket and quote";
        }
        for (String aside : List.of(": enable", " (for ", " (not recognized", ": was expecting (", "\n")) {
            int at = message.indexOf(aside);
            message = at < 0 ? message : message.substring(0, at);
        }
        return Character.toLowerCase(message.charAt(0)) + message.substring(1);
    }

    private static InputException error(JsonLocation place, String message) {
        return error(place.getLineNr(), place.getColumnNr(), message);
    }

    private static InputException error(int line, int column, String message) {
        return new InputException("line " + line + ", column " + column + ": " + message);
    }

    /** A complaint about this value. */
    public InputException error(String message) {
        return error(line, column, message);
    }

    /** A name or text as a message quotes it. */
    static String quoted(String text) {
        return '"' + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "…" : text) + '"';
    }

    /** The members of an object, in their order. */
    public Map<String, JsonNode> members() {
        require(kind == JsonToken.START_OBJECT, "an object in braces");
        return Collections.unmodifiableMap(members);
    }

    /** The member of an object that must be there, or a member of that member, and so on. */
    public JsonNode get(String... path) {
        JsonNode node = this;
        for (String name : path) {
            JsonNode member = node.members().get(name);
            if (member == null) {
                throw node.error(quoted(name) + " is missing. Add it.");
            }
            node = member;
        }
        return node;
    }

    /** The items of a list. */
    public List<JsonNode> items() {
        require(kind == JsonToken.START_ARRAY, "a list in square brackets");
        return Collections.unmodifiableList(items);
    }

    /** A finite number. */
    public double number() {
        require(kind.isNumeric(), "a number");
        double value = Double.parseDouble(text);
        require(Double.isFinite(value), "a number that double precision can hold");
        return value;
    }

    /** Text. */
    public String text() {
        require(kind == JsonToken.VALUE_STRING, "text in double quotes");
        return text;
    }

    /** True or false. */
    public boolean truth() {
        require(kind.isBoolean(), "true or false");
        return kind == JsonToken.VALUE_TRUE;
    }

    /** This as maps, lists, numbers and text; empty for {@code null}. A whole number has the narrowest type that holds it. */
    Optional<Object> plain() {
        return switch (kind) {
            case START_OBJECT -> {
                Map<String, Object> object = new LinkedHashMap<>();
                members.forEach((name, value) -> value.plain().ifPresent(plain -> object.put(name, plain)));
                yield Optional.of(Collections.unmodifiableMap(object));
            }
            case START_ARRAY ->
                Optional.of(items.stream()
                        .map(item -> item.plain().orElse(Double.NaN))
                        .toList());
            case VALUE_NUMBER_INT -> Optional.of(whole(new BigInteger(text)));
            case VALUE_NUMBER_FLOAT -> Optional.of(number());
            case VALUE_STRING -> Optional.of(text);
            case VALUE_NULL -> Optional.empty();
            default -> Optional.of(truth());
        };
    }

    private Object whole(BigInteger value) {
        if (value.bitLength() < Integer.SIZE) {
            return value.intValue();
        }
        return value.bitLength() < Long.SIZE ? (Object) value.longValue() : (Object) number();
    }

    /** Text, a number, true or false, as it is written. */
    public Optional<String> written() {
        return kind.isScalarValue() && !isNull() ? Optional.of(text) : Optional.empty();
    }

    /** Whether this is text. */
    public boolean isText() {
        return kind == JsonToken.VALUE_STRING;
    }

    /** Whether this is {@code null}. */
    public boolean isNull() {
        return kind == JsonToken.VALUE_NULL;
    }

    private void require(boolean holds, String expected) {
        if (!holds) {
            String found =
                    switch (kind) {
                        case START_OBJECT -> "an object";
                        case START_ARRAY -> "a list";
                        case VALUE_STRING -> "the text " + quoted(text);
                        default -> text.length() > MAX_QUOTED ? "a long number" : text;
                    };
            throw error("Expected " + expected + ", but found " + found + ".");
        }
    }
}
