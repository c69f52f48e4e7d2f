package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.io.internal.Dataset;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.time.Stamp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the readers say that each band means. */
class LegendsTest {
    private static List<Legend> legends(Path file) {
        try (Dataset dataset = Dataset.open(file, ReadOptions.defaults())) {
            return dataset.header().legends();
        }
    }

    @Test
    void depthsAndVariablesAreChannelsOfADate() {
        ReadOptions both = ReadOptions.defaults().withVariables(List.of("salt", "heat"));
        try (Dataset dataset = Dataset.open(Fixtures.file("own-ocean.nc"), both)) {
            List<Legend> legends = dataset.header().legends();
            assertThat(legends).map(Legend::channel).containsExactly(0, 1, 2, 0, 1, 2, 3, 4, 5, 3, 4, 5);
            assertThat(legends.get(1).name()).isEqualTo("2000-02-30 salt depth=0.1");
            assertThat(legends.get(11).name()).isEqualTo("2000-03-01T12:00:00 heat depth=10");
            assertThat(legends.get(0).unit()).isEqualTo("°C");
        }
    }

    @Test
    void datesAndUnitsPassThroughGeoTiffAndBack(@TempDir Path folder) {
        Path from = Fixtures.file("own-ocean.nc");
        ReadOptions options = ReadOptions.defaults().withVariable("heat");
        for (String name : List.of("a.tif", "b.nc", "c.tif")) {
            try (Raster raster = Raster.open(from, options)) {
                from = folder.resolve(name);
                raster.write(Fixtures.bands(raster), Raster.Content.VALUES, from);
            }
            options = ReadOptions.defaults();
            List<Legend> legends = legends(from);
            assertThat(legends).map(Legend::channel).containsExactly(0, 1, 2, 0, 1, 2);
            assertThat(legends.get(2).name()).isEqualTo("2000-02-30 depth=10");
            assertThat(legends.get(5).date().map(Stamp::count)).contains(30 * 360 + 60.5);
            assertThat(legends.get(5).unit()).isEqualTo("°C");
        }
    }

    @Test
    void theDatesThatGdalTakesFromNetcdfAreFound(@TempDir Path folder) throws IOException, InterruptedException {
        Gdal.run("gdal_translate", "-q", Fixtures.file("classic.nc"), folder.resolve("a.tif"));
        assertThat(legends(folder.resolve("a.tif")).get(2).date().map(Stamp::label))
                .contains("2000-01-13");
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic.nc", "chunked.nc"})
    void aTimeAxisGivesDatesAndAPackedRangeIsUnpacked(String name) {
        List<Legend> legends = legends(Fixtures.file(name));
        assertThat(legends).map(Legend::name).containsExactly("2000-01-11", "2000-01-12", "2000-01-13");
        Legend last = legends.get(2);
        assertThat(last.date().map(Stamp::days))
                .contains((double) LocalDate.of(2000, 1, 13).toEpochDay());
        assertThat(last.unit()).isEqualTo("degC");
        assertThat(new double[] {last.low(), last.high()}).containsExactly(new double[] {20, 21.9}, within(1e-6));
    }
}
