package dev.wold.cli.internal.report;

import dev.wold.grid.Grid;
import dev.wold.io.internal.json.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Colours for a range of values, with their legend. Lightness changes steadily along each, so that a map reads in grey
 * and to the colour-blind. A few outliers do not set the range: they take the colour of its end.
 */
public final class ColourScale {
    /** Two entries of a picture's palette are kept: the first for gaps, and the last for cells outside what is shown. */
    static final int LEVELS = 254;

    /** The numbers behind a map resolve at least so many steps along its scale. */
    private static final double STEPS = 10_000;
    /** From dark through blue to pale, and back through red. */
    private static final int[] CYCLE = {0x3b2a6b, 0x2f6db5, 0x7cc4d6, 0xeef0d5, 0xf0b45a, 0xcf5a3c, 0x8c2a5c, 0x3b2a6b};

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
    /** The classes in ascending order, each with the anchor at its place; none on a scale of numbers. */
    private double[] codes = new double[0];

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

    /** Round a circle, for angles from the start of a turn. */
    static ColourScale circular(double start, double period) {
        return new ColourScale(CYCLE, start, start + period, new Range(start, start, start, start), false);
    }

    /** A colour for each class, from a file's colour table if it has one. */
    static ColourScale ofClasses(SortedSet<Double> classes, List<Integer> palette) {
        double[] codes = classes.stream().mapToDouble(code -> code).toArray();
        ColourScale scale = new ColourScale(Swatches.of(codes, palette), 0, 1, new Range(0, 0, 0, 0), false);
        scale.codes = codes;
        return scale;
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

    /** The power of ten to which the numbers behind a map are rounded. */
    int exponent() {
        boolean whole = codes.length > 0 && Arrays.stream(codes).allMatch(code -> code == Math.rint(code));
        return whole ? 0 : (int) Math.floor(Math.log10((high - low) / STEPS));
    }

    /** Where a value lies along the scale's own axis. */
    double position(double value) {
        return logarithmic ? Math.log10(Math.max(value, Double.MIN_NORMAL)) : value;
    }

    /** The entries of values in a picture's palette: 0 for a gap, or else from 1 to {@link #LEVELS}. */
    byte[] levels(double[] values) {
        byte[] levels = new byte[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            double level = codes.length > 0 && !Double.isNaN(values[cell])
                    ? Arrays.binarySearch(codes, values[cell] + 0.0) % LEVELS
                    : LEVELS * (position(values[cell]) - low) / (high - low);
            levels[cell] = (byte) (Double.isNaN(level) ? 0 : 1 + Math.max(0, Math.min(LEVELS - 1, (int) level)));
        }
        return levels;
    }

    /** What the script needs to paint by it. */
    Map<String, Object> json() {
        Map<String, Object> json = Json.object("colours", anchors(), "low", low, "high", high);
        json.put("below", range.least() < low);
        json.put("above", range.greatest() > high);
        json.put("circular", circular());
        json.put("codes", Arrays.stream(codes).boxed().toList());
        return json;
    }

    private boolean circular() {
        return Arrays.equals(anchors, CYCLE);
    }

    /** The colours that the scale runs through, as CSS lists them. */
    private String anchors() {
        return Arrays.stream(anchors).mapToObj(ColourScale::css).collect(Collectors.joining(","));
    }

    private static String css(int colour) {
        return "#" + Integer.toHexString(0x1000000 | colour).substring(1);
    }

    /** A level's colour as {@code 0xRRGGBB}. */
    int colour(int level) {
        if (codes.length > 0) {
            return anchors[level % anchors.length];
        }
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

    /** Writes the swatches of classes, or else the bar with its ticks. An end is pointed where values lie beyond it. */
    void writeLegend(Html html, String unit) {
        html.raw("<div class=\"swatches\"" + (codes.length > 0 ? ">" : " hidden>"));
        for (int i = 0; i < codes.length; i++) {
            html.element("span style=\"--colour:" + css(anchors[i]) + "\"", Numbers.rounded(codes[i], 15));
        }
        html.raw("</div><div class=\"scale\"" + (codes.length > 0 ? " hidden>" : ">") + "<div class=\"ramp")
                .raw(range.least() < low ? " below" : "")
                .raw(range.greatest() > high ? " above" : "")
                .raw("\" style=\"background:linear-gradient(90deg," + anchors() + ")\"></div>");
        for (Ticks.Tick tick : ticks()) {
            html.element("span style=\"--at:" + Html.percent((tick.value() - low) / (high - low)) + "\"", tick.label());
        }
        html.element("em", unit).raw("</div>");
    }

    private List<Ticks.Tick> ticks() {
        if (circular()) {
            return IntStream.rangeClosed(0, 4)
                    .mapToDouble(quarter -> low + quarter * (high - low) / 4)
                    .mapToObj(angle -> new Ticks.Tick(angle, Numbers.rounded(angle, 3)))
                    .toList();
        }
        return logarithmic ? Ticks.powersOfTen(low, high) : Ticks.between(low, high);
    }
}
