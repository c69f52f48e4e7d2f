package dev.wold.io.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Georeference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected coordinates are those of PROJ 9, through GDAL. */
class CrsTest {
    private static final String ESRI_BRITISH = """
            PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",
            SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
            PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],
            PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],
            PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]""";
    private static final String WKT2_ARCTIC = """
            PROJCRS["Arctic",BASEGEOGCRS["WGS 84",ENSEMBLE["World Geodetic System 1984 ensemble",MEMBER["G730"],
            ELLIPSOID["WGS 84",6378137,298.257223563,LENGTHUNIT["metre",1]],ENSEMBLEACCURACY[2.0]]],
            CONVERSION["polar",METHOD["Polar Stereographic (variant B)",ID["EPSG",9829]],
            PARAMETER["Latitude of standard parallel",70,ANGLEUNIT["degree",0.0174532925199433]],
            PARAMETER["Longitude of origin",-50,ANGLEUNIT["grad",0.015707963267949]]],
            CS[Cartesian,2],AXIS["easting (X)",south,LENGTHUNIT["kilometre",1000]],AXIS["northing (Y)",south]]""";

    private static void assertProjects(String crs, double lon, double lat, double x, double y, double tolerance) {
        assertThat(Reprojection.between(Crs.WGS_84, crs).orElseThrow().apply(lon, lat))
                .as(crs)
                .containsExactly(new double[] {x, y}, within(tolerance));
        assertThat(Reprojection.between(crs, Crs.WGS_84).orElseThrow().apply(x, y))
                .as(crs)
                .containsExactly(new double[] {lon, lat}, within(1e-4));
    }

    private static Optional<String> fromCf(Map<String, Object> attributes, double metres) {
        return Crs.fromGridMapping(
                name -> attributes.get(name) instanceof String text ? text : "",
                name -> attributes.get(name) instanceof double[] numbers
                        ? Arrays.stream(numbers).boxed().toList()
                        : List.of(),
                metres);
    }

    /** Where the datum is an old one, PROJ may choose another shift, some metres away. */
    @ParameterizedTest
    @CsvSource({
        "32633, 17.5, 48, 686482.64, 5319324.56, 0.02",
        "32755, 146, -37, 411022.68, 5904660.31, 0.02",
        "3857, -70, 42, -7792364.36, 5160979.44, 0.02",
        "3395, -70, 42, -7792364.36, 5132380.53, 0.02",
        "3994, 170, -40, 5889462.96, -3656912.94, 0.02",
        "3413, -30, 72, 508693.48, -1898469.90, 0.02",
        "3031, 100, -75, 1613886.44, -284571.72, 0.02",
        "32661, 20, 85, 2189977.62, 1478040.79, 0.02",
        "5070, -110, 40, -1180436.31, 1974084.29, 0.02",
        "3035, 2, 47, 3713381.55, 2686876.92, 0.02",
        "2154, 5, 44, 860395.24, 6324364.53, 0.02",
        "2263, -73.5, 40.8, 1122681.70, 231133.65, 0.02",
        "6933, 40, -20, 3859451.21, -2501271.86, 0.02",
        "4087, 40, -20, 4452779.63, -2226389.82, 0.02",
        "2053, 29.5, -26, -50059.25, 2876930.33, 0.02",
        "3375, 102, 4, 445072.33, 442508.90, 0.02",
        "27572, 4, 46, 728844.73, 2112448.19, 3",
        "28992, 6, 52.5, 196611.37, 501543.12, 3",
        "2056, 8.5, 47, 2680721.63, 1205983.59, 3",
        "27700, -3, 55, 336128.74, 567727.11, 3",
        "31467, 9.5, 50, 3535922.66, 5540527.28, 3",
        "26705, -152, 60, 555898.88, 6651697.31, 3",
        "4230, 2, 47, 2.001236, 47.000963, 0.0001"
    })
    void everyNotationOfACodeProjectsAsProjDoes(int code, double lon, double lat, double x, double y, double error) {
        String crs = "EPSG:" + code;
        assertProjects(crs, lon, lat, x, y, error);
        String text = Crs.wkt(crs).orElseThrow();
        assertThat(Crs.code(text)).hasValue(code);
        assertProjects(text.replaceAll(",AUTHORITY\\[[^]]*]]$", "]"), lon, lat, x, y, error);
        Map<String, Object> mapping = Crs.gridMapping(crs);
        if (error == 0.02 && !mapping.isEmpty()) {
            assertProjects(fromCf(mapping, Crs.metresPerUnit(crs).orElseThrow()).orElseThrow(), lon, lat, x, y, error);
        }
    }

