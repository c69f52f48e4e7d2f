package dev.wold.io.internal;

import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.esri.EsriFormat;
import dev.wold.io.internal.excel.ExcelFormat;
import dev.wold.io.internal.format.Address;
import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.gdal.GdalFormat;
import dev.wold.io.internal.gdal.GdalOutput;
import dev.wold.io.internal.gdal.Signatures;
import dev.wold.io.internal.image.ImageFormat;
import dev.wold.io.internal.image.PgmFormat;
import dev.wold.io.internal.netcdf.NetcdfFormat;
import dev.wold.io.internal.npy.NpyFormat;
import dev.wold.io.internal.text.DelimitedFormat;
import dev.wold.io.internal.tiff.TiffFormat;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Picks a format: by content for reading, by extension for writing. Only the chosen format's classes are loaded. */
public final class Formats {
    private static final int SIGNATURE_BYTES = 256;

    private Formats() {}

    static Format readerFor(Input input, ReadOptions options) throws IOException {
        Optional<String> elsewhere = input.file().flatMap(file -> Signatures.of(new Address(file, List.of())));
        if (elsewhere.isPresent()) {
            return new GdalFormat(elsewhere.get());
        }
        if (input.file().filter(Files::isDirectory).isPresent()) {
            throw new InputException("It is a folder. Name a grid file.");
        }
        if (input.size() == 0) {
            throw new InputException("It is empty. Export it again.");
        }
        Optional<String> named = Signatures.byName(input);
        if (named.isPresent()) {
            return new GdalFormat(named.get());
        }
        String start = input.start(SIGNATURE_BYTES);
        if (start.startsWith("\u0093NUMPY")) {
            return new NpyFormat();
        }
        if (startsWithAny(start, "II*\0", "MM\0*", "II+\0", "MM\0+")) {
            return new TiffFormat();
        }
        if (startsWithAny(start, "CDF\1", "CDF\2", "CDF\5", "\u0089HDF")) {
            return new NetcdfFormat();
        }
        if (startsWithAny(start, "\u0089PNG", "\u00ff\u00d8\u00ff")) {
            return new ImageFormat();
        }
        if (startsWithAny(start, "P5\n", "P5 ", "P5\r", "P5#", "P2\n", "P2 ", "P2\r", "P2#")
                && !FileNames.extension(input.name()).endsWith("sv")) {
            return new PgmFormat();
        }
        Optional<String> foreign = Signatures.byContent(input);
        if (foreign.isPresent()) {
            return new GdalFormat(foreign.get());
        }
        if (start.startsWith("PK\3\4")) {
            return new ExcelFormat();
        }
        refuseOthers(start, FileNames.extension(input.name()));
        if (options.encoding().isEmpty() && Signatures.isBinary(input)) {
            return new GdalFormat("in a binary format");
        }
        return isEsri(start) ? new EsriFormat() : new DelimitedFormat();
    }

    /** Warns of an option that chooses something that the format lacks. */
    static void warnOfIdleChoices(Format format, ReadOptions options, Input input) {
        boolean table = format instanceof DelimitedFormat || format instanceof ExcelFormat;
        if (!table && (options.cellSize().isPresent() || options.like().isPresent())) {
            input.warn("points-unused", "It is a grid and not a table of points, so it keeps its own cells.");
        }
        if (options.variable().isPresent() && !(format instanceof NetcdfFormat || format instanceof GdalFormat)) {
            input.warn(
                    "variable-unused", "It is not NetCDF, so {@variable} chose nothing. For a column, use {@value}.");
        }
        if (options.sheet().isPresent() && !(format instanceof ExcelFormat)) {
            input.warn("sheet-unused", "It is not a workbook, so {@sheet} chose nothing.");
        }
        if (options.value().isPresent() && !table) {
            input.warn("value-unused", "It is not a table, so {@value} chose nothing. Use {@band} or {@variable}.");
        }
    }

    private static boolean startsWithAny(String start, String... signatures) {
        for (String signature : signatures) {
            if (start.startsWith(signature)) {
                return true;
            }
        }
        return false;
    }

