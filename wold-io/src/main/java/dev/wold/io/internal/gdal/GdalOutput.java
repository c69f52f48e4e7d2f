package dev.wold.io.internal.gdal;

import dev.wold.grid.Georeference;
import dev.wold.io.ReadOptions;
import dev.wold.io.WriteOptions;
import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Quantity;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Storage;
import dev.wold.io.internal.netcdf.NetcdfFormat;
import dev.wold.io.internal.tiff.TiffFormat;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A format that GDAL writes, from a GeoTIFF or NetCDF file that wold wrote first.
 *
 * @param title what users call it
 * @param driver what GDAL calls it
 * @param holds what it can store
 * @param settings GDAL's options for creating it
 */
public record GdalOutput(String title, String driver, Holds holds, List<String> settings) implements Format.Streamed {
    /** A gap in single precision, for the formats and programs that take no NaN. */
    private static final double MARKER = -Float.MAX_VALUE;

    /** In cells, how far a corner may move, as it does where a header has few digits. */
    private static final double MOVED = 0.01;

    /** What a format can store. */
    enum Holds {
        /** All that NetCDF does. */
        VARIABLES,
        /** Bands of any type. */
        BANDS,
        /** Bands of integers. */
        INTEGERS,
        /** One band of any type. */
        ONE_BAND,
        /** One band in single precision, which must have a place. */
        ONE_MAP
    }

    /** The format of an extension, if GDAL writes it for wold. */
    public static Optional<GdalOutput> of(String extension) {
        return Optional.ofNullable(
                switch (extension) {
                    case "zarr" -> new GdalOutput("Zarr", "Zarr", Holds.VARIABLES, List.of("ARRAY:COMPRESS=ZLIB"));
                    case "gpkg" -> new GdalOutput("A GeoPackage", "GPKG", Holds.ONE_MAP, List.of());
                    case "img" -> new GdalOutput("Erdas Imagine", "HFA", Holds.BANDS, List.of());
                    case "bsq", "envi" -> new GdalOutput("ENVI", "ENVI", Holds.BANDS, List.of("INTERLEAVE=BSQ"));
                    case "bil" -> new GdalOutput("ENVI", "ENVI", Holds.BANDS, List.of("INTERLEAVE=BIL"));
                    case "jp2" ->
                        new GdalOutput(
                                "JPEG 2000",
                                "JP2OpenJPEG",
                                Holds.INTEGERS,
                                List.of("REVERSIBLE=YES", "QUALITY=100", "YCC=NO"));
                    case "grd" -> new GdalOutput("A Surfer grid", "GS7BG", Holds.ONE_BAND, List.of());
                    default -> null;
                });
    }

    private Format.Streamed draft() {
        return holds == Holds.VARIABLES ? NetcdfFormat.topDown() : new TiffFormat();
    }

    private Programs programs() throws IOException {
        return new Programs(title + " is written");
    }

    @Override
    public Source open(Input input, ReadOptions options) throws IOException {
        return new GdalFormat(title).open(input, options);
    }

    @Override
    public boolean holdsQuantities() {
        return holds == Holds.VARIABLES;
    }

    @Override
    public void check(Product product) {
        draft().check(product);
        if (holds == Holds.ONE_BAND || holds == Holds.ONE_MAP) {
            product.requireOneBand(title);
        }
        Georeference place = product.header().place();
        if (holds == Holds.ONE_MAP
                && (place == null
                        || place.transform()[2] != 0
                        || place.transform()[4] != 0
                        || place.transform()[5] > 0)) {
            throw new InputException(
                    title + " holds only a grid that has coordinates and is north up. Write .tif instead.");
        }
        if (holds == Holds.INTEGERS && storage(product).get(0).type().floating()) {
            throw new InputException(title + " holds only integers. Use {@type keep} on an input that has them, and"
                    + " write standard errors as .tif.");
        }
        // The work must not be spent before it turns out that GDAL, or its driver, is missing.
        try (Programs programs = programs()) {
            programs.run("gdal_translate", List.of("--format", driver));
        } catch (IOException problem) {
            throw new InputException(
                    title + " cannot be written by this GDAL: " + problem.getMessage() + ". Write .tif or .nc instead.",
                    problem);
        }
    }

