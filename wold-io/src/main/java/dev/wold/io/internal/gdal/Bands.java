package dev.wold.io.internal.gdal;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Storage;
import dev.wold.io.internal.table.Row;
import dev.wold.io.internal.tiff.TiffFormat;
import dev.wold.io.internal.time.Stamp;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Has GDAL copy the chosen bands of a raster to GeoTIFF, and restores what that format has no room for. */
final class Bands {
    private static final List<String> COMPLEX_PARTS = List.of("amplitude", "phase", "real", "imag");

    private final Programs programs;
    private final Input input;
    private final ReadOptions options;
    private final List<Source> copies = new ArrayList<>();
    private final List<Storage> storage = new ArrayList<>();
    private final List<Legend> legends = new ArrayList<>();

    private Bands(Programs programs, Input input, ReadOptions options) {
        this.programs = programs;
        this.input = input;
        this.options = options;
    }

    static Source read(RasterInfo file, Programs programs, Input input, ReadOptions options) throws IOException {
        Bands bands = new Bands(programs, input, options);
        Map<String, String> subdatasets = file.subdatasets();
        if (!subdatasets.isEmpty()
                && (file.bands().isEmpty() || !options.variables().isEmpty())) {
            List<String> chosen = Names.choose(List.copyOf(subdatasets.keySet()), options.variables(), input);
            for (String name : chosen) {
                RasterInfo part = RasterInfo.of(Objects.requireNonNull(subdatasets.get(name)), programs);
                bands.add(part, part.bands());
                bands.callLast(part.bands().size(), Names.last(name), chosen.size() > 1);
            }
        } else if (file.bands().stream().anyMatch(RasterInfo.Band::complex)) {
            bands.addParts(file);
        } else {
            bands.add(file, bands.choose(file));
        }
        Header first = bands.copies.get(0).header();
        return new GdalSource(
                bands.copies, new Header(first.rows(), first.cols(), bands.storage, first.place(), bands.legends));
    }

    private void addParts(RasterInfo file) throws IOException {
        if (options.variables().isEmpty()) {
            throw new InputException(
                    "Its values are complex, and wold fills real ones. Add #amplitude, #phase, #real or"
                            + " #imag to its name, or convert it with gdal_translate DERIVED_SUBDATASET:AMPLITUDE:"
                            + input.name() + " amplitude.tif");
        }
        List<String> chosen = Names.choose(COMPLEX_PARTS, options.variables(), input);
        for (String name : chosen) {
            RasterInfo part =
                    RasterInfo.of("DERIVED_SUBDATASET:" + name.toUpperCase(Locale.ROOT) + ":" + file.name(), programs);
            add(part, part.bands());
            callLast(part.bands().size(), name, chosen.size() > 1);
        }
    }

    /** Where there are no variables, a name is that of a band. */
    private List<RasterInfo.Band> choose(RasterInfo file) {
        if (file.driver().equals("GRIB")) {
            return Grib.choose(file.bands(), options, input);
        }
        if (options.variables().isEmpty()) {
            return file.bands();
        }
        Map<String, RasterInfo.Band> byName = new LinkedHashMap<>();
        file.bands().forEach(band -> byName.putIfAbsent(RasterInfo.text(band.json(), "description"), band));
        byName.remove("");
        // A GeoPackage or HDF4 file of one raster lists no subdataset.
        List<String> own = List.of(
                RasterInfo.text(file.json(), "metadata", "", "IDENTIFIER"),
                RasterInfo.text(file.json(), "metadata", "", "long_name"));
        if (own.containsAll(options.variables())) {
            return file.bands();
        }
        if (byName.isEmpty()) {
            throw new InputException("It has no variables or named bands. Leave out "
                    + Row.quote(options.variables().get(0)) + ".");
        }
        return Names.choose(List.copyOf(byName.keySet()), options.variables(), input).stream()
                .map(byName::get)
                .toList();
    }

