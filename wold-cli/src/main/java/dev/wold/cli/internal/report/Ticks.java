package dev.wold.cli.internal.report;

import java.util.ArrayList;
import java.util.List;

/** Round numbers to mark along a scale. */
final class Ticks {
    private static final int WANTED = 5;
    /** What the shortest colour bar has room for, with a space after each label. */
    private static final int MOST_LETTERS = 26;

    private static final int MOST_DIGITS = 15;

    private Ticks() {}

    record Tick(double value, String label) {}

    /** Multiples of 1, 2 or 5 times a power of ten, fewer of them where their labels are long. */
    static List<Tick> between(double low, double high) {
        List<Tick> ticks = between(low, high, WANTED);
        for (int wanted = WANTED - 1; wanted > 0 && letters(ticks) > MOST_LETTERS; wanted--) {
            ticks = between(low, high, wanted);
        }
        return ticks;
    }

    private static int letters(List<Tick> ticks) {
        return ticks.size()
                * ticks.stream()
                        .mapToInt(tick -> tick.label().length() + 1)
                        .max()
                        .orElse(0);
    }

    private static List<Tick> between(double low, double high, int wanted) {
        double rough = (high - low) / wanted;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * (rough > 7 * power ? 10 : rough > 3 * power ? 5 : rough > 1.4 * power ? 2 : 1);
        double size = Math.max(Math.abs(low), Math.abs(high));
        int digits = (int) Math.min(MOST_DIGITS, Math.log10(size / step) + 2);
        List<Tick> ticks = new ArrayList<>();
        for (int i = 0; i <= 2 * wanted; i++) {
            double value = (Math.ceil(low / step) + i) * step;
            if (value <= high) {
                ticks.add(new Tick(value, Numbers.rounded(value, digits)));
            }
        }
        return ticks;
    }

    /** Powers of ten, placed by their exponents; a short scale also has their doubles and quintuples. */
    static List<Tick> powersOfTen(double low, double high) {
        int step = (int) Math.max(1, Math.ceil((high - low) / WANTED));
        int[] multiples = high - low < 2 ? new int[] {1, 2, 5} : new int[] {1};
        List<Tick> ticks = new ArrayList<>();
        for (int exponent = step * (int) Math.floor(low / step); exponent <= high; exponent += step) {
            for (int multiple : multiples) {
                double at = exponent + Math.log10(multiple);
                if (at >= low && at <= high) {
                    boolean plain = Math.abs(exponent) < 4;
                    ticks.add(new Tick(at, plain ? Numbers.rounded(Math.pow(10, at), 1) : multiple + "e" + exponent));
                }
            }
        }
        if (ticks.size() < 2) {
            ticks.clear();
            for (Tick tick : between(Math.pow(10, low), Math.pow(10, high))) {
                ticks.add(new Tick(Math.log10(tick.value()), tick.label()));
            }
        }
        return ticks;
    }
}
