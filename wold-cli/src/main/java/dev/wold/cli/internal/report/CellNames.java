package dev.wold.cli.internal.report;

import java.util.List;

/**
 * What the pointer calls each cell of the maps that are {@link MapFigure#named named} by this. Add it to the page once.
 *
 * @param id a word of letters and digits that no other on the page has
 * @param names for each cell, row after row, up to two lines; none for a cell that keeps its row and column
 */
public record CellNames(String id, List<List<String>> names) implements Block {
    @Override
    public void write(Html html) {
        html.raw("<div hidden id=\"" + id + "\">");
        for (List<String> lines : names) {
            for (int i = 0; i < lines.size(); i++) {
                html.raw(i == 0 ? "" : "\t").text(lines.get(i));
            }
            html.raw("\n");
        }
        html.raw("</div>");
    }
}
