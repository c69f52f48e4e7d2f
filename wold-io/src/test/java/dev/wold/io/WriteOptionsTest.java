package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Grid;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Quantity;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Storage;
import dev.wold.io.internal.format.StripWriter;
import dev.wold.io.internal.time.Dates;
import dev.wold.run.Settings;
import dev.wold.run.internal.Parallel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Types, compression and carried variables, as GDAL and the NetCDF library beneath it see them. */
class WriteOptionsTest {
    private static final WriteOptions USUAL = WriteOptions.defaults();
    private static final WriteOptions KEEP = USUAL.withType(WriteOptions.Type.KEEP);
    private static final ReadOptions ALL = ReadOptions.defaults();

    @TempDir
    private Path folder;

    /** Writes a changed copy of a file's bands, and returns the codes of the warnings. */
    private List<String> write(
            Path input, ReadOptions reading, WriteOptions options, UnaryOperator<Grid> change, String name) {
        try (Raster raster = Raster.open(input, reading, options)) {
            raster.write(
                    Fixtures.bands(raster).stream().map(change).toList(), Raster.Content.VALUES, folder.resolve(name));
            return Fixtures.warningCodes(raster);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.tif, DEFLATE, FLOAT64, COMPRESSION=DEFLATE",
        "a.tif, ZSTD, FLOAT32, COMPRESSION=ZSTD",
        "a.tif, NONE, FLOAT32, Block=256x256 Type=Float32",
        "a.nc, DEFLATE, FLOAT64, Block=256x256 Type=Float64"
    })
    void manyBlocksGiveTheSameBytesAtAnyThreadCount(
            String name, WriteOptions.Compression method, WriteOptions.Type type, String seen)
            throws IOException, InterruptedException {
        double[] values = new SplittableRandom(1)
                .ints(300 * 530, -40, 40)
                .mapToDouble(i -> i == 0 ? Double.NaN : i / 8.0)
                .toArray();
        for (int threads : new int[] {1, 3}) {
            Parallel.within(Settings.defaults().withThreads(threads), () -> {
                Grids.write(
                        Grid.of(300, 530, values),
                        folder.resolve(threads + name),
                        USUAL.withType(type).withCompress(method));
                return threads;
            });
        }
        Path file = folder.resolve(1 + name);
        assertThat(file).hasSameBinaryContentAs(folder.resolve(3 + name));
        assertThat(Gdal.run("gdalinfo", file)).contains(seen);
        assertThat(Arrays.equals(Gdal.values(file), values)).isTrue();
        assertThat(Arrays.equals(Fixtures.values(file), values)).isTrue();
        assertThat(Files.size(file) < 2L * values.length).isEqualTo(method != WriteOptions.Compression.NONE);
    }

    @Test
    void theIndexOfManyChunksHasSeveralLevels() throws IOException, InterruptedException {
        int bands = 64 * 64 + 3;
        List<Legend> days = IntStream.range(0, bands)
                .mapToObj(day ->
                        Legend.NONE.at(Dates.find(LocalDate.ofEpochDay(day).toString()), 0))
                .toList();
        Product product = new Product(
                new Header(1, 2, Collections.nCopies(bands, Storage.DOUBLES), null, days),
                List.of(Quantity.VALUES),
                null,
                USUAL.withCompress(WriteOptions.Compression.DEFLATE));
        List<Grid> grids = IntStream.range(0, bands)
                .mapToObj(band -> Grid.of(1, 2, new double[] {band, 0.5}))
                .toList();
        Formats.write(product, grids, folder.resolve("a.nc"), List.of());
        assertThat(Gdal.values(folder.resolve("a.nc"))).isEqualTo(Fixtures.values(grids));
    }

    @ParameterizedTest
    @CsvSource({
        "packbits.tif, a.tif, Byte, 0, 1, 255",
        "packbits.tif, a.nc, Byte, 0, 1, 255",
        "zstd-tiled.tif, a.tif, UInt16, 65535, 0, 65534",
        "bigtiff-big-endian.tif, a.tif, Int16, -9999, -32768, 32767",
        "scaled.tif, a.tif, UInt16, 0, -273.13, 1037.55",
        "arcinfo.asc, a.asc, Int32, -9999, -42949946.11, 42949399.79"
    })
    void keepRoundsClampsAndPacks(String input, String name, String type, double nodata, double least, double greatest)
            throws IOException, InterruptedException {
        ReadOptions first = ALL.withBand(0);
        Grid grid = Grids.read(Fixtures.file(input), first);
        double[] values = grid.toArray();
        double[] expected = grid.toArray();
        System.arraycopy(new double[] {-1e12, 1e12, values[2] + 0.004}, 0, values, 0, 3);
        System.arraycopy(new double[] {least, greatest}, 0, expected, 0, 2);
        assertThat(write(Fixtures.file(input), first, KEEP, own -> own.withValues(values), name))
                .isEmpty();
        assertThat(Gdal.run("gdalinfo", folder.resolve(name))).contains("Type=" + type + ",");
        double[] back = Grids.read(folder.resolve(name), ALL.withNodata(nodata)).toArray();
        assertThat(Arrays.copyOf(back, 2)).containsExactly(Arrays.copyOf(expected, 2), within(1e-6));
        Fixtures.assertSame(Arrays.copyOfRange(back, 2, back.length), Arrays.copyOfRange(expected, 2, back.length));
    }

