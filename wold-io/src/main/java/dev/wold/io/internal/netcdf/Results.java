package dev.wold.io.internal.netcdf;

import dev.wold.grid.Cell;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Sidecars;
import dev.wold.io.internal.format.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Describes results as NetCDF variables: in the terms of the file that they came from, or from their georeference. */
final class Results {
    /** Attributes that describe how the input's values were stored, or which values it had. */
    private static final Set<String> OUTDATED = Set.of(
            "_FillValue",
            "missing_value",
            "scale_factor",
            "add_offset",
            "_Unsigned",
            "valid_range",
            "valid_min",
            "valid_max",
            "actual_range",
            "unpacked_valid_range",
            "ancillary_variables",
            "cell_measures",
            "_ChunkSizes");

    private final Product product;
    private final List<Grid> grids;
    private final Header header;
    private final List<Variable> variables = new ArrayList<>();

    private Results(Product product, List<Grid> grids) {
        this.product = product;
        this.grids = grids;
        this.header = product.header();
    }

    static Contents of(Product product, List<Grid> grids) throws IOException {
        NetcdfSource source = product.source(NetcdfSource.class);
        Results results = new Results(product, grids);
        return source == null ? results.fresh() : results.like(source);
    }

    private Contents like(NetcdfSource source) throws IOException {
        Variable original = source.variable();
        List<Dimension> before = original.dimensions();
        int rank = before.size();
        List<Dimension> axes = new ArrayList<>(before);
        Map<Dimension, Long> chosen = new HashMap<>();
        long band = product.bands().get(0);
        for (int axis = rank - 3; axis >= 0 && grids.size() < original.slabs(); axis--) {
            chosen.put(before.get(axis), band % before.get(axis).length());
            band /= before.get(axis).length();
            axes.set(axis, resized(before.get(axis), 1));
        }
        axes.set(rank - 2, resized(before.get(rank - 2), header.rows()));
        axes.set(rank - 1, resized(before.get(rank - 1), header.cols()));
        for (Variable companion : source.contents().companions(original)) {
            int axis = before.indexOf(
                    companion.dimensions().size() == 1 ? companion.dimensions().get(0) : null);
            if (product.coversOrigin()
                    || Collections.disjoint(companion.dimensions(), before.subList(rank - 2, rank))) {
                variables.add(cut(companion, chosen));
            } else if (axis >= 0 && companion.name().equals(before.get(axis).name())) {
                Map<String, Attribute> attributes = current(companion.attributes());
                attributes.remove("bounds");
                addCoordinate(axes.get(axis), axis == rank - 2, source.flipped(), attributes);
            }
        }
        Map<String, Attribute> attributes = current(original.attributes());
        if (product.content() != Raster.Content.VALUES) {
            boolean errors = product.content() == Raster.Content.ERRORS;
            String name = original.text("long_name").isEmpty()
                    ? Variable.shortName(original.name())
                    : original.text("long_name");
            attributes.put("long_name", Attribute.of((errors ? "standard error of " : "residual of ") + name));
            attributes.computeIfPresent(
                    "standard_name",
                    (key, standard) -> errors ? Attribute.of(standard.text() + " standard_error") : null);
        }
        attributes.computeIfPresent(
                "coordinates",
                (key, listed) -> Attribute.of(source.contents().listed(original, key).stream()
                        .filter(wanted ->
                                variables.stream().anyMatch(kept -> kept.name().equals(wanted.name())))
                        .map(kept -> Variable.shortName(kept.name()))
                        .collect(Collectors.joining(" "))));
        addValues(original.name(), axes, attributes, source.flipped());
        return new Contents(variables, source.contents().attributes());
    }

    private static Dimension resized(Dimension axis, long length) {
        return new Dimension(axis.name(), length, axis.unlimited());
    }

    private static Map<String, Attribute> current(Map<String, Attribute> attributes) {
        Map<String, Attribute> kept = new LinkedHashMap<>(attributes);
        kept.keySet().removeAll(OUTDATED);
        return kept;
    }

    /** A companion at the chosen positions of some axes, and whole along the others. */
    private Variable cut(Variable companion, Map<Dimension, Long> chosen) throws IOException {
        double[] all = companion.readAll();
        List<Dimension> axes = companion.dimensions();
        IntStream kept = IntStream.range(0, all.length);
        for (int axis = 0; axis < axes.size(); axis++) {
            Long position = chosen.get(axes.get(axis));
            long stride = Variable.size(axes.subList(axis + 1, axes.size()));
            long length = axes.get(axis).length();
            kept = position == null ? kept : kept.filter(i -> i / stride % length == position);
        }
        Map<String, Attribute> attributes = new LinkedHashMap<>(companion.attributes());
        Georeference place = header.place();
        if (!product.coversOrigin()) {
            attributes.computeIfPresent(
                    "GeoTransform",
                    (key, stale) -> place == null ? null : Attribute.of(Sidecars.formatTransform(place, " ")));
        }
        return Variable.of(
                companion.name(),
                axes.stream()
                        .map(axis -> chosen.containsKey(axis) ? resized(axis, 1) : axis)
                        .toList(),
                Objects.requireNonNullElse(companion.type(), SampleType.INT32),
                attributes,
                kept.mapToDouble(i -> all[i]).toArray());
    }

