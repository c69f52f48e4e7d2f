package dev.wold.io.internal.format;

import dev.wold.grid.Georeference;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.time.Calendar;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The small files beside a raster that state what its format cannot: {@code .prj}, world files and GDAL's {@code .aux.xml}. */
public final class Sidecars {
    private static final int TRANSFORM_NUMBERS = 6;
    private static final Pattern BAND = Pattern.compile("<PAMRasterBand band=\"(\\d{1,9})\"\\s*>");
    private static final Pattern COLOUR =
            Pattern.compile("<Entry c1=\"(\\d{1,3})\" c2=\"(\\d{1,3})\" c3=\"(\\d{1,3})\"");

    private final Input input;
    private final @Nullable Path file;
    private final String auxiliary;
    private final Map<Integer, String> bands = new HashMap<>();

    private Sidecars(Input input) throws IOException {
        this.input = input;
        this.file = input.file().orElse(null);
        this.auxiliary = file == null ? "" : text(auxiliaryOf(file));
        Matcher band = BAND.matcher(auxiliary);
        for (int end = 0; end >= 0 && band.find(end); ) {
            end = auxiliary.indexOf("</PAMRasterBand>", band.end());
            bands.put(Integer.parseInt(band.group(1)) - 1, auxiliary.substring(band.end(), Math.max(end, band.end())));
        }
    }

    /** The side files of an input. */
    public static Sidecars of(Input input) throws IOException {
        return new Sidecars(input);
    }

    /** The place that a file states, or else its side files, with their CRS if it has none. */
    public @Nullable Georeference place(@Nullable Georeference own) throws IOException {
        Georeference place = own == null ? transform() : own;
        if (place == null
                || file == null
                || place.crs().isPresent()
                || place.geoKeys().isPresent()) {
            return place;
        }
        String text = Xml.element(auxiliary, "SRS").orElse(beside(file, "prj"));
        Optional<String> crs = text.isBlank() ? Optional.empty() : Crs.fromPrj(text);
        if (crs.isEmpty() && !text.isBlank()) {
            input.warn(
                    "crs-lost",
                    "The CRS in its side file is not understood, so the outputs have none. Give it as well-known text.");
        }
        return crs.map(place::withCrs).orElse(place);
    }

    /** The transform in {@code .aux.xml}, which GDAL prefers to a GeoTIFF's own. */
    public Optional<Georeference> statedTransform() {
        return Xml.element(auxiliary, "GeoTransform")
                .map(text -> transform(text).orElseThrow(Sidecars::notSixNumbers));
    }

    /** The CRS in {@code .aux.xml}, which GDAL prefers too. */
    public Optional<String> statedCrs() {
        return Xml.element(auxiliary, "SRS").flatMap(Crs::fromPrj);
    }

    /** A band's storage, with any NoData, scale and offset that were set on it from outside. */
    public Storage storage(int band, Storage own) {
        return new Storage(
                own.type(),
                element(band, "Scale").map(Decimals::parse).orElse(own.scale()),
                element(band, "Offset").map(Decimals::parse).orElse(own.offset()),
                element(band, "NoDataValue")
                        .map(text -> List.of(Decimals.parse(text)))
                        .orElse(own.nodata()));
    }

    /** A band's legend, with any name, unit and colours that were set on it from outside. */
    public Legend legend(int band, Legend own) {
        List<Integer> palette = element(band, "ColorTable").stream()
                .flatMap(table -> COLOUR.matcher(table).results())
                .map(entry -> IntStream.rangeClosed(1, 3)
                        .reduce(
                                0,
                                (colour, part) -> colour << Byte.SIZE | (Integer.parseInt(entry.group(part)) & 0xff)))
                .toList();
        return Legend.of(
                        element(band, "Description").orElse(own.name()),
                        element(band, "UnitType").orElse(own.unit()),
                        element(band, "ColorInterp").orElse(own.colour()),
                        palette.isEmpty() ? own.palette() : palette)
                .at(own.date(), own.channel());
    }

    /** A header whose format has no legends, with those that were set from outside. */
    public Header described(Header own) {
        List<Legend> legends = IntStream.range(0, own.bands().size())
                .mapToObj(band -> legend(band, Legend.NONE))
                .toList();
        return new Header(own.rows(), own.cols(), own.bands(), own.place(), Legend.dated(legends, Calendar.PROLEPTIC));
    }

    /** An item of metadata that was set from outside, on a band or else on the whole file. */
    public Optional<String> attribute(int band, String name) {
        Pattern item = Pattern.compile("(?i)<MDI key=\"" + name + "\">([^<]*+)<");
        int firstBand = auxiliary.indexOf("<PAMRasterBand");
        return Stream.of(bands.getOrDefault(band, ""), firstBand < 0 ? auxiliary : auxiliary.substring(0, firstBand))
                .flatMap(text -> item.matcher(text).results())
                .map(found -> found.group(1))
                .findFirst();
    }

