package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Cell;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.Raster.Role;
import dev.wold.io.internal.align.Alignment;
import dev.wold.io.internal.align.Frame;
import dev.wold.io.internal.align.UnevenAxes;
import dev.wold.model.Family;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HelpersTest {
    private static final Georeference UTM =
            Georeference.of(500_000, 30, 0, 5_000_000, 0, -30).withCrs("EPSG:32633");

    @TempDir
    Path folder;

    private static Grid surface(int rows, int cols, Georeference place, DoubleBinaryOperator atXy) {
        double[] values = new double[rows * cols];
        Arrays.setAll(values, i -> {
            Cell cell = new Cell(i / cols, i % cols);
            return atXy.applyAsDouble(place.x(cell), place.y(cell));
        });
        return Grid.of(rows, cols, values).withGeoreference(place);
    }

    private Path file(String name, Grid grid) {
        Grids.write(grid, folder.resolve(name));
        return folder.resolve(name);
    }

    private Grid aligned(Grid data, Grid helper, Role role) {
        try (Raster raster = Fixtures.open(file("data.tif", data))) {
            return raster.helper(file("helper.tif", helper), role).read(0);
        }
    }

    private static Georeference cells(double x, double y, double size) {
        return Georeference.of(x, size, 0, y, 0, -size);
    }

    @Test
    void aLargerExtentAndAnotherRowOrderAreCutOutExactly() {
        DoubleBinaryOperator noise = (x, y) -> Math.sin(x * 7 + y * y);
        Grid data = surface(9, 11, cells(100, 50, 2), noise);
        Grid southUp = surface(20, 30, Georeference.of(90, 2, 0, 20, 0, 2), noise);
        Fixtures.assertSame(aligned(data, southUp, Role.COVARIATE).toArray(), data.toArray());
    }

    @Test
    void longitudesMeetWhicheverWayTheyCountAndSplinesCrossTheSeam() {
        DoubleBinaryOperator wave = (x, y) -> Math.sin(Math.toRadians(2 * x + 20)) + y / 90;
        Grid data = surface(36, 72, cells(0, 90, 5).withCrs("EPSG:4326"), wave);
        assertThat(aligned(data, surface(36, 72, cells(-180, 90, 5), wave), Role.MASK)
                        .toArray())
                .containsExactly(data.toArray(), within(1e-12));
        assertThat(aligned(data, surface(18, 36, cells(-180, 90, 10), wave), Role.COVARIATE)
                        .toArray())
                .containsExactly(data.toArray(), within(1e-3));
    }

    @Test
    void aSplineKeepsAPlaneToItsEdgesAndBesideGaps() {
        DoubleBinaryOperator plane = (x, y) -> 3 * x - 2 * y;
        Grid data = surface(40, 40, cells(0, 40, 1), plane);
        Grid coarse = surface(10, 10, cells(0, 40, 4), (x, y) -> x == 18 && y == 22 ? Double.NaN : 3 * x - 2 * y);
        Grid fine = aligned(data, coarse, Role.GUIDE);
        assertThat(fine.size() - fine.observed()).isEqualTo(16);
        for (int i = 0; i < data.size(); i++) {
            double value = fine.get(i / 40, i % 40);
            assertThat(Double.isNaN(value) ? 0 : value - data.get(i / 40, i % 40))
                    .isCloseTo(0, within(0.01));
        }
    }

    @Test
    void aFinerGridIsAveragedButAMaskIsNot() {
        Grid data = surface(2, 2, cells(0, 6, 3), (x, y) -> 0);
        Grid fine = surface(6, 6, cells(0, 6, 1), (x, y) -> x == 1.5 && y == 4.5 ? 9 : 0);
        assertThat(aligned(data, fine, Role.COVARIATE).toArray())
                .containsExactly(new double[] {1, 0, 0, 0}, within(1e-12));
        assertThat(aligned(data, fine, Role.MASK).toArray()).containsExactly(9, 0, 0, 0);
    }

    @Test
    void anotherCrsGivesWhatGdalWarpsAndTheNotesSaySo() throws IOException, InterruptedException {
        Random random = new Random(1);
        Path helper = file(
                "helper.tif",
                surface(60, 80, cells(14.99, 45.16, 0.0007).withCrs("EPSG:4326"), (x, y) -> random.nextInt(9)));
        Path warped = folder.resolve("warped.tif");
        Gdal.run("gdalwarp -q -et 0 -t_srs EPSG:32633 -tr 30 30 -te 500000 4998800 501500 5000000 @a @b"
                .replace(" ", "\n")
                .replace("@a", helper.toString())
                .replace("@b", warped.toString())
                .lines()
                .toArray());
        try (Raster data = Fixtures.open(file("data.tif", surface(40, 50, UTM, (x, y) -> 1)))) {
            Fixtures.assertSame(data.helper(helper, Role.MASK).read(0).toArray(), Fixtures.values(warped));
            assertThat(data.notes())
                    .singleElement()
                    .asString()
                    .contains("The mask", "reprojected from EPSG:4326", "nearest cell");
        }
    }

    @Test
    void aCellDoesNotDependOnTheWindowThatItIsReadIn() {
        Random random = new Random(2);
        Grid holed = surface(
                90,
                120,
                cells(14.98, 45.16, 0.0007).withCrs("EPSG:4326"),
                (x, y) -> random.nextInt(6) == 0 ? Double.NaN : random.nextGaussian());
        try (Raster data = Fixtures.open(file("data.tif", surface(150, 150, UTM, (x, y) -> 1)))) {
            Raster guide = data.helper(file("helper.tif", holed), Role.GUIDE);
            Grid whole = guide.read(0);
            assertThat(whole.observed()).isGreaterThan(whole.size() / 2);
            for (int i = 0; i < 20; i++) {
                int top = random.nextInt(140);
                int left = random.nextInt(140);
                Fixtures.assertSame(
                        guide.read(0, top, left, 9, 7).toArray(),
                        whole.window(top, left, 9, 7).toArray());
            }
        }
    }

    @Test
    void aHelperFromAnotherPlaceIsRefusedWithBothExtents() {
        Grid data = surface(10, 10, UTM, (x, y) -> 1);
        // Zones may cover any part of the data.
        for (Role role : EnumSet.complementOf(EnumSet.of(Role.ZONES))) {
            assertThatThrownBy(() -> aligned(data, data.withGeoreference(UTM.withCrs("EPSG:32634")), role))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("does not cover", "x 500000 to 500300", "EPSG:32634", "EPSG:32633");
        }
        Grid shifted = data.withGeoreference(UTM.shifted(0, 1));
        assertThatThrownBy(() -> aligned(data, shifted, Role.MASK)).hasMessageContaining("x 500030 to 500330");
        assertThat(aligned(data, shifted, Role.GUIDE).observed()).isEqualTo(90);
    }

    @Test
    void aSystemThatIsNotUnderstoodMeetsOnlyTheSameGrid() {
        Grid data = surface(5, 5, cells(-700_000, -1_000_000, 10).withCrs("EPSG:5514"), (x, y) -> x);
        Grid sameCells = data.withGeoreference(cells(-700_000, -1_000_000, 10).withCrs("EPSG:5513"));
        Fixtures.assertSame(aligned(data, sameCells, Role.TRUTH).toArray(), data.toArray());
        assertThatThrownBy(() -> aligned(data, surface(5, 5, UTM, (x, y) -> 1), Role.MASK))
                .hasMessageContaining("gdalwarp");
    }

    @Test
    void aGridWithoutCoordinatesFollowsTheOrderOfTheDatasFile() {
        // NetCDF is written with y ascending, so its first row is the grid's last.
        Path data = file("data.nc", surface(3, 2, cells(10, 50, 1), (x, y) -> y));
        Path flags = file("flags.npy", Grid.of(3, 2, new double[] {1, 0, 0, 0, 0, 0}));
        Grid grid = Grids.read(data, ReadOptions.defaults().withClouds(flags));
        Fixtures.assertSame(grid.toArray(), 49.5, 49.5, 48.5, 48.5, Double.NaN, 47.5);
    }

    @Test
    void sceneFillAlignsTheFilesThatItIsGiven() {
        Grid gappy = surface(8, 8, cells(0, 8, 1), (x, y) -> y == 4.5 ? Double.NaN : Math.sin(x * y));
        Grid west = surface(3, 3, cells(-4, 12, 4), (x, y) -> x < 4 ? 1 : 0);
        try (Raster data = Fixtures.open(file("data.tif", gappy));
                Raster mask = Fixtures.open(file("mask.tif", west))) {
            SceneFill fill = SceneFill.of(data, FillOptions.defaults().withFamily(Family.exp(0, 0)));
            assertThat(fill.withMask(mask)
                            .withOutput(folder.resolve("out.tif"))
                            .run()
                            .filled())
                    .isEqualTo(4);
        }
    }

    @Test
    void unevenAxesAreCoordinatesToo() {
        double[] latitudes = {60, 20, 5, 0};
        Frame data = uneven(new double[] {0, 90, 180, 270}, latitudes);
        Frame helper = uneven(new double[] {-180, -90, 0, 90}, latitudes);
        double[] numbers = IntStream.range(0, 16).asDoubleStream().toArray();
        double[] secondRow =
                Alignment.of(data, helper, true, "It").read(new Window(1, 0, 1, 4), area -> area.cut(numbers, 4));
        assertThat(secondRow).containsExactly(6, 7, 4, 5);
    }

    private static Frame uneven(double[] xs, double[] ys) {
        return new Frame(ys.length, xs.length, null, UnevenAxes.of(xs, ys).orElseThrow(), true, false, false);
    }

    private Path dated(String name, String... dates) throws IOException {
        String bands = IntStream.range(0, dates.length)
                .mapToObj(b -> "<PAMRasterBand band=\"" + (b + 1) + "\"><Description>" + dates[b]
                        + "</Description></PAMRasterBand>")
                .collect(Collectors.joining());
        Files.writeString(folder.resolve(name + ".aux.xml"), "<PAMDataset>" + bands + "</PAMDataset>");
        return Files.copy(Fixtures.file("band-interleaved.tif"), folder.resolve(name));
    }

    @Test
    void bandsPairByTheirDatesAndArePickedByThem() throws IOException {
        Path helper = dated("helper.tif", "2024-03-01", "2024-01-01", "2024-02-01");
        try (Raster data = Fixtures.open(dated("data.tif", "2024-01-01", "2024-02-01", "2024-03-01"))) {
            double[] second = data.read(1).toArray();
            assertThat(second).isNotEqualTo(data.read(0).toArray());
            Fixtures.assertSame(data.helper(helper, Role.COVARIATE).read(0).toArray(), second);
            Fixtures.assertSame(Fixtures.values(folder.resolve("helper.tif#2024-01-01")), second);
        }
    }

    private double[] hidden(ReadOptions rule, int rows, double... flags) {
        int cols = flags.length / rows;
        Path data = file("ones.tif", surface(rows, cols, UTM, (x, y) -> 1));
        Path clouds = file("qa.tif", Grid.of(rows, cols, flags).withGeoreference(UTM));
        return Arrays.stream(Grids.read(data, rule.withClouds(clouds)).toArray())
                .map(value -> Double.isNaN(value) ? 1 : 0)
                .toArray();
    }

    /** Landsat's QA_PIXEL: clear land, clear water, cloud, shadow, and fill. */
    @Test
    void qualityBandsAreReadByTheirRules() {
        double[] landsat = {21_824, 21_952, 22_280, 23_888, 1};
        ReadOptions plain = ReadOptions.defaults();
        assertThat(hidden(plain.withCloudBits(3, 4), 1, landsat)).containsExactly(0, 0, 1, 1, 0);
        assertThat(hidden(plain.withCloudValues(1, 21_952), 1, landsat)).containsExactly(0, 1, 0, 0, 1);
        assertThat(hidden(plain.withCloudAbove(22_280).withCloudBits(0), 1, landsat))
                .containsExactly(0, 0, 0, 1, 1);
        assertThatThrownBy(() -> hidden(plain, 1, landsat))
                .hasMessageContainingAll("qa.tif hides every cell", "withCloudBits", "withCloudValues");
        assertThatThrownBy(() -> hidden(plain.withCloudBits(0), 1, 0.25, 0.5)).hasMessageContaining("withCloudAbove");
    }

    @Test
    void aBufferGrowsCloudsByDistanceInAnyWindow() {
        Random random = new Random(3);
        double[] flags = random.doubles(20 * 25).map(u -> u < 0.01 ? 1 : 0).toArray();
        double[] expected = new double[flags.length];
        for (int cell = 0; cell < flags.length; cell++) {
            for (int cloud = 0; cloud < flags.length; cloud++) {
                int down = cell / 25 - cloud / 25;
                boolean near = Math.round(Math.hypot(down, cell % 25 - cloud % 25)) <= 3;
                expected[cell] = Math.max(expected[cell], near ? flags[cloud] : 0);
            }
        }
        ReadOptions buffered = ReadOptions.defaults().withCloudBuffer(3);
        assertThat(hidden(buffered, 20, flags)).containsExactly(expected).contains(0, 1);
        try (Raster raster = Raster.open(folder.resolve("ones.tif"), buffered.withClouds(folder.resolve("qa.tif")))) {
            Fixtures.assertSame(
                    raster.read(0, 5, 5, 10, 10).toArray(),
                    raster.read(0).window(5, 5, 10, 10).toArray());
        }
    }
}
