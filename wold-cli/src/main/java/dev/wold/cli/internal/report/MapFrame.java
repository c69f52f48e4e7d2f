package dev.wold.cli.internal.report;

import java.util.Base64;
import java.util.stream.IntStream;

/** What surrounds a map's pictures: its caption, axes, zoom buttons and legend. The script draws the axes' ticks. */
final class MapFrame {
    /** The widest and the tallest that a map is drawn, whatever its grid's shape. */
    private static final double WIDEST = 8;

    private static final double TALLEST = 0.25;

    private final Html html;
    private final Atlas atlas;
    private final String id;

    /** Writes an atlas's numbers, for the maps of it that follow. */
    MapFrame(Html html, Atlas whole) {
        this.html = html;
        this.atlas = whole.coarser(html.coarseness());
        this.id = atlas.write(html);
    }

    MapSheet shape() {
        return atlas.shape();
    }

    String name(int field) {
        return atlas.fields().get(field).name();
    }

    /** Opens a figure of a class, up to the plane that holds the pictures and marks. */
    MapFrame open(String kind, String title) {
        double shape = Math.max(
                TALLEST,
                Math.min(
                        WIDEST,
                        Math.abs(shape().cols
                                * atlas.across().step()
                                / (shape().rows * atlas.down().step()))));
        html.raw("<figure class=\"" + kind + "\" style=\"--shape:" + Numbers.rounded(shape, 5) + "\">");
        html.element("figcaption", title).raw("<div class=\"frame\">");
        ruler("down", atlas.down().name());
        ruler("across", atlas.across().name());
        if (atlas.place()
                .filter(map -> map.transform()[2] == 0 && map.transform()[4] == 0)
                .isPresent()) {
            ruler("north", "y");
            ruler("east", "x");
        }
        html.raw("<div class=\"map\" tabindex=\"0\" role=\"group\" aria-label=\"")
                .text(title);
        html.raw(". Arrow keys move from cell to cell; plus and minus zoom.\"><div class=\"plane\">");
        return this;
    }

    private void ruler(String side, String name) {
        html.raw("<div class=\"ruler " + side + "\">").element("em", name).raw("</div>");
    }

    /** Writes a field of a layer. One that is not drawn here is painted by the script. */
    MapFrame picture(int layer, int field, boolean drawn) {
        html.raw("<img data-atlas=\"" + id + "\" data-field=\"" + field + "\" alt=\"");
        html.text(name(field));
        ColourScale scale = atlas.layers().get(layer).scales().get(field);

        if (drawn) {
            MapSheet sheet = atlas.layers().get(layer).sheet();
            byte[] levels = scale.levels(sheet.fields[field]);
            outside(layer).forEach(block -> levels[block] = (byte) (ColourScale.LEVELS + 1));
            byte[] png = Png.of(sheet.height, sheet.width, levels, scale);
            html.raw("\" src=\"data:image/png;base64,").raw(Base64.getEncoder().encodeToString(png));
        }
        html.raw("\">");
        return this;
    }

    private IntStream outside(int layer) {
        return IntStream.range(0, shape().offsets.length).filter(block -> atlas.isOutside(layer, block));
    }

    /** Puts a label on a cell; the attributes may be empty. */
    void mark(String attributes, int row, int col, String label) {
        MapSheet sheet = shape();
        html.element(
                "b " + attributes + " style=\"top:" + Html.percent((row + 0.5) / (sheet.height * sheet.rowStep))
                        + ";left:" + Html.percent((col + 0.5) / (sheet.width * sheet.colStep)) + "\"",
                label);
    }

    /** Ends the plane with a handle that wipes between its two pictures, of which the second shows on the left. */
    MapFrame endWithWipe(String left, String right) {
        html.raw("</div>").element("em", left).element("em", right);
        html.raw("<i class=\"handle\" tabindex=\"0\" role=\"slider\" aria-valuenow=\"50\" aria-label=\"");
        html.text("Wipe between " + left + " and " + right).raw("\"></i>");
        return this;
    }

    MapFrame end() {
        html.raw("</div>");
        return this;
    }

    /** Closes the figure with the legend of a layer's field. Blank cells get a key if they are named, and the note may be empty. */
    void close(int layer, int field, String unit, String blank, String note) {
        html.raw("</div></div><div class=\"legend\">");
        atlas.layers().get(layer).scales().get(field).writeLegend(html, unit.isEmpty() ? html.unit() : unit);
        if (!blank.isEmpty()) {
            html.element("span class=\"gap\"", blank);
        }
        if (IntStream.range(0, atlas.layers().size())
                .flatMap(this::outside)
                .findAny()
                .isPresent()) {
            html.element("span class=\"outside\"", atlas.outside().orElseThrow().name());
        }
        html.raw("</div>");
        if (!note.isBlank()) {
            html.element("p class=\"note\"", note.strip());
        }
        html.raw("</figure>");
    }
}
