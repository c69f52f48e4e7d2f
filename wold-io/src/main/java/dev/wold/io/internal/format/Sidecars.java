package dev.wold.io.internal.format;

import dev.wold.grid.Georeference;
import dev.wold.io.internal.crs.Crs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The small files beside a raster that state what its format cannot: {@code .prj}, world files and GDAL's {@code .aux.xml}. */
public final class Sidecars {
    private static final long MAX_BYTES = 1 << 20;
    private static final int TRANSFORM_NUMBERS = 6;

    private final @Nullable Path file;
    private final String auxiliary;

    private Sidecars(@Nullable Path file) throws IOException {
        this.file = file;
        this.auxiliary = file == null ? "" : text(auxiliaryOf(file));
    }

    /** The side files of an input. */
    public static Sidecars of(Input input) throws IOException {
        return new Sidecars(input.file().orElse(null));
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
        String crs = element(auxiliary, "SRS").orElse(beside(file, "prj")).strip();
        return crs.isEmpty() ? place : place.withCrs(crs);
    }

    /** A band's storage, with any NoData, scale and offset that were set on it from outside. */
    public Storage storage(int band, Storage own) {
        int from = auxiliary.indexOf("<PAMRasterBand band=\"" + (band + 1) + "\"");
        int to = auxiliary.indexOf("</PAMRasterBand>", from);
        if (from < 0 || to < 0) {
            return own;
        }
        String part = auxiliary.substring(from, to);
        return new Storage(
                own.type(),
                element(part, "Scale").map(Decimals::parse).orElse(own.scale()),
                element(part, "Offset").map(Decimals::parse).orElse(own.offset()),
                element(part, "NoDataValue")
                        .map(text -> List.of(Decimals.parse(text)))
                        .orElse(own.nodata()));
    }

    /** The transform that the side files give, if any. */
    public @Nullable Georeference transform() throws IOException {
        Optional<String> stated = element(auxiliary, "GeoTransform");
        if (stated.isPresent()) {
            return parseTransform(stated.get());
        }
        String extension = file == null ? "" : FileNames.extension(file.toString());
        if (file == null || extension.isEmpty()) {
            return null;
        }
        String initials = extension.substring(0, 1) + extension.substring(extension.length() - 1);
        for (String kind : List.of(initials + "w", extension + "w", "wld")) {
            String world = beside(file, kind);
            if (!world.isBlank()) {
                double[] w = numbers(world.replace(',', '.'));
                return Georeference.of(w[4] - (w[0] + w[2]) / 2, w[0], w[2], w[5] - (w[1] + w[3]) / 2, w[1], w[3]);
            }
        }
        return null;
    }

    /** A place from GDAL's six numbers as text. */
    public static Georeference parseTransform(String text) {
        double[] t = numbers(text);
        return Georeference.of(t[0], t[1], t[2], t[3], t[4], t[5]);
    }

    /** GDAL's six numbers as text. */
    public static String formatTransform(Georeference place, String separator) {
        return Arrays.stream(place.transform()).mapToObj(Decimals::format).collect(Collectors.joining(separator));
    }

    private static double[] numbers(String text) {
        double[] numbers = Pattern.compile("[\\s,]+")
                .splitAsStream(text.strip())
                .mapToDouble(Decimals::parse)
                .toArray();
        if (numbers.length != TRANSFORM_NUMBERS) {
            throw Input.damaged("its world file or GeoTransform does not hold six numbers");
        }
        return numbers;
    }

    /** Writes the CRS for a format that holds its own transform. */
    public static void writeCrs(Product product, Path file) throws IOException {
        Optional<String> crs = product.portableCrs();
        Optional<String> text = crs.flatMap(Crs::esriText);
        if (text.isPresent()) {
            Files.writeString(withExtension(file, "prj"), text.get());
        } else if (crs.isPresent()) {
            writeAuxiliary(product, Storage.DOUBLES, file);
            product.warn(
                    "crs-lost",
                    "Its CRS " + crs.get()
                            + " could not be spelt out in a .prj, so GDAL will not see it. Write .tif to keep it.");
        }
    }

    /** Writes the place, scale and offset for a format that holds none of them. */
    public static void writeAuxiliary(Product product, Storage storage, Path file) throws IOException {
        StringBuilder xml = new StringBuilder();
        product.portableCrs()
                .ifPresent(crs -> xml.append("  <SRS>").append(escape(crs)).append("</SRS>\n"));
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

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** The text of the first element of a name. GDAL's side files are too plain to be worth starting an XML parser. */
    private static Optional<String> element(String xml, String name) {
        int open = xml.indexOf("<" + name);
        int from = xml.indexOf('>', open) + 1;
        int to = xml.indexOf("</" + name + ">", from);
        if (open < 0 || from == 0 || to < 0) {
            return Optional.empty();
        }
        return Optional.of(xml.substring(from, to)
                .replace("&quot;", "\"")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&"));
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
        try (InputStream in = Files.newInputStream(side)) {
            return new String(in.readNBytes((int) MAX_BYTES), StandardCharsets.UTF_8).replace("\ufeff", "");
        }
    }
}
