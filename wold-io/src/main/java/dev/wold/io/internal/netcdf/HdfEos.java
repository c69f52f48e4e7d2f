package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.table.Row;
import dev.wold.predict.internal.scene.Window;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * Gives the fields of an HDF-EOS5 grid the coordinates and grid mapping that CF would. Such a file states them only in a
 * text of its own, with the projection in the terms of the USGS's General Cartographic Transformation Package.
 */
final class HdfEos {
    private static final String STRUCTURE = "HDFEOS INFORMATION/StructMetadata.";
    private static final Pattern GRID = Pattern.compile("(?s)\\bGROUP=(GRID_\\d+)\\s(.*?)END_GROUP=\\1\\s");
    private static final Pattern FIELD = Pattern.compile("(?s)DataFieldName=\"([^\"]*)\".*?\\bDimList=\\(([^)]*)\\)");

    /** What some missions call CF's attributes. */
    private static final Map<String, List<String>> SYNONYMS = new TreeMap<>(Map.of(
            "scale_factor", List.of("ScaleFactor"),
            "add_offset", List.of("Offset", "offset"),
            "missing_value", List.of("MissingValue"),
            "units", List.of("Units")));

    /** The places in the list of a projection's parameters. */
    private static final int MERIDIAN = 4;

    private static final int LATITUDE = 5;
    private static final int EASTING = 6;
    private static final int NORTHING = 7;

    private final String text;
    private final String group;

    private HdfEos(String text) {
        this.text = text;
        this.group = "HDFEOS/GRIDS/" + value("GridName").replace("\"", "") + "/";
    }

    /** The same contents, unless they have such grids. */
    static Contents placed(Contents contents, Input input) throws IOException {
        StringBuilder structure = new StringBuilder();
        List<Variable> variables = new ArrayList<>(contents.variables());
        for (Variable part : contents.variables().stream()
                .filter(variable -> variable.name().startsWith(STRUCTURE) && variable.type() == null)
                .sorted(Comparator.comparing(Variable::name))
                .toList()) {
            int length = (int) Variable.size(part.dimensions());
            Window all =
                    new Window(0, 0, (int) Variable.rows(part.dimensions()), (int) Variable.cols(part.dimensions()));
            Limits.requireCells(length, 1);
            Arrays.stream(part.data().read(0, all, SampleType.UINT8))
                    .forEach(letter -> structure.append((char) letter));
        }
        for (Matcher grid = GRID.matcher(structure); grid.find(); ) {
            new HdfEos(grid.group(2)).place(variables, contents, input);
        }
        return new Contents(variables, contents.attributes(), contents.unread());
    }

    private String value(String key) {
        Matcher found = Pattern.compile("(?m)^\\s*" + key + "=(.*)$").matcher(text);
        return found.find() ? found.group(1).strip() : "";
    }

    private double[] numbers(String key) {
        return Pattern.compile("[(),\\s]+")
                .splitAsStream(value(key))
                .filter(part -> !part.isEmpty())
                .mapToDouble(Decimals::parse)
                .toArray();
    }

    private double parameter(int place) {
        double[] all = numbers("ProjParams");
        return place < all.length ? all[place] : 0;
    }

    /** An angle from the digits DDDMMMSSS.SS. */
    private static double degrees(double packed) {
        double size = Math.abs(packed);
        return Math.copySign(Math.floor(size / 1e6) + Math.floor(size % 1e6 / 1e3) / 60 + size % 1e3 / 3600, packed);
    }

    private void place(List<Variable> variables, Contents contents, Input input) {
        double[] corners = DoubleStream.concat(
                        Arrays.stream(numbers("UpperLeftPointMtrs")), Arrays.stream(numbers("LowerRightMtrs")))
                .toArray();
        boolean angles = value("Projection").endsWith("GCTP_GEO");
        if (angles && value("UpperLeftPointMtrs").equals("DEFAULT")) {
            corners = new double[] {-180, 90, 180, -90};
        }
        if (corners.length != 4 || !Arrays.stream(corners).allMatch(Double::isFinite)) {
            return;
        }
        // Some products give plain degrees, which as digits would be a few seconds of arc.
        if (angles && Arrays.stream(corners).anyMatch(corner -> Math.abs(corner) > 360)) {
            corners = Arrays.stream(corners).map(HdfEos::degrees).toArray();
        }
        Dimension down = new Dimension(group + (angles ? "lat" : "y"), (long) Decimals.parse(value("YDim")), false);
        Dimension across = new Dimension(group + (angles ? "lon" : "x"), (long) Decimals.parse(value("XDim")), false);
        Limits.requireShape(down.length(), across.length(), 1);
        List<Variable> before = List.copyOf(variables);
        variables.replaceAll(
                variable -> variable.name().startsWith(group) ? field(variable, down, across, contents) : variable);
        if (variables.equals(before)) {
            return;
        }
        boolean fromBottom = value("GridOrigin").matches(".*_L[LR]");
        boolean fromRight = value("GridOrigin").matches(".*_[UL]R");
        variables.removeIf(
                other -> List.of(down.name(), across.name(), group + "crs").contains(other.name()));
        variables.add(axis(
                down, corners[fromBottom ? 3 : 1], corners[fromBottom ? 1 : 3], "Y", angles ? "degrees_north" : "m"));
        variables.add(axis(
                across, corners[fromRight ? 2 : 0], corners[fromRight ? 0 : 2], "X", angles ? "degrees_east" : "m"));
        Map<String, Attribute> mapping = mapping();
        if (mapping.isEmpty()) {
            input.warn(
                    "crs-lost",
                    "Its projection " + Row.quote(value("Projection"))
                            + " is not understood, so the outputs have coordinates but no CRS.");
        } else {
            variables.add(Variable.of(group + "crs", List.of(), SampleType.INT32, mapping, new double[1]));
        }
    }

