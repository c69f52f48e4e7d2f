package dev.wold.io.internal.tiff;

import dev.wold.io.internal.format.Legend;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The colours that a TIFF's own tags give its bands. */
final class Colours {
    private static final int GREY = 1;
    private static final int RGB = 2;
    private static final int PALETTE = 3;
    private static final int YCBCR = 6;

    private Colours() {}

    /** GDAL's word for a sample's colour, or nothing. */
    static String name(Directory tags, int sample) throws IOException {
        long photometric = tags.number(Tag.PHOTOMETRIC, GREY);
        return (photometric == RGB || photometric == YCBCR) && sample < Legend.RGB.size() ? Legend.RGB.get(sample) : "";
    }

    /** The colour table, which is all reds, then all greens, then all blues. Some writers give them only 8 of their 16 bits. */
    static List<Integer> palette(Directory tags) throws IOException {
        double[] map = tags.number(Tag.PHOTOMETRIC, GREY) == PALETTE ? tags.numbers(Tag.COLOUR_MAP) : new double[0];
        int shift = Arrays.stream(map).anyMatch(level -> level > 0xff) ? Byte.SIZE : 0;
        int size = map.length / 3;
        return IntStream.range(0, size)
                .mapToObj(i -> (int) map[i] >> shift << 16
                        | (int) map[size + i] >> shift << 8
                        | (int) map[2 * size + i] >> shift)
                .toList();
    }
}
