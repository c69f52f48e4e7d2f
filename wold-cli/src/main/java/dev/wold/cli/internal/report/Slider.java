package dev.wold.cli.internal.report;

/**
 * Two maps of the same shape and scale, one over the other, with a handle that wipes between them.
 *
 * @param before shown left of the handle
 * @param after shown right of it
 */
public record Slider(MapFigure before, MapFigure after) implements Block {
    @Override
    public void write(Html html) {
        html.raw("<figure class=\"wide\">");
        before.open(html, "map slider");
        html.thumbnail(after).writeImage(html);
        html.thumbnail(before).writeImage(html);
        html.element("em", before.title).element("em", after.title);
        html.raw("<input type=\"range\" min=\"0\" max=\"100\" step=\"any\" value=\"50\" aria-label=\"");
        html.text("Wipe between " + before.title + " and " + after.title).raw("\"><i></i>");
        before.close(html, "");
    }
}