    /** A field on this grid's axes, unless it has coordinates already, as in files that are NetCDF too. */
    private Variable field(Variable variable, Dimension down, Dimension across, Contents contents) {
        List<Dimension> axes = new ArrayList<>(variable.dimensions());
        List<String> names = FIELD.matcher(text)
                .results()
                .filter(field -> field.group(1).equals(Variable.shortName(variable.name())))
                .map(field -> List.of(field.group(2).replaceAll("[\"\\s]", "").split(",", -1)))
                .filter(listed -> listed.size() == axes.size())
                .findFirst()
                .orElse(List.of());
        int y = names.isEmpty() ? axes.size() - 2 : names.indexOf("YDim");
        int x = names.isEmpty() ? axes.size() - 1 : names.indexOf("XDim");
        if (y < 0
                || x < 0
                || axes.get(y).length() != down.length()
                || axes.get(x).length() != across.length()) {
            return variable;
        }
        if (contents.coordinate(axes.get(y)).isEmpty()
                || contents.coordinate(axes.get(x)).isEmpty()) {
            axes.set(y, down);
            axes.set(x, across);
        }
        Map<String, Attribute> attributes = new LinkedHashMap<>(variable.attributes());
        SYNONYMS.forEach((name, others) -> others.stream()
                .map(attributes::remove)
                .filter(Objects::nonNull)
                .forEach(stated -> attributes.putIfAbsent(name, stated)));
        if (contents.mapping(variable).isEmpty() && !mapping().isEmpty()) {
            attributes.put("grid_mapping", Attribute.of("crs"));
        }
        return new Variable(variable.name(), axes, variable.type(), attributes, variable.data());
    }

    private static Variable axis(Dimension axis, double from, double to, String letter, String unit) {
        double[] centres = new double[(int) axis.length()];
        Arrays.setAll(centres, i -> from + (i + 0.5) * (to - from) / centres.length);
        Map<String, Attribute> attributes = new LinkedHashMap<>();
        attributes.put("axis", Attribute.of(letter));
        attributes.put("units", Attribute.of(unit));
        return Variable.of(axis.name(), List.of(axis), SampleType.FLOAT64, attributes, centres);
    }

    /** CF's attributes for the projections of the MODIS, VIIRS and sea-ice products; none for any other. */
    private Map<String, Attribute> mapping() {
        Map<String, Double> numbers = new TreeMap<>();
        double meridian = degrees(parameter(MERIDIAN));
        double latitude = degrees(parameter(LATITUDE));
        String projection = value("Projection").replaceFirst(".*GCTP_", "");
        boolean wgs84 = value("SphereCode").equals("12");
        String name = "";
        switch (projection) {
            case "GEO" -> {
                return Map.of("epsg_code", Attribute.of(Crs.WGS_84));
            }
            case "UTM" -> {
                int zone = (int) Decimals.parse(value("ZoneCode"));
                boolean known = wgs84 && zone != 0 && Math.abs(zone) <= 60;
                return known
                        ? Map.of("epsg_code", Attribute.of("EPSG:" + (zone > 0 ? 32_600 + zone : 32_700 - zone)))
                        : Map.of();
            }
            case "SNSOID" -> {
                name = "sinusoidal";
                numbers.put("longitude_of_central_meridian", meridian);
            }
            case "LAMAZ" -> {
                name = "lambert_azimuthal_equal_area";
                numbers.putAll(
                        Map.of("longitude_of_projection_origin", meridian, "latitude_of_projection_origin", latitude));
            }
            case "PS" -> {
                name = "polar_stereographic";
                numbers.putAll(
                        Map.of("straight_vertical_longitude_from_pole", meridian, "standard_parallel", latitude));
                numbers.put("latitude_of_projection_origin", Math.copySign(90, latitude));
            }
            default -> {
                return Map.of();
            }
        }
        numbers.putAll(figure(wgs84));
        if (!numbers.containsKey("semi_major_axis")) {
            return Map.of();
        }
        numbers.putAll(Map.of("false_easting", parameter(EASTING), "false_northing", parameter(NORTHING)));
        Map<String, Attribute> mapping = new LinkedHashMap<>(Map.of("grid_mapping_name", Attribute.of(name)));
        numbers.forEach((key, number) -> mapping.put(key, Attribute.of(SampleType.FLOAT64, number)));
        return mapping;
    }

    /** The second parameter is the minor axis, or the squared eccentricity, which some files make negative, or 0 for a sphere. */
    private Map<String, Double> figure(boolean wgs84) {
        double major = parameter(0);
        double second = Math.abs(parameter(1));
        if (major > 0) {
            return Map.of(
                    "semi_major_axis", major, "semi_minor_axis", second > 1 ? second : major * Math.sqrt(1 - second));
        }
        return wgs84 ? Map.of("semi_major_axis", 6_378_137.0, "inverse_flattening", 298.257223563) : Map.of();
    }
}
