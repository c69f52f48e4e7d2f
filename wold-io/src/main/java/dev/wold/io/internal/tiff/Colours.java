package dev.wold.io.internal.tiff;

import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The colours that a TIFF's own tags give its bands. */
final class Colours {
    static final int GREY = 1;
    static final int YCBCR = 6;
    private static final int RGB = 2;
    private static final int PALETTE = 3;
    private static final int SEPARATED = 5;
    private static final List<String> INKS = List.of("Cyan", "Magenta", "Yellow", "Black");

    private Colours() {}

    /** GDAL's word for a sample's colour, or nothing. */
    static String name(Directory tags, int sample) throws IOException {
        long photometric = tags.number(Tag.PHOTOMETRIC, GREY);
        List<String> names =
                photometric == RGB || photometric == YCBCR ? Legend.RGB : photometric == SEPARATED ? INKS : List.of();
        return sample < names.size() ? names.get(sample) : "";
    }

    /** Whether the first bands are red, green and blue. */
    static boolean isRgb(List<Legend> legends) {
        return legends.stream()
                .limit(Legend.RGB.size())
                .map(Legend::colour)
                .toList()
                .equals(Legend.RGB);
    }

    /** Adds the tags that give the bands of a product their colours. */
    static void write(Product product, DirectoryWriter tags) {
        List<Legend> legends = product.header().legends();
        List<Integer> palette = legends.get(0).palette();
        SampleType type = product.header().bands().get(0).type();
        boolean table = !palette.isEmpty() && (type == SampleType.UINT8 || type == SampleType.UINT16);
        boolean rgb = !table && isRgb(legends);
        tags.put(Tag.PHOTOMETRIC, SampleType.UINT16, table ? PALETTE : rgb ? RGB : GREY);
        tags.put(Tag.EXTRA_SAMPLES, SampleType.UINT16, new double[legends.size() - (rgb ? Legend.RGB.size() : 1)]);
        if (table) {
            int size = (int) type.greatest() + 1;
            double[] map = new double[3 * size];
            Arrays.setAll(
                    map,
                    i -> i % size < palette.size()
                            ? 0x101 * (palette.get(i % size) >> (16 - 8 * (i / size)) & 0xff)
                            : 0);
            tags.put(Tag.COLOUR_MAP, SampleType.UINT16, map);
        } else if (!palette.isEmpty()) {
            product.warn("colours-lost", "A GeoTIFF keeps a colour table only with unsigned integers of 8 or 16 bits.");
        }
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