    private void add(RasterInfo dataset, List<RasterInfo.Band> bands) throws IOException {
        Limits.requireShape(dataset.rows(), dataset.cols(), bands.size());
        if (bands.stream().anyMatch(RasterInfo.Band::complex)) {
            throw new InputException(
                    "Its values are complex. Convert it to GeoTIFF with gdal_translate, and add #amplitude or #phase to that name.");
        }
        // GDAL would give all bands the type of the first.
        boolean mixed = bands.stream().map(RasterInfo.Band::type).distinct().count() > 1;
        programs.requireRoom((double) dataset.rows()
                * (double) dataset.cols()
                * bands.size()
                * (mixed ? Double.BYTES : bands.get(0).bytes()));
        List<String> arguments = new ArrayList<>(
                List.of("-q", "-of", "GTiff", "-co", "TILED=YES", "-co", "INTERLEAVE=BAND", "-co", "BIGTIFF=IF_SAFER"));
        arguments.addAll(mixed ? List.of("-ot", "Float64") : List.of());
        if (bands.size() < dataset.bands().size() || !options.variables().isEmpty()) {
            bands.forEach(band -> arguments.addAll(List.of("-b", Integer.toString(band.number()))));
        }
        Path file = programs.file(copies.size() + ".tif");
        arguments.addAll(List.of(dataset.name(), file.toString()));
        programs.run("gdal_translate", arguments);
        Source copy = new TiffFormat().open(input.converted(file), options);
        Header header = copy.header();
        requireSameGrid(header);
        copies.add(copy);
        // A GeoTIFF has one NoData for all its bands.
        boolean ownMarkers =
                bands.stream().map(RasterInfo.Band::nodata).distinct().count() > 1;
        for (int band = 0; band < header.bands().size(); band++) {
            Storage stored = header.bands().get(band);
            storage.add(ownMarkers ? stored.withNodata(bands.get(band).nodata()) : stored);
        }
        legends.addAll(dataset.driver().equals("GRIB") ? Grib.legends(bands) : header.legends());
        if (dataset.driver().startsWith("HDF4")) {
            heedAttributes(dataset, header.bands().size());
        }
    }

    /** GDAL lists the fill value and unit of an HDF4 array, the last bands, but may not apply them. */
    private void heedAttributes(RasterInfo dataset, int count) {
        double fill = Decimals.parse(RasterInfo.text(dataset.json(), "metadata", "", "_FillValue"));
        String unit = RasterInfo.text(dataset.json(), "metadata", "", "units");
        for (int band = storage.size() - count; band < storage.size(); band++) {
            if (storage.get(band).nodata().isEmpty() && !Double.isNaN(fill)) {
                storage.set(band, storage.get(band).withNodata(List.of(fill)));
            }
            if (legends.get(band).unit().isEmpty()) {
                legends.set(band, legends.get(band).in(unit));
            }
        }
        double scale = storage.get(storage.size() - 1).scale();
        if (scale > 1) {
            input.warn(
                    "scale-doubtful",
                    "Its values were multiplied by its scale of " + Decimals.format(scale)
                            + ", as GDAL does, but some MODIS products mean it as a divisor. If so, convert it with"
                            + " gdal_translate -a_scale " + Decimals.format(1 / scale) + ".");
        }
    }

    private void requireSameGrid(Header header) {
        Header first = copies.isEmpty() ? header : copies.get(0).header();
        if (first.rows() != header.rows()
                || first.cols() != header.cols()
                || !Objects.equals(first.place(), header.place())) {
            throw new InputException("Those variables lie on different grids. Give {@variable} one of them at a time.");
        }
    }

    /** Names the last bands after their variable. Among several, each variable has series of its own. */
    private void callLast(int count, String variable, boolean several) {
        int first = Math.max(0, legends.size() - count);
        int channels = legends.subList(0, first).stream()
                        .mapToInt(Legend::channel)
                        .max()
                        .orElse(-1)
                + 1;
        for (int band = first; band < legends.size(); band++) {
            Legend legend = legends.get(band);
            String own = legend.name().isEmpty() ? "band " + (band - first + 1) : legend.name();
            own = count == 1 ? legend.date().map(Stamp::label).orElse("") : own;
            if (several || own.isEmpty()) {
                legends.set(
                        band,
                        legend.called((own + " " + variable).strip(), several ? variable : "")
                                .at(legend.date(), channels + legend.channel()));
            }
        }
    }
}
