package dev.wold.cli.internal.report;

import java.util.HashSet;
import java.util.Set;

/** A page while it is written. Markup goes through {@link #raw}, and whatever a user may have named through {@link #text}. */
public final class Html {
    private static final int LONGEST_TEXT = 20_000;

    private final StringBuilder page = new StringBuilder();
    private final int coarseness;
    private final String unit;
    private final Set<String> named = new HashSet<>();
    private int ids;

    Html(int coarseness, String unit) {
        this.coarseness = coarseness;
        this.unit = unit;
    }

    Html raw(String markup) {
        page.append(markup);
        return this;
    }

    /** Appends text that stays text, in an element or a quoted attribute. */
    Html text(String text) {
        for (int i = 0; i < Math.min(text.length(), LONGEST_TEXT); i++) {
            char c = text.charAt(i);
            if ("&<>\"'".indexOf(c) >= 0) {
                page.append("&#").append((int) c).append(';');
            } else {
                page.append(Character.isISOControl(c) ? ' ' : c);
            }
        }
        return text.length() > LONGEST_TEXT ? raw("…") : this;
    }

    /** Appends an element that holds only text; the tag may carry attributes. */
    Html element(String tag, String text) {
        int space = tag.indexOf(' ');
        return raw("<" + tag + ">").text(text).raw("</" + (space < 0 ? tag : tag.substring(0, space)) + ">");
    }

    /** How many times further than usual the maps are thinned, for the file to keep its size. */
    int coarseness() {
        return coarseness;
    }

    /** The unit of the data. */
    String unit() {
        return unit;
    }

    /** An attribute that gives a name to the first element that asks for it; nothing for later ones. */
    String firstId(String name) {
        return named.add(name) ? " id=\"" + name + "\"" : "";
    }

    String newId() {
        return "atlas" + ids++;
    }

    /** A share as a length in CSS, exact enough for a cell of a map that is zoomed. */
    static String percent(double share) {
        return Numbers.fixed(100 * share, 4) + "%";
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
