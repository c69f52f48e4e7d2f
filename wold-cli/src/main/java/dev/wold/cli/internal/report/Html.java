package dev.wold.cli.internal.report;

import java.util.HashMap;
import java.util.Map;

/** A page while it is written. Markup goes through {@link #raw}, and whatever a user may have named through {@link #text}. */
public final class Html {
    private static final int LONGEST_TEXT = 20_000;

    private final StringBuilder page = new StringBuilder();
    private final int cellsPerMap;
    private final Map<MapFigure, Thumbnail> thumbnails = new HashMap<>();

    Html(int cellsPerMap) {
        this.cellsPerMap = cellsPerMap;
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

    /** A map's picture. Its values are written once, however often it is shown. */
    Thumbnail thumbnail(MapFigure map) {
        Thumbnail thumbnail = thumbnails.get(map);
        if (thumbnail == null) {
            thumbnail = new Thumbnail("values" + thumbnails.size(), map, cellsPerMap);
            thumbnails.put(map, thumbnail);
            thumbnail.writeValues(this);
        }
        return thumbnail;
    }

    /** A share as a length in CSS. */
    static String percent(double share) {
        return Math.round(10_000 * share) / 100.0 + "%";
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