    private static void refuseOthers(String start, String extension) {
        String[][] others = {
            {"\037\u008b", "It is packed with gzip. Unpack it first."},
            {"\u00d0\u00cf\021\u00e0", "It is an old or encrypted Excel workbook. Save it as a plain .xlsx or as CSV."},
            {"PAR1", "Parquet is not read. Save it as CSV."},
        };
        for (String[] other : others) {
            if (start.startsWith(other[0])) {
                throw new InputException(other[1]);
            }
        }
        if (List.of("tif", "tiff", "nc", "nc4", "npy", "xlsx", "png", "jpg", "jpeg", "pgm")
                .contains(extension)) {
            throw new InputException(
                    "It does not start as a ." + extension + " file does. Export it again, or correct its extension.");
        }
    }

    /** Looks past a byte-order mark and the zero bytes of UTF-16. */
    private static boolean isEsri(String start) {
        String text = start.replace("\0", "").toLowerCase(Locale.ROOT);
        return text.contains("ncols") && text.contains("nrows") && (text.contains("xllc") || text.contains("cellsize"));
    }

    /** The format that an output's name asks for, if it can hold the product. */
    public static Format.Writable writerFor(String name, Product product) {
        Format.Writable format =
                switch (FileNames.extension(name)) {
                    case "csv", "tsv", "tab", "txt", "dat", "xyz" -> new DelimitedFormat();
                    case "npy" -> new NpyFormat();
                    case "asc" -> new EsriFormat();
                    case "tif", "tiff" -> new TiffFormat();
                    case "nc" -> new NetcdfFormat();
                    case "png" -> new ImageFormat();
                    default ->
                        GdalOutput.of(FileNames.extension(name))
                                .orElseThrow(
                                        () -> new InputException("The name " + name.substring(name.lastIndexOf('/') + 1)
                                                + " gives no format that is written. End it in .csv, .tsv, .txt, .xyz, .tif, .nc, .asc, .npy or .png,"
                                                + " or with GDAL in .zarr, .gpkg, .img, .bsq, .bil, .jp2 or .grd."));
                };
        if (product.quantities().size() > 1 && !format.holdsQuantities()) {
            throw new InputException("Two outputs are both named " + name.substring(name.lastIndexOf('/') + 1)
                    + ". Give each its own name, or let them share a .nc or .tif file.");
        }
        Limits.requireBandsWritten(product.header().bands().size());
        format.check(product);
        warnOfLosses(format, FileNames.extension(name), product);
        return format;
    }

    private static void warnOfLosses(Format.Writable format, String extension, Product product) {
        Product.Origin origin = product.origin();
        if (origin != null
                && origin.source().hasPrivatePlace()
                && !extension.startsWith(origin.source().extension())) {
            product.warn(
                    "place-lost",
                    "Its cells are placed one by one or by control points, which no other format keeps, so the ."
                            + extension + " output has no place. Write ."
                            + origin.source().extension() + " to keep it.");
        }
        if (product.options().cog() && !(format instanceof TiffFormat) && product.content() == Raster.Content.VALUES) {
            product.warn(
                    "cog-unused",
                    "Only a GeoTIFF is cloud-optimised, so {@cog} changed nothing in the ." + extension + " output.");
        }
        boolean typed = format instanceof Format.Streamed || format instanceof EsriFormat;
        if (!typed && product.options().type().isPresent() && product.content() == Raster.Content.VALUES) {
            product.warn(
                    "type-unused",
                    "A ." + extension + " file has no choice of types, so {@type} changed nothing in it.");
        }
    }

    /** The same for an output that is written strip by strip. */
    public static Format.Streamed streamedFor(String name, Product product) {
        if (writerFor(name, product) instanceof Format.Streamed format) {
            return format;
        }
        throw new InputException("A grid this large is written in strips, which ." + FileNames.extension(name)
                + " does not allow. Write .tif, .nc or .npy.");
    }

    /** Writes a file whole or not at all. */
    public static void write(Product product, List<Grid> grids, Path file, List<Path> inputs) {
        Format.Writable format = writerFor(file.toString(), product);
        try (Outputs outputs = Outputs.protecting(inputs)) {
            format.write(product, grids, outputs.stage(file));
            outputs.commit();
        } catch (IOException problem) {
            throw Outputs.failure(file, problem);
        }
    }
}
