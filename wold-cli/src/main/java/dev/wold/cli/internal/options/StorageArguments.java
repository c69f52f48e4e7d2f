package dev.wold.cli.internal.options;

import dev.wold.cli.internal.shell.Heading;
import dev.wold.io.WriteOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose how a grid is stored in its file. */
@Heading(PredictionOutputs.HEADING)
public final class StorageArguments {
    @Option(
            names = "--type",
            paramLabel = "TYPE",
            description =
                    "The type of the values; keep rounds, clamps and packs them as the input's. Default: floating point.")
    private WriteOptions.@Nullable Type type;

    @Option(
            names = "--compress",
            paramLabel = "METHOD",
            description =
                    "How a GeoTIFF or NetCDF file is compressed. Default: deflate, but NetCDF only if the input is of version 4.")
    private WriteOptions.@Nullable Compression compress;

    @Option(names = "--carry", description = "Keep a NetCDF file's other variables, or a long table's other columns.")
    private boolean carry;

    /** What the user chose. */
    public WriteOptions options() {
        WriteOptions options = WriteOptions.defaults().withCarry(carry);
        options = type == null ? options : options.withType(type);
        return compress == null ? options : options.withCompress(compress);
    }
}