    /** Few of these formats keep a scale and offset, so real values are stored unless integers are asked for. */
    @Override
    public List<Storage> storage(Product product) {
        if (holds == Holds.VARIABLES) {
            return draft().storage(product);
        }
        List<Storage> bands = product.header().bands().stream()
                .map(band -> band.type().floating() || holds == Holds.ONE_MAP ? real(band, product) : band)
                .toList();
        return draft().storage(product.stored(bands));
    }

    private Storage real(Storage band, Product product) {
        boolean single = holds == Holds.ONE_MAP || band.unpacked().type() == SampleType.FLOAT32;
        if (single
                && band.unpacked().type().widened() == SampleType.FLOAT64
                && product.quantity(0).equals(Quantity.VALUES)) {
            product.warn(
                    "type-narrowed",
                    title
                            + " holds single precision, so values were rounded to 7 digits. Write .tif to keep them all.");
        }
        return Storage.of(single ? SampleType.FLOAT32 : SampleType.FLOAT64).withNodata(List.of(MARKER));
    }

    @Override
    public boolean assumesMarkers() {
        return draft().assumesMarkers();
    }

    @Override
    public Rows start(Product product, FileChannel out) throws IOException {
        WriteOptions plain = product.options().withCog(false).withCompress(WriteOptions.Compression.DEFLATE);
        return draft().start(new Product(product.header(), product.quantities(), product.origin(), plain), out);
    }

    /** The names are relative, since some headers record them. */
    @Override
    public void complete(Product product, Path file) throws IOException {
        Path draft = Files.move(file, file.resolveSibling(holds == Holds.VARIABLES ? ".draft.nc" : ".draft.tif"));
        List<String> arguments = new ArrayList<>(List.of("-q", "-of", driver));
        settings.forEach(setting -> arguments.addAll(List.of("-co", setting)));
        arguments.addAll(List.of("./" + draft.getFileName(), "./" + file.getFileName()));
        try (Programs programs = programs()) {
            programs.run(
                    holds == Holds.VARIABLES ? "gdalmdimtranslate" : "gdal_translate",
                    arguments,
                    file.toAbsolutePath().getParent());
            if (holds != Holds.VARIABLES) {
                checkLosses(product, RasterInfo.of(file.toAbsolutePath().toString(), programs));
            }
        } catch (Programs.Failure failure) {
            throw new InputException(
                    "GDAL could not write " + file.getFileName() + ": " + failure.getMessage()
                            + ". Write .tif or .nc instead.",
                    failure);
        } finally {
            Files.deleteIfExists(draft);
        }
        if (product.origin() != null) {
            product.origin()
                    .input()
                    .note("The ." + FileNames.extension(file.toString()) + " output was written with GDAL.");
        }
    }

    /** A driver drops in silence what its format cannot hold, so the result is looked at. */
    private void checkLosses(Product product, RasterInfo written) {
        Header header = product.header();
        if (header.bands().get(0).packed()
                && RasterInfo.find(written.bands().get(0).json(), "scale").isEmpty()) {
            throw new InputException(title + " lost the scale and offset. Leave out {@type keep}, or write .tif.");
        }
        Georeference place = header.place();
        if (place == null) {
            return;
        }
        double[] wanted = place.transform();
        double[] found = written.transform();
        double cell = Math.hypot(wanted[1], wanted[4]);
        int[] reach = {1, header.cols(), header.rows()};
        if (found.length != wanted.length
                || IntStream.range(0, found.length)
                        .anyMatch(i -> Math.abs(found[i] - wanted[i]) * reach[i % reach.length] > MOVED * cell)) {
            throw new InputException(
                    title
                            + " cannot hold the place of this grid, whose cells may be rotated, oblong or south up. Write .tif instead.");
        }
        if (place.crs().isPresent() && !written.hasCrs()) {
            product.warn("crs-lost", title + " could not hold its CRS. Write .tif to keep it.");
        }
    }
}
