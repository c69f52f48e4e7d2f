package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wold.grid.Grid;
import dev.wold.io.Raster.Role;
import dev.wold.io.internal.Dataset;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.io.internal.scene.SceneFile;
import dev.wold.io.internal.scene.TimesFile;
import dev.wold.predict.internal.scene.Scene;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layers get their times, and helpers meet them by date. Each cell of a file here holds its band's number from 1. */
class LayerDatesTest {
    @TempDir
    Path folder;

    private final List<Dataset> opened = new ArrayList<>();

    @AfterEach
    void close() {
        opened.forEach(Dataset::close);
    }

    private Path bands(String name, String... titles) throws IOException {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + titles.length + ", 2, 2)}\n";
        ByteBuffer bytes =
                ByteBuffer.allocate(10 + header.length() + 32 * titles.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length());
        bytes.put(header.getBytes(StandardCharsets.ISO_8859_1));
        StringBuilder xml = new StringBuilder("<PAMDataset>");
        for (int band = 1; band <= titles.length; band++) {
            bytes.putDouble(band).putDouble(band).putDouble(band).putDouble(band);
            xml.append("<PAMRasterBand band=\"" + band + "\"><Description>" + titles[band - 1]
                    + "</Description></PAMRasterBand>");
        }
        Files.writeString(folder.resolve(name + ".aux.xml"), xml + "</PAMDataset>");
        return Files.write(folder.resolve(name), bytes.array());
    }

    private Path flat(String name, double value) {
        Grids.write(Grid.of(2, 2, new double[] {value, value, value, value}), folder.resolve(name));
        return folder.resolve(name);
    }

    private Dataset open(Path file, ReadOptions options) {
        opened.add(Dataset.open(file, options));
        return opened.get(opened.size() - 1);
    }

    private FileStack stack(String times, List<Path> guides, ReadOptions options, Path... files) throws IOException {
        Path listed = Files.writeString(folder.resolve("times.csv"), times.replace('~', '\n'));
        return new FileStack(
                Stream.of(files)
                        .map(file -> SceneFile.of(open(file, options), Optional.empty(), List.of()))
                        .toList(),
                guides.stream().map(file -> open(file, ReadOptions.defaults())).toList(),
                times.isEmpty() ? Optional.empty() : Optional.of(TimesFile.read(listed)));
    }

