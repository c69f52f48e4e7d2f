package dev.wold.io.internal.crs;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What tells apart two systems that cannot be converted, such as two rotated poles or two geostationary satellites.
 *
 * @param notation what it was read from, as only those of one notation can be compared; empty if nothing is known
 * @param kind the name of its projection
 * @param numbers its parameters other than 0, in the order of their names
 */
public record Signature(String notation, String kind, List<Double> numbers) {
    /** That of a system about which nothing is known. */
    public static final Signature NONE = new Signature("", "", List.of());

    /** Attributes are often kept in single precision. */
    private static final double ROUNDING = 1e-6;

    /** A signature of parameters, of which those that are 0 may as well have been left out. */
    public static Signature of(String notation, String kind, Stream<Double> parameters) {
        return new Signature(
                notation, kind, parameters.filter(value -> value != 0).toList());
    }

    /** Whether the two are known to be one system. */
    public boolean agrees(Signature other) {
        return !notation.isEmpty()
                && notation.equals(other.notation)
                && kind.equals(other.kind)
                && numbers.size() == other.numbers.size()
                && IntStream.range(0, numbers.size())
                        .allMatch(i ->
                                Math.abs(numbers.get(i) - other.numbers.get(i)) <= ROUNDING * Math.abs(numbers.get(i)));
    }

    /** Whether they are known to be two. Dialects of well-known text differ in a projection's name and parameters. */
    public boolean contradicts(Signature other) {
        return !notation.isEmpty()
                && notation.equals(other.notation)
                && !agrees(other)
                && (kind.equals(other.kind) || !notation.equals(WktReader.NOTATION));
    }
}
