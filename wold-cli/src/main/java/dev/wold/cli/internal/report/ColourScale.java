package dev.wold.cli.internal.report;

import dev.wold.grid.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/**
 * Colours for a range of values, with their legend. Lightness changes steadily along each, so that a map reads in grey
 * and to the colour-blind. A few outliers do not set the range: they take the colour of its end.
 */
public final class ColourScale {
    /** One entry of a picture's palette is kept for gaps. */
    static final int LEVELS = 255;

    private static final int[] VIRIDIS = {
        0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
    };
    private static final int[] MAGMA_REVERSED = {
        0xfdfaf0, 0xfec287, 0xfb8761, 0xe55064, 0xb5367a, 0x812581, 0x4f127b, 0x1c1044
    };
    private static final int[] BLUE_TO_RED = {0x1b4a86, 0x4f8cc0, 0xabcbe3, 0xf7f6f4, 0xf0b9a0, 0xd0664e, 0x8c1a26};
    private static final int SAMPLE = 4_000;
    private static final double TAIL = 0.005;
    /** Extremes further than this share of the bulk's range beyond it are outliers. */
    private static final double SLACK = 0.25;

    private final int[] anchors;
    private final double low;
    private final double high;
    private final Range range;
    private final boolean logarithmic;

    private ColourScale(int[] anchors, double low, double high, Range range, boolean logarithmic) {
        boolean flat = !(high - low > 1e-12 * Math.abs(low));
        double margin = low == 0 ? 1 : 0.1 * Math.abs(low);
        this.anchors = anchors;
        this.low = flat && low != 0 ? low - margin : low;
        this.high = flat ? high + margin : high;
        this.range = range;
        this.logarithmic = logarithmic;
    }

    /** A scale that the grids share. */
    public static ColourScale of(Grid... grids) {
        Range range = Range.of(grids, false);
        return new ColourScale(VIRIDIS, range.low(), range.high(), range, false);
    }

    /** The same by powers of ten, for positive values such as a spectrum. */
    public static ColourScale logarithmic(Grid... grids) {
        Range range = Range.of(grids, true);
        return new ColourScale(VIRIDIS, range.low(), range.high(), range, true);
    }

    /** From pale at 0 to dark, for sizes such as standard errors. */
    public static ColourScale fromZero(Grid... grids) {
        Range range = Range.of(grids, false);
        return new ColourScale(MAGMA_REVERSED, 0, range.high() > 0 ? range.high() : range.greatest(), range, false);
    }

    /** Blue below 0 and red above, for residuals and correlations. */
    public static ColourScale aboutZero(Grid... grids) {
        Range range = Range.of(grids, false);
        double reach = Math.max(-range.low(), range.high());
        reach = reach > 0 ? reach : 1;
        return new ColourScale(BLUE_TO_RED, -reach, reach, range, false);
    }

    /** The extremes, and the same without outliers. */
    private record Range(double least, double greatest, double low, double high) {
        static Range of(Grid[] grids, boolean logarithmic) {
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            double[] sample = new double[grids.length * SAMPLE];
            int count = 0;
            for (Grid grid : grids) {
                int stride = grid.observed() / SAMPLE + 1;
                int seen = 0;
                for (double value : grid.toArray()) {
                    if (logarithmic ? value > 0 : !Double.isNaN(value)) {
                        least = Math.min(least, value);
                        greatest = Math.max(greatest, value);
                        // Zeros are left out, for a map of standard errors may hold little else.
                        if (seen++ % stride == 0 && value != 0) {
                            sample[count++] = logarithmic ? Math.log10(value) : value;
                        }
                    }
                }
            }
            if (least > greatest) {
                return new Range(0, 0, 0, 0);
            }
            return logarithmic
                    ? trimmed(Math.log10(least), Math.log10(greatest), Arrays.copyOf(sample, count))
                    : trimmed(least, greatest, Arrays.copyOf(sample, count));
        }

        private static Range trimmed(double least, double greatest, double[] sample) {
            Arrays.sort(sample);
            int tail = (int) (TAIL * sample.length);
            if (tail == 0 || sample[tail] == sample[sample.length - 1 - tail]) {
                return new Range(least, greatest, least, greatest);
            }
            double low = sample[tail];
            double high = sample[sample.length - 1 - tail];
            double slack = SLACK * (high - low);
            return new Range(
                    least, greatest, least < low - slack ? low : least, greatest > high + slack ? high : greatest);
        }
    }

    boolean logarithmic() {
        return logarithmic;
    }

    /** The length of the scale, in powers of ten if it is logarithmic. */
    double span() {
        return high - low;
    }

    /** Where a value lies along the scale's own axis. */
    double position(double value) {
        return logarithmic ? Math.log10(Math.max(value, Double.MIN_NORMAL)) : value;
    }

    /** The entries of values in a picture's palette: 0 for a gap, or else from 1 to {@link #LEVELS}. */
    byte[] levels(double[] values) {
        byte[] levels = new byte[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            double level = LEVELS * (position(values[cell]) - low) / (high - low);
            levels[cell] = (byte) (Double.isNaN(level) ? 0 : 1 + Math.max(0, Math.min(LEVELS - 1, (int) level)));
        }
        return levels;
    }

    /** The scale's ends, and whether values lie beyond each. */
    List<Object> ends() {
        return List.of(low, high, range.least() < low, range.greatest() > high);
    }

    /** The colours that the scale runs through, as CSS lists them. */
    String anchors() {
        StringJoiner list = new StringJoiner(",");
        for (int anchor : anchors) {
            list.add("#" + Integer.toHexString(0x1000000 | anchor).substring(1));
        }
        return list.toString();
    }

    /** A level's colour as {@code 0xRRGGBB}. */
    int colour(int level) {
        double at = (level + 0.5) / LEVELS * (anchors.length - 1);
        int below = (int) at;
        int colour = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = (anchors[below] >> shift) & 0xff;
            int to = (anchors[below + 1] >> shift) & 0xff;
            colour |= (int) Math.round(from + (at - below) * (to - from)) << shift;
        }
        return colour;
    }

    /** Writes the bar with its ticks. An end is pointed where values lie beyond it. */
    void writeLegend(Html html, String unit, String blank) {
        html.raw("<div class=\"legend\"><div class=\"scale\"><div class=\"ramp")
                .raw(range.least() < low ? " below" : "")
                .raw(range.greatest() > high ? " above" : "")
                .raw("\" style=\"background:linear-gradient(90deg," + anchors() + ")\"></div>");
        for (Ticks.Tick tick : logarithmic ? Ticks.powersOfTen(low, high) : Ticks.between(low, high)) {
            html.element("span style=\"--at:" + Html.percent((tick.value() - low) / span()) + "\"", tick.label());
        }
        html.element("em", unit).raw("</div>");
        if (!blank.isEmpty()) {
            html.element("span class=\"gap\"", blank);
        }
        html.raw("</div>");
    }
}