    private Optional<String> element(int band, String name) {
        return bands.containsKey(band)
                ? Xml.element(bands.getOrDefault(band, ""), name).map(String::strip)
                : Optional.empty();
    }

    /** The transform that the side files give, if any. */
    public @Nullable Georeference transform() throws IOException {
        String extension = file == null ? "" : FileNames.extension(file.toString());
        if (file == null || extension.isEmpty() || statedTransform().isPresent()) {
            return statedTransform().orElse(null);
        }
        String initials = extension.substring(0, 1) + extension.substring(extension.length() - 1);
        for (String kind : List.of(initials + "w", extension + "w", "wld")) {
            String world = beside(file, kind);
            if (!world.isBlank()) {
                double[] w = numbers(world.replace(',', '.')).orElseThrow(Sidecars::notSixNumbers);
                return Georeference.of(w[4] - (w[0] + w[2]) / 2, w[0], w[2], w[5] - (w[1] + w[3]) / 2, w[1], w[3]);
            }
        }
        return null;
    }

    /** A place from GDAL's six numbers as text, unless the text is something else. */
    public static Optional<Georeference> transform(String text) {
        return numbers(text)
                .filter(t -> t[1] * t[5] != t[2] * t[4])
                .map(t -> Georeference.of(t[0], t[1], t[2], t[3], t[4], t[5]));
    }

    /** GDAL's six numbers as text. */
    public static String formatTransform(Georeference place, String separator) {
        return Arrays.stream(place.transform()).mapToObj(Decimals::format).collect(Collectors.joining(separator));
    }

    private static Optional<double[]> numbers(String text) {
        double[] numbers = Pattern.compile("[\\s,]+")
                .splitAsStream(text.strip())
                .mapToDouble(Decimals::parse)
                .toArray();
        return Optional.of(numbers)
                .filter(all ->
                        all.length == TRANSFORM_NUMBERS && Arrays.stream(all).allMatch(Double::isFinite));
    }

    private static InputException notSixNumbers() {
        return Input.damaged("its world file or GeoTransform does not hold six numbers that place a grid");
    }

    /** Writes the CRS for a format that holds its own transform. */
    public static void writeCrs(Product product, Path file) throws IOException {
        Optional<String> crs = product.portableCrs();
        Optional<String> text = crs.flatMap(Crs::firstWkt);
        if (text.isPresent()) {
            Files.writeString(withExtension(file, "prj"), text.get());
        } else if (crs.isPresent()) {
            writeAuxiliary(product, Storage.DOUBLES, file);
            product.warn(
                    "crs-lost",
                    "Its CRS " + Crs.label(crs.get())
                            + " could not be spelt out in a .prj, so GDAL will not see it. Write .tif to keep it.");
        }
    }

    /** Writes the place, scale and offset for a format that holds none of them. */
    public static void writeAuxiliary(Product product, Storage storage, Path file) throws IOException {
        StringBuilder xml = new StringBuilder();
        product.portableCrs()
                .ifPresent(crs -> xml.append("  <SRS>").append(Xml.escape(crs)).append("</SRS>\n"));
        Georeference place = product.header().place();
        if (place != null) {
            xml.append("  <GeoTransform>").append(formatTransform(place, ", ")).append("</GeoTransform>\n");
        }
        for (int band = 1; storage.packed() && band <= product.header().bands().size(); band++) {
            xml.append("  <PAMRasterBand band=\"" + band + "\"><Offset>" + storage.offset() + "</Offset><Scale>"
                    + storage.scale() + "</Scale></PAMRasterBand>\n");
        }
        Files.writeString(auxiliaryOf(file), "<PAMDataset>\n" + xml + "</PAMDataset>\n");
    }

    static Path auxiliaryOf(Path file) {
        return file.resolveSibling(file.getFileName() + ".aux.xml");
    }

    private static Path withExtension(Path file, String extension) {
        String name = String.valueOf(file.getFileName());
        return file.resolveSibling(
                (name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name) + "." + extension);
    }

    private static String beside(Path file, String extension) throws IOException {
        String lower = text(withExtension(file, extension));
        return lower.isEmpty() ? text(withExtension(file, extension.toUpperCase(Locale.ROOT))) : lower;
    }

    private static String text(Path side) throws IOException {
        if (!Files.isRegularFile(side)) {
            return "";
        }
        Limits.requireUnpacked((double) Files.size(side), "Its side file " + side.getFileName());
        byte[] bytes = Files.readAllBytes(side);
        // Notepad's "Unicode" is UTF-16 with a byte-order mark.
        boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe;
        return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).replace("\ufeff", "");
    }
}
