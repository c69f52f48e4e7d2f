package dev.wold.cli.internal.report;

import java.util.List;
import java.util.stream.IntStream;

/** Colours for classes, which have no order. */
final class Swatches {
    /** Those of Masataka Okabe and Kei Ito, which the colour-blind can tell apart. */
    private static final int[] FIRST = {0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xf0e442, 0x56b4e9, 0xd55e00};
    /** Hues this share of a turn apart never repeat, and neighbours are unlike. */
    private static final double GOLDEN = 0.381966;

    private Swatches() {}

    /** The colour of each code as {@code 0xRRGGBB}: from a file's colour table, where that has one. */
    static int[] of(double[] codes, List<Integer> palette) {
        return IntStream.range(0, codes.length)
                .map(i -> codes[i] == Math.rint(codes[i]) && codes[i] >= 0 && codes[i] < palette.size()
                        ? palette.get((int) codes[i]) & 0xffffff
                        : i < FIRST.length ? FIRST[i] : further(i))
                .toArray();
    }

    private static int further(int number) {
        double lightness = 80 + 50 * (number % 3);
        int colour = 0;
        for (int channel = 0; channel < 3; channel++) {
            colour = colour << 8 | (int) (lightness + 70 * Math.cos(2 * Math.PI * (GOLDEN * number + channel / 3.0)));
        }
        return colour;
    }
}
