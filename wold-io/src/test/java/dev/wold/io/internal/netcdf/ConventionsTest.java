package dev.wold.io.internal.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Grid;
import dev.wold.io.Gdal;
import dev.wold.io.Grids;
import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.WriteOptions;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.StripWriter;
import dev.wold.io.internal.time.Stamp;
import dev.wold.io.internal.time.TimeUnits;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Axes in any order, unsigned integers in classic files, and the places of HDF-EOS5. */
class ConventionsTest {
    private static final Map<String, Dimension> AXES = Map.of(
            "lat", new Dimension("lat", 4, false),
            "lon", new Dimension("lon", 5, false),
            "time", new Dimension("time", 3, false),
            "depth", new Dimension("depth", 2, false));

    @TempDir
    private Path folder;

    private Path write(Variable... variables) throws IOException {
        Path file = folder.resolve("in.nc");
        try (FileChannel out = StripWriter.create(file, StandardOpenOption.TRUNCATE_EXISTING)) {
            Store store = new ClassicWriter(new Contents(List.of(variables), Map.of(), List.of()), out);
            for (int number = 0; number < variables.length; number++) {
                double[] values = variables[number].readAll();
                int cols = (int) Variable.cols(variables[number].dimensions());
                int rows = (int) Variable.rows(variables[number].dimensions());
                for (int line = 0; line < values.length / cols; line++) {
                    store.put(
                            number,
                            line / rows,
                            line % rows,
                            Arrays.copyOfRange(values, line * cols, (line + 1) * cols));
                }
            }
            store.finish();
        }
        return file;
    }

    private static Variable axis(String name, String units, double... values) {
        return Variable.of(
                name, List.of(AXES.get(name)), SampleType.FLOAT64, Map.of("units", Attribute.of(units)), values);
    }