    @Test
    void readsEsrisDialectAndFindsItsDatumByName() {
        assertProjects(ESRI_BRITISH, -3, 55, 336128.74, 567727.11, 3);
        assertThat(Reprojection.between(Crs.WGS_84, ESRI_BRITISH.replace("OSGB", "Own"))
                        .orElseThrow()
                        .shiftUnknown(-3, 55))
                .isTrue();
    }

    @Test
    void aDatumOnTheUsualEllipsoidMayStillBeShiftedAndANameMayImplyAParallel() {
        String greek = """
                GEOGCS["GCS_GGRS_1987",DATUM["D_GGRS_1987",SPHEROID["GRS_1980",6378137.0,298.257222101]],
                PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]""";
        assertProjects(greek, 24, 38, 23.9982966, 37.9974051, 1e-6);
        String behrmann = "PROJCS[\"World_Behrmann\"," + greek.replace("GGRS_1987", "WGS_1984")
                + ",PROJECTION[\"Behrmann\"],PARAMETER[\"Central_Meridian\",0.0],UNIT[\"Meter\",1.0]]";
        assertProjects(behrmann, 40, -20, 3859451.21, -2501271.86, 0.02);
    }

    @Test
    void aShiftIsKnownOnlyInItsRegion() {
        Reprojection way = Reprojection.between("EPSG:4277", Crs.WGS_84).orElseThrow();
        assertThat(way.shiftUnknown(-3, 55)).isFalse();
        assertThat(way.shiftUnknown(100, 20)).isTrue();
    }

    @Test
    void aUnitThatIsStatedBesideACodeOverridesIt() {
        String feet = Crs.fromGeoKeys(32_633, key -> key == 3076 ? List.of(9002.0) : List.of());
        assertProjects(feet, 17.5, 48, 686482.64 / 0.3048, 5319324.56 / 0.3048, 0.1);
        assertThat(Crs.fromGeoKeys(2263, key -> key == 3076 ? List.of(9003.0) : List.of()))
                .isEqualTo("EPSG:2263");
        String edited = Crs.wkt("EPSG:32633").orElseThrow().replace("UNIT[\"metre\",1", "UNIT[\"foot\",0.3048");
        assertThat(Crs.codes(edited)).isEmpty();
        assertThat(Crs.codes("EPSG:7405")).containsExactly(27_700, 5701);
    }

    @Test
    void readsProjsNotationUnlessAWordIsUnknown() {
        assertProjects(
                Crs.fromPrj("+proj=utm +zone=55 +south +datum=WGS84 +units=m +no_defs")
                        .orElseThrow(),
                146,
                -37,
                411022.68,
                5904660.31,
                0.02);
        assertThat(Crs.fromPrj("+init=epsg:3035")).hasValue("EPSG:3035");
        assertThat(Crs.fromPrj("+proj=utm +zone=55 +datum=WGS84 +axis=wsu")).isEmpty();
    }

    @Test
    void readsTheSecondVersionWithItsUnits() {
        assertProjects(WKT2_ARCTIC, -30, 72, 508.69348, -1898.46990, 1e-4);
    }

