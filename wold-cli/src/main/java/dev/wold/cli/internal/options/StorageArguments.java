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
                    "float32, float64, or keep, which rounds, clamps and packs values as the input did. Default: floating point.")
    private WriteOptions.@Nullable Type type;

    @Option(
            names = "--compress",
            paramLabel = "METHOD",
            description =
                    "deflate, zstd or none. Default: deflate for GeoTIFF, and for NetCDF if the input is of version 4.")
    private WriteOptions.@Nullable Compression compress;

    @Option(names = "--carry", description = "Keep a NetCDF file's other variables, or a long table's other columns.")
    private boolean carry;

    @Option(names = "--cog", description = "Make GeoTIFF outputs cloud-optimised, with overviews.")
    private boolean cog;

    /** What the user chose. */
    public WriteOptions options() {
        WriteOptions options = WriteOptions.defaults().withCarry(carry).withCog(cog);
        options = type == null ? options : options.withType(type);
        return compress == null ? options : options.withCompress(compress);
    }
}
