package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.net.httpserver.HttpServer;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.Address;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Storage;
import dev.wold.run.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formats that GDAL's programs read and write for wold. */
class ThroughGdalTest {
    private static final int ROWS = 9;
    private static final int COLS = 12;
    private static final Georeference PLACE =
            Georeference.of(500_000, 30, 0, 5_000_000, 0, -30).withCrs("EPSG:32632");
    private static final Grid GRID = grid(0);

    @TempDir
    private Path folder;

    private Path source;

    /** Whole numbers that differ from cell to cell, with a gap. */
    private static Grid grid(int shift) {
        double[] values = IntStream.range(0, ROWS * COLS)
                .mapToDouble(cell -> cell == 17 ? Double.NaN : 3 * cell + shift)
                .toArray();
        return Grid.of(ROWS, COLS, values).withGeoreference(PLACE);
    }

    private Path write(String name, Storage storage, Grid... grids) {
        Header header = Header.of(ROWS, COLS, grids.length, storage, PLACE);
        Formats.write(
                new Product(header, Raster.Content.VALUES, null), List.of(grids), folder.resolve(name), List.of());
        return folder.resolve(name);
    }

    @BeforeEach
    void writeSource() {
        source = write("source.tif", new Storage(SampleType.INT16, 1, 0, List.of(-9.0)), GRID);
    }

    @AfterEach
    void findGdalAgain() {
        System.clearProperty("wold.gdal");
    }

    private Path translate(Path from, String name, String options) throws IOException, InterruptedException {
        Stream<String> words = Stream.of(("gdal_translate -q " + options).split(" "));
        Gdal.run(Stream.concat(words, Stream.of(from, folder.resolve(name))).toArray());
        return folder.resolve(name);
    }

    private static Raster open(Object name) {
        return Raster.open(Address.resolve(Path.of(""), name.toString()), ReadOptions.defaults());
    }

