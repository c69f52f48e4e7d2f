package dev.wold.io.internal.gdal;

import dev.wold.io.internal.format.FileNames;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads polygons in any format that GDAL has, such as a shapefile or a GeoPackage. */
public final class VectorFiles {
    private static final Set<String> EXTENSIONS =
            Set.of("shp", "gpkg", "fgb", "kml", "kmz", "gml", "gdb", "tab", "mif", "parquet", "shz", "zip");

    private VectorFiles() {}

    /**
     * A layer as GeoJSON.
     *
     * @param text its features, in the layer's own coordinates
     * @param crs their system, if the file states one
     */
    public record Converted(String text, Optional<String> crs) {}

    /** Whether a file's name says that it is of this kind. */
    public static boolean isNamed(Path file) {
        return EXTENSIONS.contains(FileNames.extension(file.toString()));
    }

    /** Converts a file's only layer, or the one that is named. */
    public static Converted convert(Path file, List<String> picks) throws IOException {
        try (Programs programs = new Programs("Zones in this format are read")) {
            // GDAL takes no absolute path for an option.
            String name =
                    (FileNames.extension(file.toString()).equals("zip") ? "/vsizip/" : "") + file.toAbsolutePath();
            List<String> layers = programs.run("ogrinfo", List.of("-ro", "-so", "-al", name))
                    .lines()
                    .filter(line -> line.startsWith("Layer name: "))
                    .map(line -> line.substring("Layer name: ".length()))
                    .toList();
            List<String> chosen = picks.isEmpty()
                    ? layers
                    : layers.stream().filter(picks::contains).toList();
            if (chosen.size() != 1) {
                throw new InputException(
                        layers.isEmpty()
                                ? "It has no layer of polygons."
                                : "It has the layers " + String.join(", ", layers) + ". Pick one, as in "
                                        + file.getFileName() + "#" + layers.get(0) + ".");
            }
            Path json = programs.file("zones.geojson");
            programs.run(
                    "ogr2ogr",
                    List.of("-f", "GeoJSON", "-nlt", "CONVERT_TO_LINEAR", json.toString(), name, chosen.get(0)));
            // GeoJSON can name only a system that has a code.
            String about = programs.run("ogrinfo", List.of("-ro", "-so", "-wkt_format", "WKT1", name, chosen.get(0)));
            Matcher system = Pattern.compile("(?ms)^Layer SRS WKT:\\s*^((?:PROJ|GEOG|COMPD_)CS\\[.*?\\]$)\\s^\\S")
                    .matcher(about + "\nEnd");
            return new Converted(
                    Files.readString(json),
                    Optional.ofNullable(system.find() ? system.group(1) : null)
                            .filter(wkt -> !wkt.contains("Undefined geographic SRS")));
        } catch (Programs.Failure failure) {
            throw new InputException("GDAL could not read it: " + failure.getMessage() + ".", failure);
        }
    }
}
