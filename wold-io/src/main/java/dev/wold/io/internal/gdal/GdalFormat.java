package dev.wold.io.internal.gdal;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Address;
import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Unsupported;
import dev.wold.io.internal.netcdf.NetcdfFormat;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * A raster that GDAL's programs copy to a temporary GeoTIFF or NetCDF file, which wold then reads.
 *
 * @param kind what it is, such as "JPEG 2000"
 */
public record GdalFormat(String kind) implements Format {
    private static final Set<String> NETCDF = Set.of("nc", "nc4", "cdf", "h5", "he5", "hdf5");

    @Override
    public Source open(Input input, ReadOptions options) throws IOException {
        Programs programs = input.own(new Programs("It is " + kind + ", which wold reads"));
        Address address = new Address(input.file().orElseThrow(), List.of());
        try {
            Source source = address.remote().isPresent()
                    ? remote(address.remote().get(), programs, input, options)
                    : local(address.file().toAbsolutePath(), programs, input, options);
            input.note(input.name() + " was read with GDAL.");
            return source;
        } catch (Programs.Failure failure) {
            throw new InputException(
                    "It is " + kind + ", and GDAL could not read it: " + failure.getMessage() + ".", failure);
        }
    }

    /** GDAL takes no absolute path for an option or for a driver's prefix. */
    private Source local(Path file, Programs programs, Input input, ReadOptions options) throws IOException {
        if (Files.isRegularFile(file) && Files.size(file) != input.size()) {
            throw new InputException(
                    "It is " + kind + ", which GDAL reads only from a local file. Convert it with gdal_translate.");
        }
        if (kind.equals(Signatures.ZARR)) {
            boolean zipped = input.start(2).equals("PK");
            Path store = zipped || Files.isDirectory(file) ? file : Objects.requireNonNull(file.getParent());
            Path group = store.getParent();
            if (Files.exists(store.resolve(".zarray")) && group != null && Address.isZarrStore(group)) {
                // An array's coordinates lie beside it.
                return local(group, programs, input, options.withVariable(String.valueOf(store.getFileName())));
            }
            input.madeOf(List.of(store));
            return Cubes.read(zipped ? "/vsizip/{" + store + "}" : store.toString(), programs, input, options);
        }
        if (kind.startsWith(NetcdfFormat.NAME)) {
            return Cubes.read(file.toString(), programs, input, options);
        }
        RasterInfo info = RasterInfo.of(file.toString(), programs);
        input.madeOf(info.files());
        return Bands.read(info, programs, input, options);
    }

    /** A server that sends no ranges of bytes is read from the start. */
    private Source remote(String url, Programs programs, Input input, ReadOptions options) throws IOException {
        // A list of the folder may be huge, or forbidden. Side files are asked for by name.
        programs.prefer("GDAL_DISABLE_READDIR_ON_OPEN", kind.equals(Signatures.ZARR) ? "FALSE" : "TRUE");
        if (!url.regionMatches(true, 0, "http", 0, "http".length())) {
            return virtual(
                    url.replaceFirst("(?i)^s3://", "/vsis3/").replaceFirst("(?i)^gs://", "/vsigs/"),
                    programs,
                    input,
                    options);
        }
        try {
            return virtual("/vsicurl/" + url, programs, input, options);
        } catch (Programs.Failure first) {
            try {
                return virtual("/vsicurl_streaming/" + url, programs, input, options);
            } catch (Programs.Failure second) {
                first.addSuppressed(second);
                throw first;
            }
        }
    }

    private Source virtual(String name, Programs programs, Input input, ReadOptions options) throws IOException {
        String extension = FileNames.extension(input.name());
        if (kind.equals(Signatures.ZARR)) {
            return Cubes.read(extension.equals("zip") ? "/vsizip/{" + name + "}" : name, programs, input, options);
        }
        if (NETCDF.contains(extension)) {
            // From afar GDAL may see NetCDF as bare HDF5, without its axes, so it only fetches the file.
            Path copy = programs.file("copy." + extension);
            programs.run("gdalmanage", List.of("copy", name, copy.toString()));
            try {
                return new NetcdfFormat().open(input.converted(copy), options);
            } catch (Unsupported compression) {
                return Cubes.read(copy.toString(), programs, input, options);
            }
        }
        return Bands.read(RasterInfo.of(name, programs), programs, input, options);
    }
}