    private String listed(String times) throws IOException {
        return stack(times, List.of(), ReadOptions.defaults(), flat("a.npy", 1), flat("b 2.npy", 2))
                .times()
                .moments()
                .stream()
                .map(file -> file.get(0).label())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " => ",
            value = {
                "file,date~scenes/b 2.npy,2024-01-02~c.npy,2024-01-09~a.npy,2024-06-01 => 2024-06-01 2024-01-02",
                "Our scenes~~date;scene~31.01.2024;b 2~01.02.2024;a => 2024-02-01 2024-01-31",
                "id,processed,acquired~1,2025-01-01,2024-01-01~2,2025-01-01,2024-01-02 => 2024-01-01 2024-01-02",
                ",0~0,2024-01-01~1,2024-06-01 => 2024-01-01 2024-06-01",
                "\"\",\"x\"~\"1\",2.5~\"2\",60 => 2.5 60",
                "date,time~2024-01-05,9:30~2024-01-05,1:00 PM => 2024-01-05T09:30:00 2024-01-05T13:00:00",
                "Fri Jan 5, 2024~Sat Jan 6, 2024 => 2024-01-05 2024-01-06",
                "date,cloud~2024-01-05,20.25~2024-01-06,1 => 2024-01-05 2024-01-06",
                "202012~202101 => 2020-12-01 2021-01-01",
                "year~2013~2016 => 2013-01-01 2016-01-01",
                "2013~2016 => 2013 2016",
                "100000~200001 => 100000 200001",
                "2024-01-01, 2024-01-02 => 2024-01-01 2024-01-02",
                "LC08_20200301_20200822~LC08_20200317_20200821 => 2020-03-01 2020-03-17"
            })
    void aListOfTimesIsReadAsItWasMeant(String times, String expected) throws IOException {
        assertThat(listed(times)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " => ",
            value = {
                "a.npy,2024-01-01~c.npy,2024-01-02 => b 2.npy",
                "01/02/2024~03/02/2024 => line 1",
                "2024-01-05 10:00 EST~2024-01-06 10:00 EDT => line 1",
                "2024-01-05~2024-01-05 930 => line 2",
                "2024,1,5~2024,1,6 => several numbers",
                "0,5~1,5 => several numbers"
            })
    void aListThatCouldBeMisreadIsRefused(String times, String words) {
        assertThatThrownBy(() -> listed(times)).hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource({
        "depth=0 depth=5 depth=60, 0.0/0 5.0/0 60.0/0",
        "1000hPa 850hPa 200hPa, 1000.0/0 850.0/0 200.0/0",
        "depth=10 depth=20 depth=30, 0.0/0 1.0/0 2.0/0",
        "lyr1 lyr2 lyr7, 0.0/0 1.0/0 2.0/0",
        "Jan Feb Mar, 0.0/0 1.0/0 2.0/0",
        "red nir thermal, 0.0/0 0.0/1 0.0/2",
        "B02 B03 B08, 0.0/0 0.0/1 0.0/2"
    })
    void bandsWithoutDatesAreLevelsStepsOrUnlikeQuantities(String names, String expected) throws IOException {
        assertThat(stack("", List.of(), ReadOptions.defaults(), bands("data.npy", names.split(" ")))
                        .parts()
                        .get(0)
                        .scene()
                        .layers())
                .extracting(layer -> layer.time() + "/" + layer.band())
                .containsExactly(expected.split(" "));
    }

    private static double[] firstCells(Raster raster) {
        return raster.bands().stream()
                .mapToDouble(band -> raster.read(band).get(0, 0))
                .toArray();
    }

    @Test
    void aDateThatAHelperLacksIsNamedAndGetsNoOtherDatesBand() throws IOException {
        Path later = bands("later.npy", "2020-01-02T12:00", "2020-01-03T12:00", "2020-01-04T12:00");
        Path file = bands("data.npy", "2020-01-01", "2020-01-02", "2020-01-03");
        try (Raster data = Fixtures.open(file);
                Raster clouded = Raster.open(
                        file, ReadOptions.defaults().withClouds(later).withCloudValues(1))) {
            Fixtures.assertSame(firstCells(clouded), 1, Double.NaN, 3);
            assertThat(clouded.warnings()).singleElement().matches(warning -> warning.message()
                    .contains("nothing for 2020-01-01"));
            Fixtures.assertSame(firstCells(data.helper(later, Role.TRUTH)), Double.NaN, 1, 2);
            Fixtures.assertSame(firstCells(data.helper(later, Role.MASK)), 1, 1, 2);
            assertThatThrownBy(() -> data.helper(later, Role.COVARIATE)).hasMessageContaining("2020-01-01");
            Fixtures.assertSame(firstCells(data.helper(flat("land_2015.npy", 7), Role.MASK)), 7, 7, 7);
        }
    }

    @Test
    void aPatternIsPairedByDateWithAFileOrWithTheBandsOfOne() throws IOException {
        flat("T33_20200301_QA.npy", 7);
        flat("T33_20200317_QA.npy", 8);
        flat("T34_20200317_QA.npy", 9);
        Path pattern = folder.resolve("T3[3-4]_*_Q?.*");
        try (Raster scene = Fixtures.open(flat("T34_20200317_B4.npy", 1));
                Raster series = Fixtures.open(bands("T33.npy", "2020-03-17", "2020-03-09", "2020-03-01"));
                Raster undated = Fixtures.open(flat("scene.npy", 1))) {
            Fixtures.assertSame(firstCells(scene.helper(pattern, Role.TRUTH)), 9);
            assertThat(scene.warnings()).isEmpty();
            Fixtures.assertSame(firstCells(series.helper(pattern, Role.TRUTH)), 8, Double.NaN, 7);
            assertThat(Fixtures.warningCodes(series)).containsExactly("dates-differ");
            assertThatThrownBy(() -> undated.helper(pattern, Role.MASK)).hasMessageContaining("no date");
        }
    }

    @Test
    void listedDatesPairCloudsAndGuidesLieOnTheLayersScale() throws IOException {
        Path clouds = bands("clouds.npy", "2020-01-02", "2020-01-01");
        FileStack stack = stack(
                "2020-01-01T10:05~2020-01-02T10:05",
                List.of(bands("coarse.npy", "2020-01-02", "2020-01-05"), flat("dem.npy", 1)),
                ReadOptions.defaults().withClouds(clouds).withCloudValues(1),
                bands("data.npy", "", ""));
        assertThat(stack.read().layers()).extracting(Grid::observed).containsExactly(4, 0);
        Scene scene = stack.parts().get(0).scene();
        Fixtures.assertSame(
                scene.helpers().stream().mapToDouble(Scene.Layer::time).toArray(),
                scene.layers().get(1).time(),
                (double) LocalDate.of(2020, 1, 5).toEpochDay(),
                Double.NaN);
        assertThat(scene.helpers()).extracting(Scene.Layer::band).containsExactly(0, 0, 1);
    }
}
