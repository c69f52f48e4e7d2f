package dev.wold.io.internal.netcdf;

import dev.wold.grid.Georeference;
import dev.wold.io.Raster;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Sidecars;
import dev.wold.io.internal.time.Stamp;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The form of results from another format than NetCDF: their place, CRS, dates and names as the CF conventions ask. */
final class FreshForm {
    private static final double MILLISECONDS_IN_DAY = 86_400_000;

    private final Header header;
    private final List<Legend> legends;
    private final List<Variable> others = new ArrayList<>();
    private final List<Dimension> axes = new ArrayList<>();
    private final Map<String, Attribute> attributes = new LinkedHashMap<>();

    private FreshForm(Header header, List<Legend> legends) {
        this.header = header;
        this.legends = legends;
    }

    static Form of(Product product, boolean topDown) {
        FreshForm form = new FreshForm(product.header(), slabs(product));
        Georeference place = product.header().place();
        boolean bottomUp = !topDown && (place == null || place.transform()[5] < 0);
        if (product.redated() && form.legends.get(0).date().isPresent()) {
            form.addSeries();
        } else {
            form.addBands();
        }
        form.addMap(place, product.portableCrs(), bottomUp);
        product.portableCrs()
                .filter(crs -> Crs.wkt(crs).isEmpty())
                .ifPresent(
                        code -> product.warn(
                                "crs-lost",
                                "Its CRS " + code
                                        + " could not be spelt out, so GDAL will find it but xarray will not. Write .tif to keep it."));
        return new Form(form.others, form.results(product), texts("Conventions", "CF-1.8"), bottomUp);
    }

    /**
     * The legends of one variable's slabs. Bands from several variables are as many again, if those have the same dates and
     * levels, and otherwise they are one.
     */
    static List<Legend> slabs(Product product) {
        List<Legend> all = product.header().legends().subList(0, product.layers());
        int count =
                all.size() / (int) all.stream().map(Legend::variable).distinct().count();
        List<Legend> bare = all.stream()
                .map(legend -> legend.called(
                        legend.name()
                                .replace(legend.variable(), "")
                                .replace("  ", " ")
                                .strip(),
                        ""))
                .toList();
        boolean alike = all.size() % count == 0
                && IntStream.range(0, all.size())
                        .allMatch(i -> all.get(i)
                                        .variable()
                                        .equals(all.get(i - i % count).variable())
                                && bare.get(i).name().equals(bare.get(i % count).name()));
        return alike && count < all.size() ? bare.subList(0, count) : all;
    }

    private List<Form.Result> results(Product product) {
        if (legends.size() == product.layers()) {
            boolean errors = product.quantities().size() == 1 && product.content() == Raster.Content.ERRORS;
            return List.of(new Form.Result(errors ? "standard_error" : "value", axes, attributes, null));
        }
        Set<String> taken = Stream.concat(
                        others.stream().map(Variable::name), axes.stream().map(Dimension::name))
                .collect(Collectors.toCollection(HashSet::new));
        List<Form.Result> results = new ArrayList<>();
        for (int band = 0; band < product.layers(); band += legends.size()) {
            Legend first = header.legends().get(band);
            Map<String, Attribute> own = new LinkedHashMap<>(attributes);
            own.remove("units");
            own.putAll(texts("long_name", first.variable(), "units", first.unit()));
            results.add(
                    new Form.Result(Contents.unused(first.variable().replaceAll("\\W", "_"), taken), axes, own, null));
        }
        return results;
    }

