package dev.wold.io.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Quantity;
import dev.wold.predict.Prediction;
import java.nio.file.Path;
import java.util.function.Function;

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

    private static Quantity end(String name, double level) {
        String percent = Decimals.format(Math.rint(1e8 * level) / 1e6);
        return Quantity.of(Raster.Content.VALUES, name, name + " end of the " + percent + "% interval of");
    }

    /** This kind, to be written to a file. */
    public Request to(Path file) {
        return new Request(this, file);
    }

    /** A kind and its file. Kinds that name the same file share it, in the order in which they are asked for. */
    public record Request(OutputKind kind, Path file) {}
}
