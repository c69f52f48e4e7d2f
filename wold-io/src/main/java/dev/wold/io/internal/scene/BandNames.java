package dev.wold.io.internal.scene;

import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.time.Dates;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the names of bands without dates say of them: that they are steps, levels, or unlike quantities. */
final class BandNames {
    private static final String NUMBER = "-?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?";
    /** A position on an axis, as {@code depth=60}, or a length or pressure, as {@code 850 hPa}. */
    private static final Pattern LEVEL =
            Pattern.compile("\\D*?(?:(?<==)(" + NUMBER + ")|(" + NUMBER + ") ?(?:[ck]?m|ft|h?Pa|mb|[md]bar))");
    /** Sensors number their spectral bands, as in {@code B8A}, {@code SR_B4}, {@code sur_refl_b01} and {@code 665 nm}. */
    private static final Pattern SPECTRAL = Pattern.compile("(?i)(.*[_. ])?b\\d+a?|.*\\d ?(nm|[uµ]m)\\W*");

    private BandNames() {}

    /** Whether the names differ by more than a count, as {@code red} and {@code nir} do. */
    static boolean areUnlike(List<Legend> bands) {
        List<String> names = bands.stream().map(Legend::name).toList();
        return bands.stream().allMatch(band -> band.date().isEmpty())
                && !names.contains("")
                && names.stream().distinct().count() == names.size()
                && !names.stream().allMatch(Dates::isMonth)
                && (kinds(names) > 1 || names.stream().allMatch(SPECTRAL.asMatchPredicate()));
    }

    private static long kinds(List<String> names) {
        return names.stream()
                .map(name -> name.replaceAll(NUMBER, ""))
                .distinct()
                .count();
    }

    /** The position of each band on one axis, such as its depth. Empty unless all have one of their own. */
    static List<Double> levels(List<Legend> bands) {
        List<String> names = bands.stream().map(Legend::name).toList();
        List<Double> levels = names.stream()
                .map(LEVEL::matcher)
                .filter(Matcher::matches)
                .map(found -> Decimals.parse(found.group(found.group(1) == null ? 2 : 1)))
                .filter(Double::isFinite)
                .distinct()
                .toList();
        return levels.size() == names.size() && kinds(names) == 1 ? levels : List.of();
    }

    /** Whether levels follow one another at one step, to within the rounding of single precision. */
    static boolean areEven(List<Double> levels) {
        return IntStream.range(2, levels.size()).allMatch(i -> {
            double step = levels.get(1) - levels.get(0);
            return Math.abs(levels.get(i) - levels.get(i - 1) - step) < 1e-3 * Math.abs(step);
        });
    }
}
