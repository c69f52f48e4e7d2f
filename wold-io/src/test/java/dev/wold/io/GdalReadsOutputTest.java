package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Grid;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GDAL finds the values, place, CRS and NoData of the input in our outputs. */
class GdalReadsOutputTest {
    @ParameterizedTest
    @CsvSource({
        "striped.tif, tif, NoData Value=-9999",
        "scaled.tif, tif, Description = day 2",
        "south-up.tif, tif, 4326",
        "custom-crs.tif, tif, Lambert Azimuthal",
        "pixel-is-point.tif, tif, AREA_OR_POINT=Point",
        "corner.asc, asc, UTM zone 33N",
        "corner.asc, tif, UTM zone 33N",
        "striped.tif, asc, UTM zone 33N",
        "striped.tif, nc, 32633",
        "striped.tif, nc, grid_mapping_name=transverse_mercator",
        "custom-crs.tif, nc, grid_mapping_name=lambert_azimuthal_equal_area",
        "heights.tif, tif, EGM96",
        "overridden.tif, tif, 25832",
        "jpeg-ycbcr.tif, tif, ColorInterp=Blue",
        "colour.png, tif, ColorInterp=Green",
        "gdal.nc, nc, 32633",
        "gdal-bytes.nc, tif, 4326",
        "chunked.nc, nc, 'NETCDF_DIM_time_VALUES={10,11,12}'"
    })
    void resultLandsOnItsInput(String name, String extension, String kept, @TempDir Path folder)
            throws IOException, InterruptedException {
        Path output = folder.resolve("filled." + extension);
        List<Grid> filled;
        try (Raster raster = Fixtures.open(Fixtures.file(name))) {
            filled = Fixtures.bands(raster).stream().map(Fixtures::filled).toList();
            raster.write(filled, Raster.Content.VALUES, output);
        }
        String info = Gdal.run("gdalinfo", output);
        assertThat(info).contains(kept);
        assertThat(Gdal.corners(info)).hasSize(4).isEqualTo(Gdal.corners(Gdal.run("gdalinfo", Fixtures.file(name))));
        assertThat(Gdal.values(output)).containsExactly(Fixtures.values(filled), within(1e-4));
    }

    @Test
    void thePlainApiKeepsPlaceAndCrs(@TempDir Path folder) throws IOException, InterruptedException {
        Path input = Fixtures.file("custom-crs.tif");
        Grids.write(Fixtures.filled(Grids.read(input)), folder.resolve("a.tif"));
        assertThat(Gdal.corners(Gdal.run("gdalinfo", folder.resolve("a.tif"))))
                .isEqualTo(Gdal.corners(Gdal.run("gdalinfo", input)));
    }

    @Test
    void oneBandKeepsItsTime(@TempDir Path folder) throws IOException, InterruptedException {
        try (Raster raster =
                Raster.open(Fixtures.file("classic.nc"), ReadOptions.defaults().withBand(1))) {
            raster.write(Fixtures.bands(raster), Raster.Content.ERRORS, folder.resolve("a.nc"));
        }
        assertThat(Gdal.run("gdalinfo", folder.resolve("a.nc")))
                .contains("NETCDF_DIM_time_VALUES=11", "standard error of sst", "Synthetic temperatures");
    }

    @Test
    void aPngCarriesItsScale(@TempDir Path folder) throws IOException, InterruptedException {
        Grid grid = Grid.of(2, 2, new double[] {-0.5, 0.25, 0.1, 1.5});
        Grids.write(grid, folder.resolve("a.png"));
        assertThat(Grids.read(folder.resolve("a.png")).toArray()).containsExactly(grid.toArray(), within(2e-5));
        assertThat(Gdal.values(folder.resolve("a.png"))).containsExactly(grid.toArray(), within(2e-5));
    }
}
