package dev.wold.io.internal.gdal;

import dev.wold.io.internal.format.Address;
import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.format.Input;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names the rasters that only GDAL reads, so that none is taken for a table and a refusal can say what it is. */
public final class Signatures {
    static final String ZARR = "Zarr";

    private static final int START_BYTES = 4096;
    private static final int LONGEST_HEADER = 1 << 20;

    /** Each format, and how its files start. */
    private static final String[][] BY_START = {
        {"HDF4", "\016\003\023\001"},
        {"GRIB", "(.{0,200}\n)?GRIB...[\1\2]"},
        {"JPEG 2000", "\0\0\0\fjP|\u00ffO\u00ffQ"},
        {"Erdas Imagine", "EHFA_HEADER_TAG"},
        {"a GeoPackage or another SQLite database", "SQLite format 3\0"},
        {"a Surfer grid", "DSAA\\s|DSBB.*\0|DSRB\4"},
        {"a VRT", "\\s*(<[?!].*)?<VRTDataset"},
        {
            ZARR,
            "PK\3\4.{26}[^\0]{0,200}(\\.zgroup|\\.zattrs|\\.zarray|\\.zmetadata|zarr\\.json)|\\s*\\{.*\"zarr_(consolidated_)?format\""
        },
        {"a ZMap grid", "(\\s*![^\n]*+\n)*+\\s*@[^\n]*,\\s*GRID\\s*,"},
        {"a GRASS ASCII grid", "(?i)(\\s*(proj|zone|north|south|east|west|rows|cols):[^\n]*+\n){6}"},
        {"a GXF grid", "(?=(.*\n)?#POINTS\\s)(.*\n)?#ROWS\\s"},
        {"an ISG geoid", "(.*\n)?begin_of_head"},
        {"ER Mapper", "DatasetHeader\\s+Begin"},
        {"an R raster", "\\[general\\]\\s"},
        {"a planetary image", "PDS_VERSION_ID|ODL_VERSION_ID|LBLSIZE=|Object = IsisCube"},
        {"FITS", "SIMPLE  = "},
        {"a picture", "GIF8[79]a|RIFF....WEBP|P6\\s+(#[^\n]*\n)*\\d+ \\d+\\s+\\d+\\s|/\\* XPM \\*/"},
        {"an XML description of a raster", "\\s*(<\\?xml|<GDAL_WM|<MRF_META)"},
    };

    /** Formats whose files may start with anything. */
    private static final Map<String, String> BY_EXTENSION = Map.of(
            "hdr", "ENVI or ESRI's BIL",
            "hgt", "SRTM heights",
            "sdat", "a SAGA grid",
            "sgrd", "a SAGA grid",
            "rst", "an Idrisi raster",
            "adf", "an ArcInfo grid",
            "bag", "a BAG",
            "kea", "KEA");

    private static final Set<String> TABLES = Set.of("csv", "tsv", "tab", "txt", "xyz", "asc");

    private Signatures() {}

    /** What a folder or a URL is, if it may be a raster. */
    public static Optional<String> of(Address address) {
        Path file = address.file();
        if (address.remote().isPresent()) {
            return Optional.of(address.shown().matches("(?i).*\\.zarr(\\.zip)?(/.*)?") ? ZARR : "a URL");
        }
        if (Address.isZarrStore(file)) {
            return Optional.of(ZARR);
        }
        if (Files.isRegularFile(file.resolve("manifest.safe"))) {
            return Optional.of("a Sentinel product");
        }
        return Optional.of("an ArcInfo grid").filter(unused -> Files.isRegularFile(file.resolve("hdr.adf")));
    }

    /** What a file is by its name alone, even if it starts as one that wold reads. */
    public static Optional<String> byName(Input input) {
        return input.name().toLowerCase(Locale.ROOT).endsWith(".zarr.zip")
                ? Optional.of(ZARR)
                : Optional.ofNullable(BY_EXTENSION.get(FileNames.extension(input.name())));
    }

    /** What a file is by its start, or by a header beside it. */
    public static Optional<String> byContent(Input input) throws IOException {
        String start = input.start(START_BYTES).replaceFirst("^\u00ef\u00bb\u00bf", "");
        for (String[] format : BY_START) {
            if (Pattern.compile(format[1], Pattern.DOTALL).matcher(start).lookingAt()) {
                return Optional.of(format[0]);
            }
        }
        // USGS's heights are text in records of 1,024 characters, with no ends of lines.
        if (FileNames.extension(input.name()).equals("dem") && start.lastIndexOf('\n', 800) < 0 && !isBinary(start)) {
            return Optional.of("a USGS DEM");
        }
        return TABLES.contains(FileNames.extension(input.name())) ? Optional.empty() : byHeader(input);
    }

    /** Bare samples may look like text. A table may share a header's name, but hardly its size too. */
    private static Optional<String> byHeader(Input input) throws IOException {
        Path file = input.file().orElse(null);
        if (file == null) {
            return Optional.empty();
        }
        String name = String.valueOf(file.getFileName());
        String stem = name.replaceFirst("\\.[^.]*$", "");
        for (String side : List.of(stem + ".hdr", stem + ".HDR", name + ".hdr")) {
            Path header = file.resolveSibling(side);
            if (Files.isRegularFile(header) && Files.size(header) < LONGEST_HEADER) {
                String text = Files.readString(header, StandardCharsets.ISO_8859_1);
                long cells = number(text, "samples|ncols") * number(text, "lines|nrows");
                if (cells > 0 && (input.size() - number(text, "header offset|skipbytes")) % cells == 0) {
                    return Optional.of(text.startsWith("ENVI") ? "ENVI" : "ESRI's BIL");
                }
            }
        }
        return Optional.empty();
    }

    private static long number(String header, String keys) {
        Matcher found = Pattern.compile("(?im)^[ \\t]*(?:" + keys + ")[ \\t=]+(\\d{1,9})")
                .matcher(header);
        return found.find() ? Long.parseLong(found.group(1)) : 0;
    }

    /** Whether a file that is not named as a table is no text either. */
    public static boolean isBinary(Input input) throws IOException {
        return !TABLES.contains(FileNames.extension(input.name())) && isBinary(input.start(START_BYTES));
    }

    /** Looks past the zero bytes of UTF-16 and UTF-32. */
    private static boolean isBinary(String start) {
        boolean marked =
                Stream.of("\u00ff\u00fe", "\u00fe\u00ff", "\0\0\u00fe\u00ff").anyMatch(start::startsWith);
        String text = start.replace("\0", "");
        return !marked && (text.isEmpty() || text.chars().anyMatch(c -> c < ' ' && "\t\n\f\r\032".indexOf(c) < 0));
    }
}
