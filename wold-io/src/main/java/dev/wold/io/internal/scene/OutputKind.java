package dev.wold.io.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Quantity;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Sink;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * A grid of a prediction that can be written. A new kind needs only a factory here.
 *
 * @param quantity what a file says that it is
 * @param grid takes it from the prediction of a layer, or of a strip of one
 */
public record OutputKind(Quantity quantity, Function<Prediction, Grid> grid) {
    /** The predicted values. */
    public static final OutputKind VALUES = new OutputKind(Quantity.VALUES, Prediction::values);

    /** Their standard errors. */
    public static final OutputKind ERRORS = new OutputKind(Quantity.ERRORS, Prediction::standardErrors);

    /** The lower ends of intervals at a level. */
    public static OutputKind lower(double level) {
        return new OutputKind(end("lower", level), prediction -> prediction.lower(level));
    }

    /** The upper ends. */
    public static OutputKind upper(double level) {
        return new OutputKind(end("upper", level), prediction -> prediction.upper(level));
    }

    /** The chance of a value above a limit. */
    public static OutputKind chanceAbove(double limit) {
        Sink.requireLimit(limit);
        return new OutputKind(Quantity.chanceAbove(limit), prediction -> prediction.chanceAbove(limit));
    }

    /** A number of members, unless it is one that cannot be drawn. */
    public static int requireMembers(int count) {
        Sink.requireMembers(count);
        return count;
    }

    /** The members of an ensemble, given the seed for each strip. They share their work, so each strip must go to all in turn. */
    public static List<OutputKind> members(int count, ToLongFunction<Prediction> seed) {
        Map<Prediction, IntFunction<Grid>> current = new HashMap<>();
        return IntStream.range(0, count)
                .mapToObj(member -> new OutputKind(Quantity.VALUES, strip -> {
                    Grid drawn = current.computeIfAbsent(strip, own -> own.members(count, seed.applyAsLong(own)))
                            .apply(member);
                    if (member == count - 1) {
                        current.clear();
                    }
                    return drawn;
                }))
                .toList();
    }

    private static Quantity end(String name, double level) {
        String percent = Decimals.format(Math.rint(1e8 * level) / 1e6);
        return Quantity.of(Raster.Content.VALUES, name, name + " end of the " + percent + "% interval of");
    }

    /** This kind, to be written to a file. */
    public OutputRequest to(Path file) {
        return new OutputRequest(this, file);
    }
}
