package dev.wold.io.internal.tiff;

import dev.wold.grid.Georeference;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Sidecars;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Storage;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The first image of a GeoTIFF, in which cells that its mask or its alpha band hides are gaps. */
final class TiffSource implements Source {
    private static final long OVERVIEW = 1;
    private static final long MASK = 4;
    private static final String ALPHA = "Alpha";
    /** A mask has one level that shows a cell, and perhaps a few more at its edges. */
    private static final int LEVELS_OF_DATA = 16;

    private static final String STANDARD_NAME = "standard_name";

    /** The side of the window in which a valid range is tried. */
    private static final int SAMPLE_SIDE = 256;

    private final Input input;
    private final double[] sensorModel;
    private final double[] controlPoints;
    /** The value of cells in blocks that a sparse file leaves out. */
    private final double absent;

    private final Pixels pixels;
    private final GeoKeys keys;
    private final GdalMetadata metadata;
    private final Header header;
    private final List<StatedRange> ranges = new ArrayList<>();
    /** The band or image in which 0 hides a cell. */
    private final @Nullable Pixels mask;

    private final int maskSample;

    /** A valid range counts, unless every number is to be kept as data. */
    TiffSource(Input input, boolean keepAll) throws IOException {
        this.input = input;
        List<Directory> images = Directory.readAll(input);
        Directory tags = images.get(0);
        sensorModel = tags.numbers(Tag.RPC);
        controlPoints = tags.numbers(Tag.TIEPOINTS);
        pixels = new Pixels(input, tags);
        keys = GeoKeys.read(tags);
        metadata = new GdalMetadata(tags.text(Tag.GDAL_METADATA));
        Sidecars sidecars = Sidecars.of(input);
        List<Legend> legends = legends(tags, sidecars);
        boolean alpha =
                legends.size() > 1 && legends.get(legends.size() - 1).colour().equals(ALPHA);
        Pixels separateMask = findMask(input, images.subList(1, images.size()));
        mask = separateMask == null && alpha ? pixels : separateMask;
        maskSample = separateMask == null ? pixels.samples() - 1 : 0;
        List<Double> nodata = nodata(tags.text(Tag.GDAL_NODATA).strip());
        absent = tags.has(Tag.GDAL_NODATA) ? nodata.stream().findFirst().orElse(Double.NaN) : 0;
        Storage plain = Storage.of(pixels.type()).withNodata(nodata);
        Storage usual = pixels.samples() == 1 ? keys.heights(tags, plain) : plain;
        List<Storage> bands = new ArrayList<>();
        for (int band = 0; band < pixels.samples() - (alpha ? 1 : 0); band++) {
            double scale = metadata.number(band, "scale", usual.scale());
            double offset = metadata.number(band, "offset", usual.offset());
            bands.add(sidecars.storage(band, new Storage(pixels.type(), scale, offset, nodata)));
            ranges.add(keepAll ? StatedRange.NONE : range(band, bands.get(band), sidecars));
            legends.set(band, ranges.get(band).onto(legends.get(band), bands.get(band)));
        }
        header = new Header(
                pixels.rows(),
                pixels.cols(),
                bands,
                place(tags, sidecars),
                Legend.dated(legends.subList(0, bands.size()), metadata.calendar()));
        if (Arrays.stream(tags.numbers(Tag.PIXEL_SCALE)).skip(1).limit(1).anyMatch(height -> height < 0)) {
            input.warn(
                    "negative-scale",
                    "Its pixel scale in y is negative. Like GDAL 3.6, wold takes it as north up; other programs may not.");
        }
    }

    /** Programs copy metadata without reading it, so a range is tried on the first band that states it. */
    private StatedRange range(int band, Storage storage, Sidecars sidecars) throws IOException {
        StatedRange range = StatedRange.of(
                name -> sidecars.attribute(band, name).or(() -> metadata.attribute(band, name)), storage);
        if (!range.hides() || ranges.contains(range)) {
            return range;
        }
        int height = Math.min(SAMPLE_SIDE, pixels.rows());
        int width = Math.min(SAMPLE_SIDE, pixels.cols());
        double[] sample = pixels.read(
                band, new Window((pixels.rows() - height) / 2, (pixels.cols() - width) / 2, height, width), absent);
        storage.markGaps(sample);
        if (!range.isStale(sample)) {
            return range;
        }
        input.warn(
                "range-ignored",
                "Many varied values lie outside the valid range in its metadata, so that was taken to be out of date, and"
                        + " ignored. If some are codes, name them with {@nodata}.");
        return StatedRange.NONE;
    }