    @Test
    void statesUtmAsCfAsks() {
        Map<String, Object> mapping = Crs.gridMapping("EPSG:32633");
        assertThat(mapping).containsEntry("grid_mapping_name", "transverse_mercator");
        assertThat((double[]) mapping.get("longitude_of_central_meridian")).containsExactly(15);
        assertThat((double[]) mapping.get("scale_factor_at_central_meridian")).containsExactly(0.9996);
        assertThat((double[]) mapping.get("inverse_flattening")).containsExactly(298.257223563);
        assertThat(fromCf(Crs.gridMapping(Crs.WGS_84), 1)).hasValue(Crs.WGS_84);
        assertThat(fromCf(Map.of("grid_mapping_name", "rotated_latitude_longitude"), 1))
                .isEmpty();
    }

    @Test
    void readsArcInfo() {
        assertThat(Crs.fromPrj("Projection UTM\nZone 10\nDatum NAD83\nUnits METERS\nParameters\n"))
                .hasValue("EPSG:26910");
        assertThat(Crs.fromPrj("Projection UTM\nZone 55\nDatum WGS84\nYshift 10000000\n"))
                .hasValue("EPSG:32755");
        String albers = """
                Projection ALBERS
                Datum NAD83
                Parameters
                 29 30 0.000 /* 1st standard parallel
                 45 30 0.000 /* 2nd standard parallel
                -96 0 0.000 /* central meridian
                 23 0 0.000 /* latitude of projection's origin
                0.0 /* false easting (meters)
                0.0 /* false northing (meters)
                """;
        assertProjects(Crs.fromPrj(albers).orElseThrow(), -110, 40, -1180436.31, 1974084.29, 0.02);
        String plane = Crs.fromPrj("Projection STATEPLANE\nFipszone 3104\nDatum NAD83\nUnits FEET\n")
                .orElseThrow();
        assertProjects(plane, -73.5, 40.8, 1122681.70, 231133.65, 0.02);
        assertThat(Crs.fromPrj("Projection BONNE\nDatum NAD83\n")).isEmpty();
    }

    @Test
    void readsTheKeysOfModisAndKnowsTheRimOfItsMap() {
        double radius = 6_371_007.181;
        Map<Integer, List<Double>> keys = Map.of(1024, List.of(1.0), 2057, List.of(radius), 3075, List.of(24.0));
        String crs = Crs.fromGeoKeys(key -> keys.getOrDefault(key, List.of())).orElseThrow();
        assertProjects(crs, 90, 60, radius * Math.PI / 4, radius * Math.PI / 3, 0.01);
        assertThat(Reprojection.between(crs, Crs.WGS_84).orElseThrow().apply(3 * radius, radius)[0])
                .isNaN();
    }

    @ParameterizedTest
    @CsvSource({"4326, true", "4087, false", "3819, true", "7844, true", "5070, false", "6933, false"})
    void theTableSaysWhatIsGeographic(int code, boolean geographic) {
        assertThat(Crs.isGeographic(Georeference.of(10, 0.1, 0, 50, 0, -0.1).withCrs("EPSG:" + code)))
                .isEqualTo(geographic);
    }

    @Test
    void damagedTextIsUnderstoodOrNotButNeverThrows() {
        Random random = new Random(1);
        int understood = 0;
        for (int i = 0; i < 200; i++) {
            StringBuilder text = new StringBuilder(i % 2 == 0 ? ESRI_BRITISH : WKT2_ARCTIC);
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(12),
                    List.of("", ",", "]", "[", "\"", "-9e99").get(i % 12 / 2));
            understood += Reprojection.between(text.toString(), Crs.WGS_84)
                    .map(found -> found.apply(1, 1).length / 2)
                    .orElse(0);
        }
        assertThat(understood).isBetween(1, 199);
    }

    @Test
    void systemsWhoseAxesPointWestAreNotConverted() {
        assertThat(Reprojection.between("EPSG:3167", Crs.WGS_84)).isPresent();
        for (int code : new int[] {8044, 8045}) {
            assertThat(Reprojection.between("EPSG:" + code, Crs.WGS_84)).isEmpty();
        }
    }
}