    private Contents fresh() {
        Georeference place = header.place();
        Optional<String> crs = product.portableCrs();
        boolean geographic = place != null && Crs.isGeographic(place);
        Dimension down = new Dimension(geographic ? "lat" : "y", header.rows(), false);
        Dimension across = new Dimension(geographic ? "lon" : "x", header.cols(), false);
        boolean flipped = place == null || place.transform()[5] < 0;
        addCoordinate(
                down,
                true,
                flipped,
                axisAttributes(
                        "Y", geographic ? "latitude" : "projection_y_coordinate", geographic ? "degrees_north" : ""));
        addCoordinate(
                across,
                false,
                false,
                axisAttributes(
                        "X", geographic ? "longitude" : "projection_x_coordinate", geographic ? "degrees_east" : ""));
        Map<String, Attribute> attributes = new LinkedHashMap<>();
        if (place != null && crs.isPresent()) {
            Map<String, Attribute> mapping = new LinkedHashMap<>();
            if (Crs.isCode(crs.get())) {
                mapping.put("epsg_code", Attribute.of(crs.get()));
                mapping.put(
                        "srid",
                        Attribute.of(
                                "urn:ogc:def:crs:EPSG::" + Crs.code(crs.get()).orElseThrow()));
            } else {
                mapping.put("crs_wkt", Attribute.of(crs.get()));
                mapping.put("spatial_ref", Attribute.of(crs.get()));
            }
            mapping.put("GeoTransform", Attribute.of(Sidecars.formatTransform(place, " ")));
            variables.add(Variable.of("crs", List.of(), SampleType.INT32, mapping, new double[1]));
            attributes.put("grid_mapping", Attribute.of("crs"));
        }
        List<Dimension> axes = grids.size() > 1
                ? List.of(new Dimension("band", grids.size(), true), down, across)
                : List.of(down, across);
        addValues(product.content() == Raster.Content.ERRORS ? "standard_error" : "value", axes, attributes, flipped);
        return new Contents(variables, Map.of("Conventions", Attribute.of("CF-1.8")));
    }

    private static Map<String, Attribute> axisAttributes(String axis, String standardName, String units) {
        Map<String, Attribute> attributes = new LinkedHashMap<>();
        attributes.put("axis", Attribute.of(axis));
        attributes.put("standard_name", Attribute.of(standardName));
        if (!units.isEmpty()) {
            attributes.put("units", Attribute.of(units));
        }
        return attributes;
    }

    /** Adds the positions of the rows or columns, if the result has a place. In a transposed file, rows step in x. */
    private void addCoordinate(Dimension axis, boolean rows, boolean flipped, Map<String, Attribute> attributes) {
        Georeference place = header.place();
        if (place == null) {
            return;
        }
        boolean transposed = place.transform()[1] == 0;
        NetcdfSource source = product.source(NetcdfSource.class);
        double turn = source == null ? 0 : source.turn();
        double[] positions = new double[(int) axis.length()];
        for (int i = 0; i < positions.length; i++) {
            Cell cell = rows ? new Cell(flipped ? positions.length - 1 - i : i, 0) : new Cell(0, i);
            positions[i] = rows == transposed ? place.x(cell) + turn : place.y(cell);
        }
        variables.add(Variable.of(axis.name(), List.of(axis), SampleType.FLOAT64, attributes, positions));
    }

    private void addValues(String name, List<Dimension> axes, Map<String, Attribute> attributes, boolean flipped) {
        // A packed variable's marker is a stored value, which real values may well take.
        boolean packed = header.bands().stream().anyMatch(Storage::packed);
        Storage storage = packed ? Storage.DOUBLES : header.bands().get(0);
        attributes.put("_FillValue", Attribute.of(storage.type(), storage.marker()));
        variables.add(new Variable(name, axes, storage.type(), attributes, (slab, window, unused) -> {
            double[] values = new double[window.size()];
            for (int i = 0; i < values.length; i++) {
                int row = window.top() + i / window.width();
                values[i] = storage.pack(grids.get(slab)
                        .get(flipped ? header.rows() - 1 - row : row, window.left() + i % window.width()));
            }
            return values;
        }));
    }
}
