package dev.wold.io.internal.format;

import dev.wold.grid.Georeference;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shape of a file's bands, how each is stored, where they lie, and what each means. */
public record Header(
        int rows, int cols, List<Storage> bands, @Nullable Georeference place, List<Legend> legends) {
    /** A header of bands about whose meaning nothing is said. */
    public Header(int rows, int cols, List<Storage> bands, @Nullable Georeference place) {
        this(rows, cols, bands, place, Collections.nCopies(bands.size(), Legend.NONE));
    }

    /** A header of bands that are stored alike, refused if the sizes that a file claims are past the limits. */
    public static Header of(long rows, long cols, long bands, Storage storage, @Nullable Georeference place) {
        Limits.requireShape(rows, cols, bands);
        return new Header((int) rows, (int) cols, Collections.nCopies((int) bands, storage), place);
    }
}
