package dev.wold.cli.internal.report;

import java.util.List;
import java.util.Locale;

/**
 * Two maps of the same shape and scale, one over the other, with a handle that wipes between them.
 *
 * @param before shown left of the handle
 * @param after shown right of it
 */
public record Slider(MapFigure before, MapFigure after) implements Block {
    @Override
    public void write(Html html) {
        MapFrame frame = new MapFrame(html, before.atlas(List.of(before, after)));
        frame.open("wide wipe", before.title + " and " + after.title.toLowerCase(Locale.ROOT));
        frame.picture(0, 1, true).picture(0, 0, true).endWithWipe(before.title, after.title);
        before.close(frame);
    }
}