    /** As in GDAL, the side file overrides GDAL's own tag, which overrides TIFF's. */
    private List<Legend> legends(Directory tags, Sidecars sidecars) throws IOException {
        double[] extra = tags.numbers(Tag.EXTRA_SAMPLES);
        boolean alpha = extra.length > 0 && extra[extra.length - 1] != 0;
        List<Legend> legends = new ArrayList<>();
        for (int sample = 0; sample < pixels.samples(); sample++) {
            String colour = alpha && sample == pixels.samples() - 1 ? ALPHA : Colours.name(tags, sample);
            List<Integer> palette = sample == 0 ? Colours.palette(tags) : List.of();
            String standardName = sidecars.attribute(sample, STANDARD_NAME)
                    .orElse(metadata.attribute(sample, STANDARD_NAME).orElse(""));
            legends.add(sidecars.legend(sample, metadata.legend(sample, colour, palette))
                    .standingFor(standardName));
        }
        return legends;
    }

    private @Nullable Georeference place(Directory tags, Sidecars sidecars) throws IOException {
        Georeference own = sidecars.statedTransform().isPresent() ? null : keys.place(tags);
        Georeference beside = own == null ? sidecars.transform() : null;
        Georeference place = sidecars.place(beside == null ? own : keys.onto(beside));
        return place == null ? null : sidecars.statedCrs().map(place::withCrs).orElse(place);
    }

    private static List<Double> nodata(String text) {
        double value = Decimals.parse(text.replace(',', '.').replace("1.#INF", "inf"));
        if (Double.isNaN(value)
                && !text.isEmpty()
                && !text.toLowerCase(Locale.ROOT).matches(".*(nan|none|#ind).*")) {
            throw Input.damaged("its NoData is not a number");
        }
        return Double.isNaN(value) ? List.of() : List.of(value);
    }

    private @Nullable Pixels findMask(Input input, List<Directory> others) throws IOException {
        Pixels found = null;
        for (Directory image : others) {
            long kind = image.number(Tag.SUBFILE_TYPE, 0) & (OVERVIEW | MASK);
            if (kind == MASK
                    && found == null
                    && image.number(Tag.WIDTH, 0) == pixels.cols()
                    && image.number(Tag.HEIGHT, 0) == pixels.rows()) {
                found = new Pixels(input, image);
            } else if (kind == 0) {
                input.warn(
                        "first-page",
                        "It has several pages, and only the first was read. Save them as bands to read them all.");
            }
        }
        return found == null ? maskBeside(input) : found;
    }

    /** GDAL keeps a mask in a TIFF of its own unless it is told otherwise. */
    private @Nullable Pixels maskBeside(Input input) throws IOException {
        Input side = input.beside(".msk").orElse(null);
        if (side == null) {
            return null;
        }
        Pixels found = new Pixels(side, Directory.readAll(side).get(0));
        if (found.rows() != pixels.rows() || found.cols() != pixels.cols() || found.samples() != 1) {
            throw new InputException("The .msk file beside it has another shape, or a mask for each band, which is not"
                    + " supported. Remove it, or mark the gaps with NoData.");
        }
        return found;
    }

    GdalMetadata metadata() {
        return metadata;
    }

    /** Adds the control points and sensor model, which place an image that has no transform. */
    void copyControlPoints(DirectoryWriter result) {
        result.put(Tag.RPC, SampleType.FLOAT64, sensorModel);
        if (header.place() == null) {
            result.put(Tag.TIEPOINTS, SampleType.FLOAT64, controlPoints);
            keys.write(null, result);
        }
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public double[] read(int band, Window window) throws IOException {
        double[] values = pixels.read(band, window, absent);
        ranges.get(band).hide(values);
        if (mask != null) {
            double[] shown = mask.read(maskSample, window, 0);
            for (int i = 0; i < values.length; i++) {
                values[i] = shown[i] == 0 ? Double.NaN : values[i];
            }
            if (mask.equals(pixels)
                    && Arrays.stream(shown).limit(1 << 16).distinct().count() > LEVELS_OF_DATA) {
                input.warn(
                        "alpha-band",
                        "Its last band is marked as alpha, and so only hides cells, but it looks like data. If it is, clear the mark with gdal_translate -colorinterp_"
                                + pixels.samples() + " undefined.");
            }
        }
        return values;
    }

    @Override
    public String extension() {
        return "tif";
    }

    @Override
    public boolean windowed() {
        return true;
    }

    @Override
    public boolean hasPrivateCrs() {
        Georeference place = header.place();
        return keys.statesCrs() && place != null && place.crs().isEmpty();
    }

    @Override
    public boolean hasPrivatePlace() {
        return header.place() == null && controlPoints.length + sensorModel.length > 0;
    }
}
