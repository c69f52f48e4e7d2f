package dev.wold.io.internal.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A parameter of a map projection, with its names in each notation. Angles are held in degrees and lengths in metres. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
enum Parameter {
    LATITUDE("lat_0", "latitudeof(natural|false|projection)?(origin|center|centre)|centralparallel", 3081, 3085, 3089),
    LONGITUDE(
            "lon_0",
            "centralmeridian|longitudeof(natural|false|projection)?(origin|center|centre)",
            3080,
            3084,
            3088,
            3095),
    /** Also the latitude of true scale of a cylindrical or polar projection. */
    PARALLEL_1("lat_1", "standardparallel1|latitudeof(1st)?standardparallel", 3078),
    PARALLEL_2("lat_2", "standardparallel2|latitudeof2ndstandardparallel", 3079),
    AZIMUTH("alpha", "azimuth.*", 3094),
    SKEW("gamma", "rectifiedgridangle|xyplanerotation|anglefromrectifiedtoskewgrid", 3096),
    SCALE("k_0", "scalefactor.*", 3092, 3093),
    EASTING("x_0", "falseeasting|eastingat.*", 3082, 3086, 3090),
    NORTHING("y_0", "falsenorthing|northingat.*", 3083, 3087, 3091);

    private final String projKey;
    private final String wktNames;
    private final List<Integer> geoKeys;

    Parameter(String projKey, String wktNames, Integer... geoKeys) {
        this.projKey = projKey;
        this.wktNames = wktNames;
        this.geoKeys = List.of(geoKeys);
    }

    /** The parameter of a name in any dialect of well-known text. */
    static Optional<Parameter> named(String name) {
        String key = Wkt.key(name);
        return Arrays.stream(values())
                .filter(parameter -> key.matches(parameter.wktNames))
                .findFirst();
    }

    String projKey() {
        return projKey;
    }

    /** The GeoTIFF keys that may hold it. */
    List<Integer> geoKeys() {
        return geoKeys;
    }

    boolean isLength() {
        return this == EASTING || this == NORTHING;
    }

    /** Its name in OGC's well-known text, where some projections have a centre and others an origin. */
    String wktName(boolean centred) {
        return switch (this) {
            case LATITUDE -> centred ? "latitude_of_center" : "latitude_of_origin";
            case LONGITUDE -> centred ? "longitude_of_center" : "central_meridian";
            case PARALLEL_1 -> "standard_parallel_1";
            case PARALLEL_2 -> "standard_parallel_2";
            case AZIMUTH -> "azimuth";
            case SKEW -> "rectified_grid_angle";
            case SCALE -> "scale_factor";
            case EASTING -> "false_easting";
            case NORTHING -> "false_northing";
        };
    }
}