    @ParameterizedTest
    @CsvSource({"a.tif, 200, ''", "a.nc, 200, ''", "a.tif, 256, type-widened", "a.npy, 200, type-widened"})
    void gapsAmongIntegersWithoutNodataStayGaps(String name, int levels, String warning) throws IOException {
        double[] values = IntStream.range(0, 19 * 21)
                .mapToDouble(i -> i == 300 ? Double.NaN : 255 - i % levels)
                .toArray();
        assertThat(String.join("", write(Fixtures.file("alpha.tif"), ALL, KEEP, own -> own.withValues(values), name)))
                .isEqualTo(warning);
        Fixtures.assertSame(Fixtures.values(folder.resolve(name)), values);
        assertThat(Fixtures.listing(folder)).containsExactly(name);
    }

    @Test
    void integersWithoutGapsGainNoNodata() throws IOException, InterruptedException {
        write(Fixtures.file("jpeg-ycbcr.tif"), ALL, KEEP, own -> own, "a.tif");
        assertThat(Gdal.run("gdalinfo", folder.resolve("a.tif")))
                .contains("Type=Byte, ColorInterp=Red")
                .doesNotContain("NoData");
    }

    @Test
    void aColourTableKeepsItsIntegers() throws IOException, InterruptedException {
        write(Fixtures.file("classes.tif"), ALL, USUAL, Fixtures::filled, "a.tif");
        assertThat(Gdal.run("gdalinfo", folder.resolve("a.tif")))
                .contains("Type=Byte, ColorInterp=Palette", "18: 237,237,237,255");
        assertThat(write(
                        Fixtures.file("classes.tif"),
                        ALL,
                        USUAL.withType(WriteOptions.Type.FLOAT32),
                        own -> own,
                        "a.tif"))
                .containsExactly("colours-lost");
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic.nc", "chunked.nc"})
    void aValidRangeSurvivesAndHidesNoResult(String name) throws IOException, InterruptedException {
        assertThat(write(Fixtures.file(name), ALL, USUAL, own -> own, "a.nc")).isEmpty();
        assertThat(Gdal.run("gdalinfo", folder.resolve("a.nc"))).contains("valid_range={0,190}", "Type=Float32");
        assertThat(write(Fixtures.file(name), ALL, KEEP, Fixtures::filled, "a.nc"))
                .containsExactly("range-widened");
        assertThat(Gdal.run("gdalinfo", folder.resolve("a.nc"))).contains("valid_range={-238,190}", "Type=Int16");
        assertThat(Arrays.stream(Fixtures.values(folder.resolve("a.nc"))).filter(Double::isNaN))
                .hasSize(3);
    }

    @ParameterizedTest
    @EnumSource(names = {"DEFLATE", "NONE"})
    void severalVariablesAndTheCarriedOnesKeepTheirShapes(WriteOptions.Compression method)
            throws IOException, InterruptedException {
        Path input = Fixtures.file("own-ocean.nc");
        Path output = folder.resolve("a.nc");
        ReadOptions both = ALL.withVariables(List.of("heat", "salt"));
        write(input, both, USUAL.withCompress(method), own -> own, "a.nc");
        assertThat(Gdal.run("gdalinfo", output))
                .contains("[2x3x19x21] heat", "[2x3x19x21] salt")
                .doesNotContain("quality");
        write(input, both, KEEP.withCarry(true).withCompress(method), own -> own, "a.nc");
        assertThat(Gdal.run("gdalmdiminfo", "-detailed", output))
                .contains("Météor", "é".repeat(3000), "made up\\nwold: modelled values of heat, salt", "°C");
        for (String variable : List.of("heat", "salt", "quality")) {
            try (Raster before = Raster.open(input, ALL.withVariable(variable));
                    Raster after = Raster.open(output, ALL.withVariable(variable))) {
                Fixtures.assertSame(Fixtures.values(Fixtures.bands(after)), Fixtures.values(Fixtures.bands(before)));
            }
        }
    }

    @Test
    void oneBandCarriesItsOwnDate() {
        Path input = Fixtures.file("own-ocean.nc");
        write(input, ALL.withVariables(List.of("heat", "salt")).withBand(4), USUAL.withCarry(true), own -> own, "a.nc");
        Fixtures.assertSame(
                Grids.read(folder.resolve("a.nc"), ALL.withVariable("salt")).toArray(),
                Grids.read(input, ALL.withVariable("salt").withBand(4)).toArray());
    }

    @Test
    void aNetcdfStackPastTheHeapGoesThroughInStrips() throws IOException {
        int side = 1000;
        int bands = 20;
        Path file = folder.resolve("a.nc");
        Product product = new Product(
                Header.of(side, side, bands, Storage.of(SampleType.FLOAT32), null),
                List.of(Quantity.VALUES),
                null,
                USUAL.withCompress(WriteOptions.Compression.DEFLATE));
        try (StripWriter writer = StripWriter.open(Formats.streamedFor("a.nc", product), product, file)) {
            for (int strip = 0; strip < 10 * bands; strip++) {
                double[] values = new double[side / 10 * side];
                Arrays.fill(values, strip);
                writer.append(Grid.of(side / 10, side, values));
            }
            writer.finish();
        }
        try (Raster raster = Fixtures.open(file)) {
            assertThat(raster.read(17, 299, 999, 2, 1).toArray()).containsExactly(172, 173);
        }
    }
}