    /** Attributes from their names and texts in turn, less the empty ones. */
    private static Map<String, Attribute> texts(String... pairs) {
        Map<String, Attribute> texts = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            if (!pairs[i + 1].isEmpty()) {
                texts.put(pairs[i], Attribute.of(pairs[i + 1]));
            }
        }
        return texts;
    }

    /** Dates in order become the time axis. Any others are a coordinate of the bands, as names are. */
    private void addBands() {
        int count = legends.size();
        List<Stamp> dates = legends.stream()
                .flatMap(legend -> legend.date().filter(Stamp::readable).stream())
                .toList();
        boolean dated = dates.size() == count;
        boolean ordered = dated
                && IntStream.range(1, count)
                        .allMatch(i -> dates.get(i - 1).count() < dates.get(i).count());
        if (count > 1) {
            axes.add(new Dimension(ordered ? "time" : "band", count, true));
        }
        if (count > 1 && !ordered) {
            double[] numbers = IntStream.rangeClosed(1, count).asDoubleStream().toArray();
            others.add(Variable.of("band", List.copyOf(axes), SampleType.INT32, Map.of(), numbers));
        }
        List<String> coordinates = new ArrayList<>();
        if (dated) {
            others.add(time("time", axes, dates));
            coordinates.addAll(count > 1 && ordered ? List.of() : List.of("time"));
        }
        List<String> names = legends.stream().map(Legend::name).toList();
        boolean named = IntStream.range(0, count)
                .anyMatch(i -> !names.get(i).isEmpty()
                        && !(dated && names.get(i).equals(dates.get(i).label())));
        if (named && count > 1) {
            others.add(Variable.ofTexts("band_name", axes, texts("long_name", "name of the band"), names));
            coordinates.add("band_name");
        }
        attributes.putAll(texts(
                "long_name",
                named && count == 1 ? names.get(0) : "",
                "units",
                sharedUnit(),
                "coordinates",
                String.join(" ", coordinates)));
    }

    /** Results at new dates have every band on each, so time is an axis even beside bands or for one date. */
    private void addSeries() {
        Variable time = timeAxis("time", legends);
        others.add(time);
        axes.addAll(time.dimensions());
        List<String> names = legends.stream()
                .limit(legends.size() / axes.get(0).length())
                .map(legend -> legend.name().replaceFirst("^\\S+ ?", ""))
                .toList();
        if (names.size() > 1) {
            List<Dimension> band = List.of(new Dimension("band", names.size(), false));
            axes.addAll(band);
            others.add(Variable.of(
                    "band",
                    band,
                    SampleType.INT32,
                    Map.of(),
                    IntStream.rangeClosed(1, names.size()).asDoubleStream().toArray()));
            others.add(Variable.ofTexts("band_name", band, texts("long_name", "name of the band"), names));
        }
        attributes.putAll(texts("units", sharedUnit(), "coordinates", names.size() > 1 ? "band_name" : ""));
    }

    private String sharedUnit() {
        String unit = legends.get(0).unit();
        return legends.stream().allMatch(legend -> legend.unit().equals(unit)) ? unit : "";
    }

    /** The coordinate of some layers' dates, each once, along an axis of its own name. */
    static Variable timeAxis(String name, List<Legend> layers) {
        List<Stamp> dates = layers.stream()
                .flatMap(legend -> legend.date().stream())
                .distinct()
                .toList();
        return time(name, List.of(new Dimension(name, dates.size(), true)), dates);
    }

    /** Times of day are counted in seconds, which readers turn into dates without a rounding error. */
    private static Variable time(String name, List<Dimension> axes, List<Stamp> dates) {
        boolean days = dates.stream().allMatch(date -> date.count() == Math.rint(date.count()));
        double[] values = dates.stream()
                .mapToDouble(date -> days ? date.count() : Math.rint(date.count() * MILLISECONDS_IN_DAY) / 1000)
                .toArray();
        Map<String, Attribute> described = texts(
                "standard_name",
                "time",
                "units",
                (days ? "days" : "seconds") + " since 1970-01-01 00:00:00",
                "calendar",
                dates.get(0).calendar().cfName());
        return Variable.of(name, List.copyOf(axes), SampleType.FLOAT64, described, values);
    }

    private void addMap(@Nullable Georeference place, Optional<String> crs, boolean bottomUp) {
        boolean angles = place != null && Crs.isGeographic(place);
        Dimension down = new Dimension(angles ? "lat" : "y", header.rows(), false);
        Dimension across = new Dimension(angles ? "lon" : "x", header.cols(), false);
        axes.addAll(List.of(down, across));
        if (place == null) {
            return;
        }
        String length = angles ? "" : crs.map(FreshForm::lengthUnit).orElse("");
        String northing = angles ? "latitude" : "projection_y_coordinate";
        String easting = angles ? "longitude" : "projection_x_coordinate";
        Map<String, Attribute> y =
                texts("axis", "Y", "standard_name", northing, "units", angles ? "degrees_north" : length);
        Map<String, Attribute> x =
                texts("axis", "X", "standard_name", easting, "units", angles ? "degrees_east" : length);
        others.add(Form.coordinate(down, true, bottomUp, y, place::y));
        others.add(Form.coordinate(across, false, bottomUp, x, place::x));
        if (crs.isPresent()) {
            others.add(Variable.of("crs", List.of(), SampleType.INT32, mapping(crs.get(), place), new double[1]));
            attributes.put("grid_mapping", Attribute.of("crs"));
        }
    }

    /** The unit of a projected system as UDUNITS spells it. */
    private static String lengthUnit(String crs) {
        double metres = Crs.metresPerUnit(crs).orElse(Double.NaN);
        if (Double.isNaN(metres) || metres == 1) {
            return metres == 1 ? "m" : "";
        }
        return Math.abs(metres - 1200.0 / 3937) < 1e-9 ? "US_survey_foot" : Decimals.format(metres) + " m";
    }

    private static Map<String, Attribute> mapping(String crs, Georeference place) {
        Map<String, Attribute> mapping = new LinkedHashMap<>();
        Crs.gridMapping(crs)
                .forEach((name, value) -> mapping.put(
                        name,
                        value instanceof double[] numbers
                                ? Attribute.of(SampleType.FLOAT64, numbers)
                                : Attribute.of(value.toString())));
        String wkt = Crs.wkt(crs).orElse("");
        String code =
                Crs.code(crs).stream().mapToObj(Integer::toString).findFirst().orElse("");
        // GDAL takes the text from spatial_ref, and a code that has no text from srid.
        mapping.putAll(texts(
                "crs_wkt",
                wkt,
                "spatial_ref",
                wkt,
                "epsg_code",
                code.isEmpty() ? "" : "EPSG:" + code,
                "srid",
                wkt.isEmpty() ? "urn:ogc:def:crs:EPSG::" + code : "",
                "GeoTransform",
                Sidecars.formatTransform(place, " ")));
        return mapping;
    }
}
