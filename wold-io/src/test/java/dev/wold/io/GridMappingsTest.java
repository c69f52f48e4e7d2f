package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Georeference;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.crs.Reprojection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** NetCDF files that state their CRS by CF's parameters alone, as GDAL writes them from a description. */
class GridMappingsTest {
    private static final String AXIS = """
            <Array name="%s"><DataType>Float64</DataType><DimensionRef ref="%<s"/><Unit>%s</Unit>
            <RegularlySpacedValues start="%s" increment="1"/></Array>""";

    @TempDir
    Path folder;

    private static String attribute(String name, String value) {
        return "<Attribute name=\"" + name + "\"><DataType>" + (value.matches("[a-z_]+") ? "String" : "Float64")
                + "</DataType><Value>" + value + "</Value></Attribute>";
    }

    private Path file(String name, String unit, double x, double y, String mapping)
            throws IOException, InterruptedException {
        String attributes = Stream.of(("grid_mapping_name=" + mapping).split(" "))
                .map(pair -> attribute(pair.split("=")[0], pair.split("=")[1]))
                .collect(Collectors.joining());
        Path description = Files.writeString(
                folder.resolve(name + ".vrt"),
                "<VRTDataset><Group name=\"/\"><Dimension name=\"y\" size=\"3\"/><Dimension name=\"x\" size=\"3\"/>"
                        + AXIS.formatted("x", unit, x) + AXIS.formatted("y", unit, y)
                        + "<Array name=\"map\"><DataType>Int32</DataType>" + attributes + "</Array>"
                        + "<Array name=\"v\"><DataType>Float64</DataType><DimensionRef ref=\"y\"/><DimensionRef ref=\"x\"/>"
                        + "<ConstantValue>1</ConstantValue>" + attribute("grid_mapping", "map")
                        + "</Array></Group></VRTDataset>");
        Gdal.run("gdalmdimtranslate", "-q", "-of", "netCDF", description, folder.resolve(name));
        return folder.resolve(name);
    }

    /** The point is that of UTM zone 33 at 17.5° E, 48° N, by PROJ. */
    @ParameterizedTest
    @CsvSource({"US_survey_foot, 0.3048006096012192", "feet, 0.3048", "100 km, 100000"})
    void axesCountInTheirOwnUnit(String unit, double metres) throws IOException, InterruptedException {
        Path file = file(
                "in.nc",
                unit,
                686482.64 / metres + 0.5,
                5319324.56 / metres - 2.5,
                "transverse_mercator longitude_of_central_meridian=15 scale_factor_at_central_meridian=0.9996 false_easting="
                        + 500_000 / metres);
        Georeference place = Grids.read(file).georeference().orElseThrow();
        assertThat(Reprojection.between(place.crs().orElseThrow(), Crs.WGS_84)
                        .orElseThrow()
                        .apply(place.transform()[0], place.transform()[3]))
                .containsExactly(new double[] {17.5, 48}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "degrees, rotated_latitude_longitude grid_north_pole_latitude=39.25 grid_north_pole_longitude=, -162, 198, 83",
        "rad, geostationary perspective_point_height=35786023 longitude_of_projection_origin=, -75.2, -75.199997, -137"
    })
    void twoPolesOrSatellitesAreTwoSystemsThoughTheirNumbersAgree(
            String unit, String mapping, String own, String same, String other)
            throws IOException, InterruptedException {
        Path elsewhere = file("other.nc", unit, 0, 0, mapping + other);
        try (Raster data = Fixtures.open(file("data.nc", unit, 0, 0, mapping + own))) {
            assertThat(data.helper(file("same.nc", unit, 0, 0, mapping + same), Raster.Role.MASK)
                            .read(0)
                            .observed())
                    .isEqualTo(9);
            assertThatThrownBy(() -> data.helper(elsewhere, Raster.Role.MASK)).hasMessageContaining("systems differ");
        }
    }
}