    private static void assertSame(Grid found, Grid wanted) {
        assertThat(Arrays.toString(found.toArray())).isEqualTo(Arrays.toString(wanted.toArray()));
        assertThat(found.georeference().orElseThrow().transform()).containsExactly(PLACE.transform(), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "-a.jp2, -co REVERSIBLE=YES -co QUALITY=100, JPEG 2000",
        "a b;c.dat, -of ENVI, ENVI",
        "a.zarr, -of Zarr, Zarr",
        "a.dat, -of ZMap, ZMap",
        "a.txt, -of GSAG, Surfer",
        "a.tif, -co COMPRESS=LERC, LERC",
        "a.bin, -of BT, binary"
    })
    void aRasterIsReadWithGdalOrRefusedByName(String name, String options, String kind) throws Exception {
        Path file = translate(source, name, options);
        try (Raster raster = open(file)) {
            assertSame(raster.read(0), GRID);
            assertThat(raster.notes()).containsExactly(file + " was read with GDAL.");
        }
        System.setProperty("wold.gdal", folder.toString());
        assertThatThrownBy(() -> open(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(kind, "Install GDAL");
    }

    @Test
    void netcdfWithARareFilterIsReadToo() throws Exception {
        Gdal.run("gdalinfo", "--version");
        try (Raster raster = open(Fixtures.file("refused-szip.nc"))) {
            assertThat(raster.read(0).observed()).isPositive();
            assertThat(raster.outputExtension()).isEqualTo("nc");
        }
    }

    @Test
    void aTableIsNoRasterForAHeaderBesideIt() throws IOException {
        Files.writeString(folder.resolve("t.hdr"), "ENVI\nsamples = 12\nlines = 9\n");
        assertThat(Grids.read(Files.writeString(folder.resolve("t.dat"), "1 2 3\n4 5 7\n"))
                        .toArray())
                .containsExactly(1, 2, 3, 4, 5, 7);
    }

    @Test
    void bandsKeepTheirOwnTypeNodataScaleAndDate() throws Exception {
        Grid fractions = GRID.withValues(Arrays.stream(grid(-9).toArray())
                .map(value -> value < 0 ? value : value + 0.25)
                .toArray());
        write("other.tif", new Storage(SampleType.FLOAT32, 1, 0, List.of(-1.0)), fractions);
        String band =
                "<VRTRasterBand dataType='%s' band='%d'><Description>%s</Description><NoDataValue>%d</NoDataValue>%s"
                        + "<SimpleSource><SourceFilename relativeToVRT='1'>%s</SourceFilename></SimpleSource></VRTRasterBand>";
        Path mosaic = Files.writeString(
                folder.resolve("m.vrt"),
                "<VRTDataset rasterXSize='12' rasterYSize='9'><SRS>EPSG:32632</SRS><GeoTransform>500000,30,0,5000000,0,-30</GeoTransform>"
                        + band.formatted("Int16", 1, "2020-03-01", -9, "<Scale>2</Scale>", "source.tif")
                        + band.formatted("Float32", 2, "2020-03-11", -1, "", "other.tif") + "</VRTDataset>");
        Gdal.run("gdalinfo", mosaic);
        try (Raster raster = open(mosaic)) {
            assertSame(
                    raster.read(0),
                    GRID.withValues(Arrays.stream(GRID.toArray())
                            .map(value -> 2 * value)
                            .toArray()));
            assertSame(raster.read(1), fractions);
            assertThat(raster.georeference().orElseThrow().crs()).contains("EPSG:32632");
            assertThat(raster.dataset()
                            .header()
                            .legends()
                            .get(1)
                            .date()
                            .orElseThrow()
                            .label())
                    .isEqualTo("2020-03-11");
            assertThatThrownBy(() -> raster.write(List.of(GRID, GRID), Raster.Content.VALUES, source))
                    .hasMessageContaining("would replace the input");
        }
        Files.delete(source);
        assertThatThrownBy(() -> open(mosaic))
                .hasMessageContainingAll("GDAL could not read it", "source.tif")
                .hasMessageNotContaining("\n");
    }

    @Test
    void gribHasElementsAndDates() throws Exception {
        String message = " -co BAND_%1$d_PDS_PDTN=0 -co BAND_%1$d_IDS=REF_TIME=2021-06-01T00:00:00Z"
                + " -co BAND_%1$d_PDS_TEMPLATE_ASSEMBLED_VALUES=%2$d\t%3$d\t2\t0\t96\t0\t0\t1\t%4$d\t1\t0\t0\t255\t0\t0";
        Path three = write("three.tif", Storage.DOUBLES.withNodata(List.of(9999.0)), GRID, grid(1), grid(2));
        List<Object> command = new ArrayList<>(List.of(
                "gdal_translate",
                "-q",
                "-a_nodata",
                "none",
                "-co",
                "DATA_ENCODING=IEEE_FLOATING_POINT",
                three,
                folder.resolve("w.grib2")));
        for (String word : (message.formatted(1, 3, 0, 0)
                        + message.formatted(2, 1, 1, 0)
                        + message.formatted(3, 3, 0, 6))
                .strip()
                .split(" ")) {
            command.add(word.replace('\t', ' '));
        }
        Gdal.run(command.toArray());
        assertThatThrownBy(() -> open(folder.resolve("w.grib2")))
                .hasMessageContainingAll("several variables", "PRES", "RH");
        try (Raster raster = open(folder.resolve("w.grib2#PRES"))) {
            assertThat(raster.bands().stream().map(raster::name)).containsExactly("2021-06-01", "2021-06-01T06:00:00");
            assertThat(raster.unit(1)).isEqualTo("Pa");
            assertThat(raster.read(1, 2, 3, 1, 1).get(0, 0)).isEqualTo(grid(2).get(2, 3));
        }
    }

    @Test
    void subdatasetsArePickedByNameForDataAndHelpers() throws Exception {
        translate(source, "two.gpkg", "-ot Float32 -co RASTER_TABLE=height");
        Path file = translate(
                source, "two.gpkg", "-ot Float32 -scale 0 1 5 6 -co RASTER_TABLE=depth -co APPEND_SUBDATASET=YES");
        assertThatThrownBy(() -> open(file)).hasMessageContainingAll("height", "depth");
        try (Raster raster = open(file + "#height")) {
            assertSame(raster.read(0), GRID);
            assertSame(
                    raster.helper(Path.of(file + "#depth"), Raster.Role.COVARIATE)
                            .read(0),
                    grid(5));
        }
        try (Raster both = Raster.open(file, ReadOptions.defaults().withVariables(List.of("height", "depth")))) {
            both.write(List.of(both.read(0), both.read(1)), Raster.Content.VALUES, folder.resolve("both.nc"));
            assertSame(Grids.read(folder.resolve("both.nc#depth")), grid(5));
        }
    }

    @Test
    void theAdviceForComplexValuesWorks() throws Exception {
        Path file = translate(write("minus.tif", Storage.DOUBLES, grid(-1000)), "complex.tif", "-ot CFloat32");
        assertThatThrownBy(() -> open(file)).hasMessageContaining("#amplitude");
        assertThat(Grids.read(Path.of(file + "#amplitude")).get(0, 1)).isEqualTo(997);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpkg", "img", "bsq", "grd", "zarr"})
    void anOutputHasItsValuesGapsAndPlace(String extension) throws Exception {
        Path file = folder.resolve("-out." + extension);
        Gdal.run("gdalinfo", "--version");
        Grids.write(GRID, file);
        try (Raster raster = open(translate(file, "back.tif", "-of GTiff"))) {
            assertSame(raster.read(0), GRID);
            assertThat(raster.georeference().orElseThrow().crs()).isPresent();
        }
        assertThat(folder).isDirectoryNotContaining("glob:**/.*");
    }

    @Test
    void aStoreWithoutCoordinatesHasItsFirstRowOnTop() throws Exception {
        Gdal.run("gdalinfo", "--version");
        Grids.write(Grid.of(2, 2, new double[] {1, 2, 3, 4}), folder.resolve("bare.zarr"));
        assertThat(Gdal.values(folder.resolve("bare.zarr"))).containsExactly(1, 2, 3, 4);
        assertThat(Grids.read(folder.resolve("bare.zarr/value")).toArray()).containsExactly(1, 2, 3, 4);
    }

    @Test
    void aStoreReplacesOnlyAStoreThatIsNoInput() throws Exception {
        Path store = translate(source, "a.zarr", "-of Zarr");
        Grids.write(grid(4), store);
        assertThat(store.resolve("a")).doesNotExist();
        try (Raster raster = open(store)) {
            assertSame(raster.read(0), grid(4));
            for (Path target : List.of(store, store.resolve("in.tif"))) {
                assertThatThrownBy(() -> raster.write(List.of(GRID), Raster.Content.VALUES, target))
                        .hasMessageContaining("would replace the input");
            }
        }
        Path other = Files.createDirectory(folder.resolve("papers.zarr"));
        assertThatThrownBy(() -> Grids.write(GRID, other)).hasMessageContaining("is a folder");
    }

    @Test
    void aFailureLeavesNothingBehind() throws IOException {
        Path programs = Files.createDirectory(folder.resolve("bin"));
        Path script = Files.writeString(
                programs.resolve("gdal_translate"),
                "#!/bin/sh\n[ \"$1\" = --format ] && exit\necho \"$CPL_TMPDIR\" >'" + programs + "/temporary'\n"
                        + "echo half >a.img\necho 'ERROR 3: The disk is full' >&2\nexit 1\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
        System.setProperty("wold.gdal", programs.toString());
        assertThatThrownBy(() -> Grids.write(GRID, folder.resolve("a.img")))
                .hasMessageContaining("GDAL could not write a.img: The disk is full.");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("bin", "source.tif");
        assertThat(Path.of(Files.readString(programs.resolve("temporary")).strip()))
                .doesNotExist();
    }

    @Test
    void aUrlIsReadFromAServerThatSendsOnlyWholeFiles() throws Exception {
        Gdal.run("gdalinfo", "--version");
        write("source.nc", Storage.DOUBLES, GRID, grid(1));
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                Path file = folder.resolve(exchange.getRequestURI().getPath().substring(1));
                byte[] bytes = Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
                boolean body = bytes.length > 0 && exchange.getRequestMethod().equals("GET");
                exchange.getResponseHeaders().set("Content-Length", Integer.toString(bytes.length));
                exchange.sendResponseHeaders(bytes.length > 0 ? 200 : 404, body ? bytes.length : -1);
                exchange.getResponseBody().write(bytes, 0, body ? bytes.length : 0);
            }
        });
        server.start();
        String site = "http://127.0.0.1:" + server.getAddress().getPort();
        try (Raster picture = open(site + "/source.tif?key=secret");
                Raster series = open(site + "/source.nc#value#2")) {
            assertSame(picture.read(0), GRID);
            assertThat(picture.notes()).containsExactly(site + "/source.tif was read with GDAL.");
            assertSame(series.read(series.bands().get(0)), grid(1));
            assertThatThrownBy(() -> open(site + "/none.tif?key=secret"))
                    .hasMessageContaining("404")
                    .hasMessageNotContaining("secret");
        } finally {
            server.stop(0);
        }
    }
}
