package dev.wold.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lines, points and bars over two axes, as SVG. Series of the same name share a colour, and one without a name has no key. */
public final class Chart implements Block {
    private static final int WIDTH = 340;
    private static final int HEIGHT = 290;
    private static final int TOP = 8;
    private static final int RIGHT = WIDTH - 12;
    private static final int BOTTOM = HEIGHT - 38;
    private static final int COLOURS = 6;
    private static final int MOST_POINTS = 2_000;
    private static final int LETTERS_ACROSS = 28;
    private static final int LONGEST_NAME = 16;
    private static final double PADDING = 0.04;
    private static final double LETTER_WIDTH = 8;

    private final String title;
    private final Scale across;
    private final Scale up;
    private final List<Series> series = new ArrayList<>();
    private String note = "";

    private enum Style {
        LINE,
        POINTS,
        BARS,
        BAND,
        GUIDE
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Series(Style style, String name, double[] x, double[] y) {}

    public Chart(String title, String xLabel, String yLabel) {
        this.title = title;
        this.across = new Scale(xLabel);
        this.up = new Scale(yLabel);
    }

    public Chart line(String name, double[] x, double[] y) {
        return add(Style.LINE, name, x, y);
    }

    public Chart points(String name, double[] x, double[] y) {
        return add(Style.POINTS, name, x, y);
    }

    /** Bars from 0 about evenly spaced centres, as in a histogram. */
    public Chart bars(String name, double[] centres, double[] heights) {
        return add(Style.BARS, name, centres, heights);
    }

    /** The area between two lines. */
    public Chart band(String name, double[] x, double[] lower, double[] upper) {
        int[] known = IntStream.range(0, x.length)
                .filter(i -> Double.isFinite(lower[i] + upper[i]))
                .toArray();
        double[][] outline = new double[2][2 * known.length];
        for (int i = 0, back = 2 * known.length - 1; i < known.length; i++, back--) {
            outline[0][i] = x[known[i]];
            outline[0][back] = x[known[i]];
            outline[1][i] = lower[known[i]];
            outline[1][back] = upper[known[i]];
        }
        return add(Style.BAND, name, outline[0], outline[1]);
    }

    /** A dashed line that shows what to expect. */
    public Chart guide(String name, double[] x, double[] y) {
        return add(Style.GUIDE, name, x, y);
    }

    private Chart add(Style style, String name, double[] x, double[] y) {
        series.add(new Series(style, name, x, y));
        return this;
    }

    /** Starts the upright axis at 0. */
    public Chart fromZero() {
        up.include(0);
        return this;
    }

    public Chart logX() {
        across.logarithmic = true;
        return this;
    }

    public Chart logY() {
        up.logarithmic = true;
        return this;
    }

    /** Marks the axis across with some of these names, in place of numbers. The places must rise. */
    public Chart namesAcross(double[] places, List<String> names) {
        int letters = names.stream().mapToInt(String::length).max().orElse(1);
        double room = (places[places.length - 1] - places[0]) * (Math.min(letters, LONGEST_NAME) + 2) / LETTERS_ACROSS;
        double previous = Double.NEGATIVE_INFINITY;
        int last = places.length - 1;
        for (int i = 0; i <= last; i++) {
            if (i == last || (places[i] - previous > room && places[last] - places[i] > room)) {
                String name = names.get(i);
                across.named.add(new Ticks.Tick(
                        places[i], name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME - 1) + "…" : name));
                previous = places[i];
            }
        }
        return this;
    }

    /** Sets a sentence below the chart. */
    public Chart note(String sentence) {
        note = sentence;
        return this;
    }

    /** An axis: the range of its data, and the pixels that it runs between. */
    private static final class Scale {
        final String label;
        final List<Ticks.Tick> named = new ArrayList<>();
        boolean logarithmic;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        double from;
        double to;

        Scale(String label) {
            this.label = label;
        }

        double position(double value) {
            return logarithmic ? Math.log10(value) : value;
        }

        void include(double value) {
            if (Double.isFinite(position(value))) {
                least = Math.min(least, position(value));
                greatest = Math.max(greatest, position(value));
            }
        }

        double padding() {
            return greatest > least ? PADDING * (greatest - least) : 1 + PADDING * Math.abs(least);
        }

        List<Ticks.Tick> ticks() {
            if (least > greatest || !named.isEmpty()) {
                return least > greatest ? List.of() : named;
            }
            return logarithmic
                    ? Ticks.powersOfTen(least - padding(), greatest + padding())
                    : Ticks.between(least - padding(), greatest + padding());
        }

