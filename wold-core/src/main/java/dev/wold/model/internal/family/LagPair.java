package dev.wold.model.internal.family;

import dev.wold.grid.Lag;
import dev.wold.model.internal.spectrum.Series;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Two different half-plane lags in reading order, as in the parameter {@code name[k,l;m,n]}.
 *
 * @param first the earlier
 * @param second the later
 */
public record LagPair(Lag first, Lag second) {
    private static final Pattern NAME = Pattern.compile("(\\w+)\\[([^;]+);([^;]+)]");

    /** Every pair of some lags. */
    public static List<LagPair> among(List<Lag> lags) {
        return lags.stream()
                .flatMap(first -> lags.stream()
                        .filter(second -> first.compareTo(second) < 0)
                        .map(second -> new LagPair(first, second)))
                .toList();
    }

    /** The pair in a parameter's name, in either order, if that belongs to a series. */
    public static Optional<LagPair> in(String series, String parameter) {
        Matcher name = NAME.matcher(parameter);
        if (!parameter.startsWith(series + "[") || !name.matches()) {
            return Optional.empty();
        }
        return among(Stream.of(name.group(2), name.group(3))
                        .flatMap(lag -> Series.lagOf("", "[" + lag + "]").stream())
                        .filter(Lag::isHalfPlane)
                        .toList())
                .stream()
                .findFirst();
    }

    /** A parameter's name, with its lags in reading order if it has two. */
    public static String ordered(String parameter) {
        String series = parameter.indexOf(';') < 0 ? "" : parameter.substring(0, Math.max(0, parameter.indexOf('[')));
        return series.isEmpty()
                ? parameter
                : in(series, parameter).map(pair -> pair.name(series)).orElse(parameter);
    }

    /** The name of this pair's parameter in a series. */
    public String name(String series) {
        return series + "[" + first + ";" + second + "]";
    }
}
