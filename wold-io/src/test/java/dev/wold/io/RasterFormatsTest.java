package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.internal.Dataset;
import dev.wold.io.internal.crs.Crs;
import dev.wold.run.InputException;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every raster fixture against what GDAL read from it, by windows, and through a round trip. */
class RasterFormatsTest {
    private static final String RASTERS = "dev.wold.io.Fixtures#rasters";

    @ParameterizedTest
    @MethodSource("dev.wold.io.Fixtures#gdalReads")
    void readsWhatGdalReads(List<String> gdal) throws NoSuchAlgorithmException {
        try (Raster raster = Fixtures.open(Fixtures.file(gdal.get(0)))) {
            assertThat(Stream.of(raster.bands().size(), raster.rows(), raster.cols())
                            .map(String::valueOf))
                    .isEqualTo(gdal.subList(1, 4));
            double[] values = Fixtures.values(Fixtures.bands(raster));
            assertThat(Arrays.stream(values).filter(Double::isNaN).count()).isEqualTo(Long.parseLong(gdal.get(6)));
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
            Arrays.stream(values).forEach(value -> bytes.putLong(Double.doubleToLongBits(value)));
            assertThat(HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes.array())))
                    .startsWith(gdal.get(7));
            assertThat(raster.georeference().map(Georeference::transform).orElse(new double[0]))
                    .containsExactly(
                            Stream.of(gdal.get(4).split(" ", -1))
                                    .filter(word -> !word.equals("-"))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                            within(1e-9));
            if (!gdal.get(5).equals("-")) {
                assertThat(raster.georeference().flatMap(Georeference::crs).orElseThrow())
                        .containsAnyOf(gdal.get(5), "UTM_Zone_33N");
            }
        }
    }

    @ParameterizedTest
    @MethodSource(RASTERS)
    void windowsFromManyThreadsMatchTheWhole(String name) {
        try (Raster raster = Fixtures.open(Fixtures.file(name))) {
            int band = raster.bands().size() - 1;
            Grid whole = raster.read(band);
            IntStream.range(0, 30).parallel().forEach(seed -> {
                int[] at = new SplittableRandom(seed).ints(4, 1, 26).toArray();
                Grid expected = whole.window(at[0] - 4, at[1] - 4, at[2], at[3]);
                Grid window = raster.read(band, at[0] - 4, at[1] - 4, at[2], at[3]);
                Fixtures.assertSame(window.toArray(), expected.toArray());
                assertThat(window.georeference()).isEqualTo(expected.georeference());
            });
        }
    }

    @ParameterizedTest
    @MethodSource(RASTERS)
    void resultsKeepObservedCellsAndPlace(String name, @TempDir Path folder) {
        try (Raster raster = Fixtures.open(Fixtures.file(name))) {
            double[] observed = Fixtures.values(Fixtures.bands(raster));
            List<Grid> filled =
                    Fixtures.bands(raster).stream().map(Fixtures::filled).toList();
            double[] expected = Fixtures.values(filled);
            Path output = folder.resolve("filled." + raster.outputExtension());
            raster.write(filled, Raster.Content.VALUES, output);
            double[] back = Fixtures.values(output);
            double rounding = name.equals("classes.tif") ? 0.5 : 1e-4;
            for (int i = 0; i < back.length; i++) {
                back[i] =
                        Double.isNaN(observed[i]) && Math.abs(back[i] - expected[i]) < rounding ? expected[i] : back[i];
            }
            Fixtures.assertSame(back, expected);
            try (Raster result = Fixtures.open(output)) {
                assertThat(place(result))
                        .isEqualTo(raster.outputExtension().equals("csv") ? Optional.empty() : place(raster));
            }
            List<Grid> errors = filled.stream()
                    .map(grid -> grid.map(value -> value == 17.625 ? 0.375 : 0))
                    .toList();
            raster.write(errors, Raster.Content.ERRORS, output);
            Fixtures.assertSame(Fixtures.values(output), Fixtures.values(errors));
        }
    }

    /** The transform and the EPSG code, however that is spelt. */
    private static Optional<String> place(Raster raster) {
        return raster.georeference()
                .map(place -> Arrays.toString(place.transform()) + place.crs().map(Crs::code));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "striped.tif",
                "pixel-is-point.tif",
                "rotated.tif",
                "corner.asc",
                "gdal.nc",
                "classic.nc",
                "offset64-descending.nc"
            })
    void aForecastLiesAroundItsInput(String name, @TempDir Path folder) {
        try (Raster raster =
                Raster.open(Fixtures.file(name), ReadOptions.defaults().withBand(0))) {
            Grid larger = raster.read(0).window(-2, -1, 24, 25);
            Path output = folder.resolve(name);
            raster.write(List.of(larger), Raster.Content.VALUES, output);
            Fixtures.assertSame(Grids.read(output).toArray(), larger.toArray());
            assertThat(Grids.read(output).georeference()).isEqualTo(larger.georeference());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "refused-tag.tif, tag 259 has the wrong type",
        "refused-szip.nc, szip compression",
        "refused-lerc.tif, LERC",
        "refused-complex.tif, complex",
        "refused-complex.npy, complex",
        "refused-formula.xlsx, B2 has no saved value",
        "own-two-variables.nc, withVariable",
        "own-two-sheets.xlsx, withSheet",
        "band-interleaved.tif, withBand",
        "absent.tif, no file"
    })
    void refusesByName(String name, String cause) {
        assertThatThrownBy(() -> readWithoutGdal(Fixtures.file(name)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, cause);
    }

    private static void readWithoutGdal(Path file) {
        System.setProperty("wold.gdal", "nowhere");
        try {
            Grids.read(file);
        } finally {
            System.clearProperty("wold.gdal");
        }
    }

    @Test
    void aChoiceThatTheFormatLacksIsAWarning() {
        ReadOptions options =
                ReadOptions.defaults().withVariable("a").withSheet("b").withValue("c");
        try (Raster raster = Raster.open(Fixtures.file("striped.tif"), options)) {
            assertThat(Fixtures.warningCodes(raster))
                    .containsExactly("variable-unused", "sheet-unused", "value-unused");
        }
    }

    @Test
    void choosesVariableAndBand() {
        Path file = Fixtures.file("own-two-variables.nc");
        Grid depth = Grids.read(file, ReadOptions.defaults().withVariable("depth"));
        assertThat(depth.get(18, 0)).isEqualTo(130);
        assertThat(depth.observed()).as("rows never written are gaps").isEqualTo(10 * 21);
        try (Raster all = Fixtures.open(Fixtures.file("classic.nc"))) {
            Fixtures.assertSame(
                    Grids.read(file, ReadOptions.defaults().withVariable("SST").withBand(1))
                            .toArray(),
                    all.read(1).toArray());
        }
        assertThatThrownBy(() -> Grids.read(
                        file, ReadOptions.defaults().withVariable("sst").withBand(3)))
                .hasMessageContaining("from 1 to 3");
    }

    @Test
    void readsNumpyArraysInEitherOrder() {
        double[] squares = IntStream.range(0, 24).mapToDouble(i -> i * i).toArray();
        for (String name : List.of("own-stack.npy", "own-fortran.npy")) {
            Fixtures.assertSame(Fixtures.values(Fixtures.file(name)), squares);
            try (Raster raster = Fixtures.open(Fixtures.file(name))) {
                Fixtures.assertSame(raster.read(1, 1, 2, 2, 2).toArray(), 324, 361, 484, 529);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"own-stack.npy", "own-vector.npy"})
    void writesTheBytesThatNumpyWrites(String name, @TempDir Path folder) {
        try (Raster raster = Fixtures.open(Fixtures.file(name))) {
            raster.write(Fixtures.bands(raster), Raster.Content.VALUES, folder.resolve(name));
        }
        assertThat(folder.resolve(name)).hasSameBinaryContentAs(Fixtures.file(name));
    }

    @Test
    void readsClassicFilesWith64BitSizes() {
        Fixtures.assertSame(
                Fixtures.values(Fixtures.file("own-data64.nc")), Fixtures.values(Fixtures.file("classic.nc")));
    }

    @Test
    void aPaletteGivesItsGreys() {
        Fixtures.assertSame(
                Fixtures.values(Fixtures.file("own-palette.png")),
                Grids.read(Fixtures.file("colour.png"), ReadOptions.defaults().withBand(0))
                        .map(level -> 255 - level)
                        .toArray());
    }

    @Test
    void readsPlainPgm(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.pgm"), "P2\n# a note\n3 2\n9\n1 2 3\n9 0 4");
        Fixtures.assertSame(Fixtures.values(file), 1, 2, 3, 9, 0, 4);
    }

    @Test
    void readsSheets() {
        double gap = Double.NaN;
        double[] matrix = {1.5, 7, gap, gap, gap, gap, 4, gap, -2.25, gap, 3.5, 9};
        Path two = Fixtures.file("own-two-sheets.xlsx");
        Fixtures.assertSame(Fixtures.values(Fixtures.file("own-matrix.xlsx")), matrix);
        try (Raster titled = Fixtures.open(Fixtures.file("own-titled.xlsx"))) {
            Fixtures.assertSame(titled.read(0).toArray(), matrix);
            assertThat(Fixtures.warningCodes(titled)).containsExactly("margin-skipped");
        }
        Fixtures.assertSame(
                Grids.read(two, ReadOptions.defaults().withSheet("Labelled")).toArray(), matrix);
        Fixtures.assertSame(
                Grids.read(two, ReadOptions.defaults().withSheet("2")).toArray(), 3, gap, 1, 2);
    }

    @ParameterizedTest
    @CsvSource({
        "grey.png, csv",
        "grey.jpg, csv",
        "deep.pgm, csv",
        "own-matrix.xlsx, csv",
        "colour.png, tif",
        "chunked.nc, nc",
        "corner.asc, asc"
    })
    void namesTheDefaultOutput(String name, String extension) {
        try (Raster raster = Fixtures.open(Fixtures.file(name))) {
            assertThat(raster.outputExtension()).isEqualTo(extension);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "own-rio.nc, 32633, 130",
        "own-transform.nc, 32633, 130",
        "own-kilometres.nc, 32633, 130",
        "arcinfo.asc, 26910, NaN"
    })
    void findsThePlaceWhereOtherProgramsPutIt(String name, int code, double topLeft) {
        Grid grid = Grids.read(Fixtures.file(name));
        Georeference place = grid.georeference().orElseThrow();
        assertThat(place.transform()).containsExactly(new double[] {500_000, 30, 0, 4_100_000, 0, -30}, within(0.3));
        assertThat(place.crs().map(Crs::code)).contains(OptionalInt.of(code));
        Fixtures.assertSame(new double[] {grid.get(0, 0)}, topLeft);
    }

    @Test
    void longitudesMayStartAgainAt360() {
        Grid grid = Grids.read(
                Fixtures.file("own-ocean.nc"),
                ReadOptions.defaults().withVariable("salt").withBand(0));
        assertThat(grid.georeference().orElseThrow().transform()).containsExactly(-10.5, 1, 0, 18.5, 0, -1);
    }

    @Test
    void theIndicesOfACurvilinearGridAreNoPlace(@TempDir Path folder) {
        try (Raster raster = Fixtures.open(Fixtures.file("own-curvilinear.nc"))) {
            assertThat(raster.georeference()).isEmpty();
            raster.write(Fixtures.bands(raster), Raster.Content.VALUES, folder.resolve("a.nc"));
            assertThat(raster.warnings()).isEmpty();
            raster.write(Fixtures.bands(raster), Raster.Content.VALUES, folder.resolve("a.tif"));
            assertThat(Fixtures.warningCodes(raster)).containsExactly("place-lost");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"a.vrt|<?xml version='1.0'?> <VRTDataset>|a VRT", "a.json|{ \"zarr_format\": 3 }|Zarr"})
    void refusesWhatOnlyPointsToTheValues(String name, String text, String cause, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(folder.resolve(name), text);
        assertThatThrownBy(() -> readWithoutGdal(file)).hasMessageContainingAll("It is " + cause, "Install GDAL");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tif", "npy", "nc"})
    void aWindowOfUncompressedRowsTakesOneRead(String extension, @TempDir Path folder) throws IOException {
        Path file = Fixtures.file("striped.tif");
        if (!extension.equals("tif")) {
            Grids.write(Grids.read(file), folder.resolve("a." + extension));
            file = folder.resolve("a." + extension);
        }
        int[] reads = {0};
        SeekableByteChannel plain = Files.newByteChannel(file);
        Object counted = Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {SeekableByteChannel.class}, (proxy, method, arguments) -> {
                    reads[0] += method.getName().equals("read") ? 1 : 0;
                    return method.invoke(plain, arguments);
                });
        try (Dataset dataset = Dataset.open(
                Path.of("a." + extension), ReadOptions.defaults(), name -> (SeekableByteChannel) counted)) {
            reads[0] = 0;
            dataset.read(0, 1, 2, 17, 10);
            assertThat(reads[0]).isOne();
        }
    }
}