        double pixel(double position) {
            double share = (position - least + padding()) / (greatest - least + 2 * padding());
            return Math.rint(10 * (from + share * (to - from))) / 10;
        }

        double place(double value) {
            return pixel(position(value));
        }
    }

    @Override
    public void write(Html html) {
        for (Series one : series) {
            for (int i = 0; i < one.x().length; i++) {
                across.include(one.x()[i] - halfWidth(one));
                across.include(one.x()[i] + halfWidth(one));
                up.include(one.y()[i]);
            }
            up.include(one.style() == Style.BARS ? 0 : Double.NaN);
        }
        html.raw("<figure class=\"chart\">").element("figcaption", title);
        html.raw("<svg viewBox=\"0 0 " + WIDTH + " " + HEIGHT + "\" role=\"img\" aria-label=\"");
        html.text(title).raw("\">");
        writeAxes(html);
        List<String> names = new ArrayList<>();
        for (Series one : series) {
            if (one.style() != Style.GUIDE && !names.contains(one.name())) {
                names.add(one.name());
            }
            html.raw("<path class=\"" + classes(one, names) + "\" d=\"" + path(one) + "\"/>");
        }
        html.raw("</svg><p class=\"key\">");
        List<String> listed = new ArrayList<>(List.of(""));
        for (Series one : series) {
            if (!listed.contains(one.name())) {
                listed.add(one.name());
                html.element("span class=\"" + classes(one, names) + "\"", one.name());
            }
        }
        html.raw("</p>");
        if (!note.isEmpty()) {
            html.element("p class=\"note\"", note);
        }
        html.raw("</figure>");
    }

    private static String classes(Series one, List<String> names) {
        return Numbers.text(one.style()) + " c" + names.indexOf(one.name()) % COLOURS;
    }

    private static double halfWidth(Series one) {
        return one.style() != Style.BARS ? 0 : one.x().length > 1 ? 0.46 * (one.x()[1] - one.x()[0]) : 0.5;
    }

    private void writeAxes(Html html) {
        int letters = 0;
        for (Ticks.Tick tick : up.ticks()) {
            letters = Math.max(letters, tick.label().length());
        }
        double left = 24 + LETTER_WIDTH * letters;
        across.from = left;
        across.to = RIGHT;
        up.from = BOTTOM;
        up.to = TOP;
        StringBuilder rules = new StringBuilder();
        for (Ticks.Tick tick : up.ticks()) {
            double y = up.pixel(tick.value());
            rules.append("M" + left + " " + y + "H" + RIGHT);
            html.element("text class=\"end\" x=\"" + (left - 5) + "\" y=\"" + y + "\" dy=\"4\"", tick.label());
        }
        for (Ticks.Tick tick : across.ticks()) {
            double x = across.pixel(tick.value());
            rules.append("M" + x + " " + TOP + "V" + BOTTOM);
            // A name at the right end is moved in, so that it stays within the figure.
            double middle = Math.min(
                    x,
                    WIDTH
                            - (across.named.isEmpty()
                                    ? 0
                                    : 0.45 * LETTER_WIDTH * tick.label().length()));
            html.element("text x=\"" + Math.rint(middle) + "\" y=\"" + (BOTTOM + 15) + "\"", tick.label());
        }
        html.raw("<path class=\"rules\" d=\"" + rules + "\"/>");
        html.raw("<path class=\"axes\" d=\"M" + left + " " + TOP + "V" + BOTTOM + "H" + RIGHT + "\"/>");
        html.element("text x=\"" + (left + RIGHT) / 2 + "\" y=\"" + (HEIGHT - 5) + "\"", across.label);
        html.element("text transform=\"translate(11 " + (TOP + BOTTOM) / 2 + ")rotate(-90)\"", up.label);
    }

    private String path(Series one) {
        StringBuilder path = new StringBuilder();
        boolean joined = false;
        for (int i = 0; i < one.x().length; i += one.x().length / MOST_POINTS + 1) {
            double x = across.place(one.x()[i] - halfWidth(one));
            double y = up.place(one.y()[i]);
            if (!Double.isFinite(x + y)) {
                joined = false;
                continue;
            }
            path.append(joined ? 'L' : 'M').append(x).append(' ').append(y);
            if (one.style() == Style.BARS) {
                path.append('H').append(across.place(one.x()[i] + halfWidth(one)));
                path.append('V').append(up.logarithmic ? BOTTOM : up.pixel(0));
                path.append('H').append(x).append('Z');
            } else if (one.style() == Style.POINTS) {
                path.append("h0");
            } else {
                joined = true;
            }
        }
        return path.toString();
    }
}
