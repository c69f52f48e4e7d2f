package dev.wold.io.internal.netcdf;

import dev.wold.grid.Georeference;
import dev.wold.io.Raster;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Sidecars;
import dev.wold.io.internal.table.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The form of results from a NetCDF file: its own axes, coordinates and attributes. */
final class InheritedForm {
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
            "_ChunkSizes");

    private final Product product;
    private final NetcdfSource source;
    private final Contents contents;
    private final String mapping;
    private final List<Dimension> map;
    private final List<Dimension> resized;
    /** The position along each leading axis, if only one slab is written. */
    private final Map<Dimension, Long> chosen = new HashMap<>();

    private final Map<String, Variable> others = new LinkedHashMap<>();

    private InheritedForm(Product product, NetcdfSource source) {
        this.product = product;
        this.source = source;
        this.contents = source.contents();
        NetcdfSource.Slab first = source.slab(product.bands().get(0));
        List<Dimension> axes = first.field().variable().dimensions();
        mapping = contents.mapping(first.field().variable()).map(Variable::name).orElse("");
        map = first.field().variable().mapAxes();
        resized = List.of(
                map.get(0).resized(product.header().rows()),
                map.get(1).resized(product.header().cols()));
        long rest = first.index();
        for (int axis = axes.size() - 3; axis >= 0 && product.layers() == 1 && !product.redated(); axis--) {
            chosen.put(axes.get(axis), rest % axes.get(axis).length());
            rest /= axes.get(axis).length();
        }
    }

    static Form of(Product product, NetcdfSource source) {
        return new InheritedForm(product, source).form();
    }

    /** The source whose form a product takes. With new dates, each variable's other axes must hold one date's bands. */
    static @Nullable NetcdfSource sourceOf(Product product) {
        Product.Origin origin = product.origin();
        if (origin == null || !origin.redated() || !(origin.source().underlying() instanceof NetcdfSource source)) {
            return product.source(NetcdfSource.class);
        }
        long dates = product.header().legends().stream()
                .flatMap(legend -> legend.date().stream())
                .distinct()
                .count();
        Map<GridVariable, Long> layers = product.bands().stream()
                .collect(Collectors.groupingBy(band -> source.slab(band).field(), Collectors.counting()));
        return layers.entrySet().stream()
                        .allMatch(field ->
                                dates * Variable.size(timeless(source.contents(), field.getKey())) == field.getValue())
                ? source
                : null;
    }

    /** A field's leading axes along which time stands still. */
    private static List<Dimension> timeless(Contents contents, GridVariable field) {
        List<Dimension> axes = field.variable().dimensions();
        List<Dimension> timed = Slabs.clock(contents, field.variable())
                .map(Variable::dimensions)
                .orElse(axes.subList(0, Math.min(1, axes.size() - 2)));
        return axes.subList(0, axes.size() - 2).stream()
                .filter(axis -> !timed.contains(axis))
                .toList();
    }

    /** Puts a new time axis in the place of all that varied with the old one, and returns it. */
    private Dimension redate(List<GridVariable> fields) {
        Optional<Variable> clock = Slabs.clock(contents, fields.get(0).variable());
        for (GridVariable field : fields) {
            List<Dimension> timed = new ArrayList<>(field.variable().dimensions());
            timed.removeAll(map);
            timed.removeAll(timeless(contents, field));
            others.values().removeIf(other -> !Collections.disjoint(other.dimensions(), timed));
        }
        clock.ifPresent(old -> List.of(old.name(), old.text("bounds")).forEach(others::remove));
        Variable time = FreshForm.timeAxis(
                clock.map(old -> Variable.shortName(old.name())).orElse("time"),
                product.header().legends());
        others.put(time.name(), time);
        return time.dimensions().get(0);
    }

    private Form form() {
        List<GridVariable> fields = product.bands().stream()
                .map(band -> source.slab(band).field())
                .distinct()
                .toList();
        fields.forEach(field -> contents.companions(field.variable()).forEach(this::add));
        if (product.options().carry() && product.content() == Raster.Content.VALUES) {
            contents.variables().forEach(this::add);
            List<String> lost = new ArrayList<>(contents.unread());
            contents.variables().stream()
                    .map(Variable::name)
                    .filter(name -> !others.containsKey(name))
                    .forEach(lost::add);
            fields.forEach(field -> lost.remove(field.variable().name()));
            if (!lost.isEmpty()) {
                product.warn(
                        "not-carried",
                        "Left out, as they hold neither numbers nor text or do not fit the output's grid: "
                                + Row.list(lost) + ".");
            }
        }
        fields.forEach(field -> others.remove(field.variable().name()));
        Optional<Dimension> time = product.redated() ? Optional.of(redate(fields)) : Optional.empty();
        List<Form.Result> results =
                fields.stream().map(field -> result(field, time)).toList();
        Map<String, Attribute> global = new LinkedHashMap<>(contents.attributes());
        global.keySet().removeIf(key -> time.isPresent() && key.startsWith("time_coverage_"));
        return new Form(List.copyOf(others.values()), results, global, source.bottomUp());
    }

    /** On another grid than the input's, the map's coordinates are made anew, and all else on the map is left out. */
    private void add(Variable variable) {
        Georeference place = product.header().place();
        Map<String, Attribute> attributes = new LinkedHashMap<>(variable.attributes());
        int axis = variable.dimensions().size() == 1
                ? map.indexOf(variable.dimensions().get(0))
                : -1;
        boolean coordinate = axis >= 0 && variable.name().equals(map.get(axis).name());
        // GDAL places a grid only by coordinates that say what they are, which xarray's often do not.
        if (coordinate
                && place != null
                && place.crs().isPresent()
                && Stream.of("axis", "standard_name", "units").noneMatch(attributes::containsKey)) {
            attributes.put("axis", Attribute.of((axis == 0) == (place.transform()[1] == 0) ? "X" : "Y"));
        }
        // rioxarray finds a CRS only by its text.
        if (place != null && variable.name().equals(mapping)) {
            place.crs().flatMap(Crs::wkt).ifPresent(wkt -> attributes.putIfAbsent("crs_wkt", Attribute.of(wkt)));
        }
        if (product.coversOrigin()) {
            others.put(variable.name(), variable.with(attributes).at(chosen));
        } else if (Collections.disjoint(variable.dimensions(), map)) {
            attributes.computeIfPresent(
                    "GeoTransform",
                    (key, stale) -> place == null ? null : Attribute.of(Sidecars.formatTransform(place, " ")));
            others.put(variable.name(), variable.with(attributes).at(chosen));
        } else if (place != null && coordinate) {
            attributes.keySet().removeAll(OUTDATED);
            attributes.remove("bounds");
            others.put(
                    variable.name(),
                    Form.coordinate(
                            resized.get(axis), axis == 0, source.bottomUp(), attributes, cell -> source.placement()
                                    .coordinate(place, cell, axis == 0)));
        }
    }

    private Form.Result result(GridVariable field, Optional<Dimension> time) {
        Variable original = field.variable();
        List<Dimension> axes = new ArrayList<>(original.at(chosen)
                .dimensions()
                .subList(0, original.dimensions().size() - 2));
        if (time.isPresent()) {
            axes = new ArrayList<>(timeless(contents, field));
            axes.add(0, time.get());
        }
        axes.addAll(resized);
        Map<String, Attribute> attributes = new LinkedHashMap<>(original.attributes());
        attributes.keySet().removeAll(OUTDATED);
        for (String key : List.of("coordinates", "ancillary_variables")) {
            String kept = contents.listed(original, key).stream()
                    .map(Variable::name)
                    .filter(others::containsKey)
                    .map(Variable::shortName)
                    .collect(Collectors.joining(" "));
            attributes.computeIfPresent(key, (same, listed) -> kept.isEmpty() ? null : Attribute.of(kept));
        }
        if (contents.listed(original, "cell_measures").stream()
                .noneMatch(measure -> others.containsKey(measure.name()))) {
            attributes.remove("cell_measures");
        }
        // The attribute's long form names several mappings, each with its coordinates.
        if (!original.text("grid_mapping").contains(":")) {
            contents.mapping(original)
                    .ifPresent(mapping ->
                            attributes.put("grid_mapping", Attribute.of(Variable.shortName(mapping.name()))));
        }
        return new Form.Result(original.name(), axes, attributes, field);
    }
}
