package dev.wold.io.internal.crs;

import static dev.wold.io.internal.crs.Parameter.AZIMUTH;
import static dev.wold.io.internal.crs.Parameter.LATITUDE;
import static dev.wold.io.internal.crs.Parameter.PARALLEL_1;
import static dev.wold.io.internal.crs.Parameter.PARALLEL_2;
import static dev.wold.io.internal.crs.Parameter.SCALE;
import static dev.wold.io.internal.crs.Parameter.SKEW;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** A kind of map projection, with its names in each notation. Where kinds share a name, the first stands for them. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
enum ProjectionMethod {
    GEOGRAPHIC("longlat", "", "latitude_longitude", -1),
    TRANSVERSE_MERCATOR("tmerc", "Transverse_Mercator|Gauss_Kruger", "transverse_mercator", 1, LATITUDE, SCALE),
    SOUTH_ORIENTATED("tmerc", "Transverse_Mercator_South_Orientated", "", 27, LATITUDE, SCALE),
    LAMBERT_2SP(
            "lcc",
            "Lambert_Conformal_Conic_2SP|Lambert_Conformal_Conic|Lambert_Conic_Conformal_2SP",
            "lambert_conformal_conic",
            8,
            LATITUDE,
            PARALLEL_1,
            PARALLEL_2),
    LAMBERT_1SP(
            "lcc",
            "Lambert_Conformal_Conic_1SP|Lambert_Conic_Conformal_1SP",
            "lambert_conformal_conic",
            9,
            LATITUDE,
            SCALE),
    ALBERS(
            "aea",
            "Albers_Conic_Equal_Area|Albers|Albers_Equal_Area",
            "albers_conical_equal_area",
            11,
            LATITUDE,
            PARALLEL_1,
            PARALLEL_2),
    LAMBERT_AZIMUTHAL(
            "laea",
            "Lambert_Azimuthal_Equal_Area|Lambert_Azimuthal_Equal_Area_Spherical",
            "lambert_azimuthal_equal_area",
            10,
            LATITUDE),
    AZIMUTHAL_EQUIDISTANT(
            "aeqd", "Azimuthal_Equidistant|Modified_Azimuthal_Equidistant", "azimuthal_equidistant", 12, LATITUDE),
    STEREOGRAPHIC("stere", "Stereographic", "stereographic", 14, LATITUDE, SCALE),
    POLAR(
            "stere",
            "Polar_Stereographic|Polar_Stereographic_variant_A|Polar_Stereographic_variant_B"
                    + "|Stereographic_North_Pole|Stereographic_South_Pole",
            "polar_stereographic",
            15,
            LATITUDE,
            SCALE),
    DOUBLE_STEREOGRAPHIC("sterea", "Oblique_Stereographic|Double_Stereographic", "", 16, LATITUDE, SCALE),
    MERCATOR_1SP("merc", "Mercator_1SP|Mercator|Mercator_variant_A", "mercator", 7, SCALE),
    MERCATOR_2SP("merc", "Mercator_2SP|Mercator_variant_B", "mercator", 7, PARALLEL_1),
    /** The sphere's formulas, on the latitudes of an ellipsoid. */
    WEB_MERCATOR("merc", "Popular_Visualisation_Pseudo_Mercator|Mercator_Auxiliary_Sphere", "", -1),
    CYLINDRICAL_EQUAL_AREA(
            "cea",
            "Cylindrical_Equal_Area|Lambert_Cylindrical_Equal_Area|Lambert_Cylindrical_Equal_Area_Spherical|Behrmann",
            "lambert_cylindrical_equal_area",
            28,
            PARALLEL_1),
    EQUIRECTANGULAR(
            "eqc",
            "Equirectangular|Plate_Carree|Equidistant_Cylindrical|Equidistant_Cylindrical_Spherical",
            "",
            17,
            LATITUDE,
            PARALLEL_1),
    SINUSOIDAL("sinu", "Sinusoidal", "sinusoidal", 24),
    MOLLWEIDE("moll", "Mollweide", "", -1),
    CASSINI("cass", "Cassini_Soldner|Cassini", "", 18, LATITUDE),
    POLYCONIC("poly", "Polyconic|American_Polyconic", "", 22, LATITUDE),
    HOTINE_CENTRE(
            "omerc",
            "Hotine_Oblique_Mercator_Azimuth_Center|Hotine_Oblique_Mercator_variant_B|Oblique_Mercator"
                    + "|Rectified_Skew_Orthomorphic_Center",
            "oblique_mercator",
            9815,
            LATITUDE,
            AZIMUTH,
            SKEW,
            SCALE),
    HOTINE(
            "omerc",
            "Hotine_Oblique_Mercator|Hotine_Oblique_Mercator_variant_A|Hotine_Oblique_Mercator_Azimuth_Natural_Origin"
                    + "|Rectified_Skew_Orthomorphic_Natural_Origin",
            "",
            3,
            LATITUDE,
            AZIMUTH,
            SKEW,
            SCALE),
    NEW_ZEALAND("nzmg", "New_Zealand_Map_Grid", "", 26, LATITUDE);

    private final String projName;
    private final List<String> wktNames;
    private final String cfName;
    private final int geoTiffCode;
    private final List<Parameter> own;

    ProjectionMethod(String projName, String wktNames, String cfName, int geoTiffCode, Parameter... own) {
        this.projName = projName;
        this.wktNames = List.of(wktNames.split("\\|", -1));
        this.cfName = cfName;
        this.geoTiffCode = geoTiffCode;
        this.own = List.of(own);
    }

    static Optional<ProjectionMethod> ofProj(String name) {
        return first(method -> method.projName.equals(name));
    }

    static Optional<ProjectionMethod> ofWkt(String name) {
        return first(method ->
                method != GEOGRAPHIC && method.wktNames.stream().map(Wkt::key).anyMatch(Wkt.key(name)::equals));
    }

    static Optional<ProjectionMethod> ofCf(String name) {
        return first(method -> !name.isEmpty() && method.cfName.equals(name));
    }

    static Optional<ProjectionMethod> ofGeoTiff(int code) {
        return first(method -> code > 0 && method.geoTiffCode == code);
    }

    private static Optional<ProjectionMethod> first(Predicate<ProjectionMethod> test) {
        return Arrays.stream(values()).filter(test).findFirst();
    }

    String projName() {
        return projName;
    }

    String wktName() {
        return wktNames.get(0);
    }

    /** The {@code grid_mapping_name}, or nothing if CF has none for it. */
    String cfName() {
        return cfName;
    }

    /** What is written to state it. */
    Set<Parameter> parameters() {
        Set<Parameter> all = EnumSet.of(Parameter.LONGITUDE, Parameter.EASTING, Parameter.NORTHING);
        all.addAll(own);
        return all;
    }

    /** Whether OGC's text speaks of its centre, and not of its origin. */
    boolean centred() {
        return List.of(ALBERS, LAMBERT_AZIMUTHAL, AZIMUTHAL_EQUIDISTANT, SINUSOIDAL, HOTINE, HOTINE_CENTRE)
                .contains(this);
    }
}
