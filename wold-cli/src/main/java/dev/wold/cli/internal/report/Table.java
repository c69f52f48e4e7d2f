package dev.wold.cli.internal.report;

import java.util.List;

/**
 * A table whose first column is set left and the others right.
 *
 * @param header the columns' names
 * @param rows values that are shown as {@link Numbers#text} shows them
 */
public record Table(List<String> header, List<? extends List<?>> rows) implements Block {
    private static final int MOST_ROWS = 200;

    @Override
    public void write(Html html) {
        if (rows.isEmpty()) {
            return;
        }
        html.raw("<div class=\"table\"><table><thead><tr>");
        for (String name : header) {
            html.element("th", name);
        }
        html.raw("</tr></thead><tbody>");
        for (List<?> row : rows.subList(0, Math.min(rows.size(), MOST_ROWS))) {
            html.raw("<tr>");
            for (Object value : row) {
                html.element("td", Numbers.text(value));
            }
            html.raw("</tr>");
        }
        html.raw("</tbody></table>");
        if (rows.size() > MOST_ROWS) {
            html.element("p class=\"note\"", "And " + (rows.size() - MOST_ROWS) + " more, which --json lists.");
        }
        html.raw("</div>");
    }
}
