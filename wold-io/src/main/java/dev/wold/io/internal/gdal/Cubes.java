package dev.wold.io.internal.gdal;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.io.internal.netcdf.NetcdfFormat;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Has GDAL copy arrays of Zarr or NetCDF to plain NetCDF. As bands they would lose their axes and attributes, and with them
 * their dates.
 */
final class Cubes {
    private static final List<String> REFERENCES = List.of("grid_mapping", "coordinates", "bounds");

    /** The arrays and the coordinates of the axes, each by its path without the first slash. */
    private final Map<String, JsonNode> arrays = new LinkedHashMap<>();

    private final Set<String> axes = new HashSet<>();

    private Cubes(JsonNode root) {
        collect(root, "");
    }

    static Source read(String name, Programs programs, Input input, ReadOptions options) throws IOException {
        JsonNode root = programs.json("gdalmdiminfo", List.of(name));
        Cubes store = new Cubes(root);
        List<String> chosen = store.choose(options, input);
        Set<String> wanted = new LinkedHashSet<>(chosen);
        double bytes = 0;
        for (String array : chosen) {
            bytes += store.bytes(array);
            wanted.addAll(store.companions(array));
        }
        programs.requireRoom(bytes);
        Path copy = programs.file("copy.nc");
        List<String> arguments = new ArrayList<>(List.of("-q", "-of", "netCDF"));
        wanted.forEach(array -> arguments.addAll(List.of("-array", "/" + array)));
        arguments.addAll(List.of(name, copy.toString()));
        programs.run("gdalmdimtranslate", arguments);
        NetcdfFormat format =
                RasterInfo.text(root, "driver").equals("Zarr") ? NetcdfFormat.topDown() : new NetcdfFormat();
        return format.open(
                input.converted(copy),
                options.withVariables(chosen.stream().map(Names::last).toList()));
    }

    private void collect(JsonNode group, String path) {
        RasterInfo.find(group, "arrays")
                .ifPresent(all -> all.members().forEach((name, array) -> arrays.put(path + name, array)));
        RasterInfo.items(group, "dimensions")
                .forEach(axis ->
                        axes.add(RasterInfo.text(axis, "indexing_variable").replaceFirst("^/", "")));
        RasterInfo.find(group, "groups")
                .ifPresent(all -> all.members().forEach((name, inner) -> collect(inner, path + name + "/")));
    }

    private JsonNode array(String name) {
        return Objects.requireNonNull(arrays.get(name));
    }

    private List<String> choose(ReadOptions options, Input input) {
        List<String> grids = arrays.keySet().stream()
                .filter(name -> RasterInfo.items(array(name), "dimensions").size() >= 2)
                .toList();
        if (grids.isEmpty()) {
            throw new InputException("It has no array with two or more dimensions. Export a gridded variable.");
        }
        if (!options.variables().isEmpty()) {
            return Names.choose(grids, options.variables(), input);
        }
        // GDAL stores each band of a raster as an array.
        if (grids.stream().allMatch(name -> name.matches("Band\\d{1,9}"))) {
            return grids.stream()
                    .sorted(Comparator.comparing(String::length).thenComparing(name -> name))
                    .toList();
        }
        List<String> main = new ArrayList<>(grids);
        for (String name : arrays.keySet()) {
            main.removeAll(listed(name, REFERENCES));
            main.removeAll(input.isHelper() ? List.of() : listed(name, List.of("ancillary_variables")));
        }
        return Names.choose(main.isEmpty() ? grids : main, List.of(), input);
    }

    /** The arrays of its own group that an array's attributes name. */
    private List<String> listed(String name, List<String> attributes) {
        String group = name.substring(0, name.lastIndexOf('/') + 1);
        return attributes.stream()
                .flatMap(key -> Stream.of(
                        RasterInfo.text(array(name), "attributes", key).split("[\\s:]+", -1)))
                .map(other -> group + other)
                .filter(arrays::containsKey)
                .toList();
    }

    /** What says where and when an array's values are, less the coordinates of its axes, which GDAL adds itself. */
    private List<String> companions(String name) {
        List<String> found = new ArrayList<>(listed(name, REFERENCES));
        for (JsonNode axis : RasterInfo.items(array(name), "dimensions")) {
            String coordinate = axis.isText() ? axis.text().replaceFirst("^/", "") : "";
            found.addAll(arrays.containsKey(coordinate) ? listed(coordinate, REFERENCES) : List.of());
        }
        found.add(name.substring(0, name.lastIndexOf('/') + 1) + "spatial_ref");
        found.removeIf(other -> axes.contains(other) || !arrays.containsKey(other));
        return found;
    }

    /** The size of an array, which is refused if it is past the limits. */
    private double bytes(String name) {
        double[] sizes = RasterInfo.items(array(name), "dimension_size").stream()
                .mapToDouble(JsonNode::number)
                .toArray();
        double cells = Arrays.stream(sizes).reduce(1, (a, b) -> a * b);
        if (sizes.length >= 2) {
            double rows = sizes[sizes.length - 2];
            double cols = sizes[sizes.length - 1];
            Limits.requireShape((long) rows, (long) cols, (long) (cells / rows / cols));
        }
        String bits = RasterInfo.text(array(name), "datatype").replaceAll("\\D", "");
        return cells * (bits.isEmpty() ? 1 : Double.parseDouble(bits) / Byte.SIZE);
    }
}