    /** Each value spells its position along each axis. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "lat lon time",
                "lat time lon",
                "depth lat lon time",
                "lat lon depth time",
                "lat depth lon time",
                "depth lat time lon"
            })
    void axesMayComeInAnyOrderAndKeepIt(String order) throws IOException {
        List<Dimension> axes = Stream.of(order.split(" ")).map(AXES::get).toList();
        Map<String, Integer> weights = Map.of("depth", 1000, "time", 100, "lat", 10, "lon", 1);
        double[] values = new double[(int) Variable.size(axes)];
        for (int cell = 0; cell < values.length; cell++) {
            for (int at = 0; at < axes.size(); at++) {
                long index = cell
                        / Variable.size(axes.subList(at + 1, axes.size()))
                        % axes.get(at).length();
                values[cell] += index * weights.get(axes.get(at).name());
            }
        }
        Path file = write(
                axis("lat", "degrees_north", 40, 41, 42, 43),
                axis("lon", "degrees_east", 0, 1, 2, 3, 4),
                axis("time", "days since 2020-03-01", 0, 5, 10),
                Variable.of("v", axes, SampleType.INT16, Map.of(), values));
        for (WriteOptions.Compression method :
                List.of(WriteOptions.Compression.DEFLATE, WriteOptions.Compression.NONE)) {
            Path copy = folder.resolve(method + ".nc");
            try (Raster raster = Raster.open(
                    file, ReadOptions.defaults(), WriteOptions.defaults().withCompress(method))) {
                int last = raster.bands().size() - 1;
                assertThat(raster.name(last)).startsWith("2020-03-11");
                assertThat(raster.read(last, 0, 3, 2, 2).toArray())
                        .containsExactly(DoubleStream.of(233, 234, 223, 224)
                                .map(value -> value + (last > 2 ? 1000 : 0))
                                .toArray());
                raster.write(raster.bands().stream().map(raster::read).toList(), Raster.Content.VALUES, copy);
            }
            file = copy;
        }
        try (Input input = new Input(Files.newByteChannel(file), "", file)) {
            Variable written = ClassicReader.read(input).choose(Optional.of("v"), input);
            assertThat(written.dimensions()).isEqualTo(axes);
            assertThat(written.readAll()).containsExactly(values);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.nc", "out.tif"})
    void aResultMayHaveOtherDatesThanItsInput(String name) throws IOException {
        List<Dimension> axes = Stream.of("time", "lat", "lon").map(AXES::get).toList();
        Path file = write(
                axis("time", "days since 2020-03-01", 0, 5, 10),
                Variable.of("v", axes, SampleType.INT16, Map.of("units", Attribute.of("K")), new double[60]));
        List<Stamp> dates = Stream.of(2, 4)
                .map(day -> TimeUnits.stamp(day, "days since 2020-03-01", ""))
                .toList();
        try (Raster raster = Raster.open(file, ReadOptions.defaults())) {
            Product product = raster.template().at(List.of(0, 0), dates).product(Raster.Content.VALUES);
            Formats.write(product, List.of(raster.read(0), raster.read(1)), folder.resolve(name), List.of());
        }
        try (Raster result = Raster.open(folder.resolve(name), ReadOptions.defaults())) {
            assertThat(result.bands().stream().map(result::name)).containsExactly("2020-03-03", "2020-03-05");
            assertThat(result.unit(1)).isEqualTo("K");
        }
    }

    @ParameterizedTest
    @CsvSource({"INT16, 0, 254, 200", "INT8, 0, -2, 200", "INT8, -100, 100, -56", "INT16, -100, 200, -56"})
    void aValidRangeTellsUnsignedBytes(SampleType type, double low, double high, double wanted) throws IOException {
        Map<String, Attribute> range = Map.of("valid_range", Attribute.of(type, low, high));
        List<Dimension> axes = List.of(new Dimension("y", 1, false), new Dimension("x", 2, false));
        assertThat(Grids.read(write(Variable.of("v", axes, SampleType.INT8, range, new double[] {7, -56})))
                        .toArray())
                .containsExactly(7, wanted);
    }

    private Grid hdf(String grid) {
        Path file = folder.resolve("a.h5");
        try (WritableHdfFile out = HdfFile.write(file)) {
            out.putGroup("HDFEOS")
                    .putGroup("GRIDS")
                    .putGroup("G")
                    .putGroup("Data Fields")
                    .putDataset("light", new int[][] {{1, 2, 3}, {4, 5, 6}});
            if (!grid.isEmpty()) {
                String text = "GROUP=GridStructure\nGROUP=GRID_1\nGridName=\"G\"\nXDim=3\nYDim=2\n"
                        + grid.replace(' ', '\n') + "\nEND_GROUP=GRID_1\nEND\n";
                out.putGroup("HDFEOS INFORMATION").putDataset("StructMetadata.0", text);
            }
        }
        return Grids.read(file);
    }

    @Test
    void plainHdfHasItsFirstRowOnTop() {
        assertThat(hdf("").toArray()).containsExactly(1, 2, 3, 4, 5, 6);
    }

    @Test
    void aGridOfAnglesIsPlacedByPackedDegrees() {
        String corners =
                "Projection=HE5_GCTP_GEO UpperLeftPointMtrs=(-10030000.0,50000000.0) LowerRightMtrs=(-9000000.0,49000000.0)";
        Grid grid = hdf(corners);
        assertThat(grid.toArray()).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(grid.georeference().orElseThrow().transform())
                .containsExactly(new double[] {-10.5, 0.5, 0, 50, 0, -0.5}, within(1e-9));
        assertThat(hdf(corners + " GridOrigin=HE5_HDFE_GD_LL").toArray()).containsExactly(4, 5, 6, 1, 2, 3);
    }

    /** The first corners are those of the MODIS tile h18v04, and the second those of NSIDC's northern sea-ice grid. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SNSOID ProjParams=(6371007.181,0,0,0,0,0,0,0) UpperLeftPointMtrs=(0,5559752.598) LowerRightMtrs=(1111950.52,4447802.079) | 15d33'26.06\"E, 50d 0' 0.00\"N",
                "PS ProjParams=(6378273,-0.006694,0,0,-45000000,70000000,0,0) UpperLeftPointMtrs=(-3850000,5850000) LowerRightMtrs=(3750000,-5350000) | 168d20'58.92\"E, 30d58'"
            })
    void aProjectedGridGetsItsCrs(String projection, String corner) throws Exception {
        Grids.write(hdf("Projection=HE5_GCTP_" + projection), folder.resolve("a.tif"));
        assertThat(Gdal.run("gdalinfo", folder.resolve("a.tif"))).contains(corner);
    }
}
