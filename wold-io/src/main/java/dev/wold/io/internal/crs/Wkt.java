package dev.wold.io.internal.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * An element of well-known text: {@code KEYWORD["text", number, CHILD[...], ...]}.
 *
 * @param values its texts and numbers, without quotes
 */
record Wkt(String keyword, List<String> values, List<Wkt> children) {
    /** Real systems nest fewer than ten deep. */
    private static final int DEEPEST = 32;

    /** The outermost element, unless the text is no well-known text. */
    static Optional<Wkt> parse(String text) {
        Deque<Wkt> open = new ArrayDeque<>();
        StringBuilder word = new StringBuilder();
        boolean quoted = false;
        for (int at = 0; at < text.length() && open.size() < DEEPEST; at++) {
            char next = text.charAt(at);
            if (next == '"') {
                quoted = !quoted;
            } else if (quoted || "[](),".indexOf(next) < 0) {
                word.append(next);
            } else if (next == '[' || next == '(') {
                open.push(new Wkt(take(word).toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>()));
            } else if (open.isEmpty()) {
                break;
            } else {
                String value = take(word);
                if (!value.isEmpty() || open.element().values.isEmpty()) {
                    open.element().values.add(value);
                }
                if (next != ',') {
                    Wkt closed = open.pop();
                    if (open.isEmpty()) {
                        return Optional.of(closed);
                    }
                    open.element().children.add(closed);
                }
            }
        }
        return Optional.empty();
    }

    private static String take(StringBuilder word) {
        String taken = word.toString().strip();
        word.setLength(0);
        return taken;
    }

    /** A name without the letter case and punctuation in which the dialects differ. */
    static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9+]", "");
    }

    boolean is(String... keywords) {
        return List.of(keywords).contains(keyword);
    }

    String name() {
        return values.get(0);
    }

    /** A value as a number, or NaN. */
    double number(int index) {
        return index < values.size() ? Numerals.parse(values.get(index)) : Double.NaN;
    }

    /** The first child with one of these keywords. */
    Optional<Wkt> child(String... keywords) {
        return children.stream().filter(child -> child.is(keywords)).findFirst();
    }

    /** The first element with one of these keywords, from this one down. */
    Optional<Wkt> find(String... keywords) {
        return is(keywords)
                ? Optional.of(this)
                : children.stream()
                        .flatMap(child -> child.find(keywords).stream())
                        .findFirst();
    }

    /** Its EPSG code, or 0. */
    int code() {
        return child("AUTHORITY", "ID")
                .filter(id -> id.name().equalsIgnoreCase("EPSG"))
                .map(id -> (int) id.number(1))
                .orElse(0);
    }
}
