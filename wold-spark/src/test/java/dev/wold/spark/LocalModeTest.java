package dev.wold.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wold.Wold;
import dev.wold.analyse.ZonalOptions;
import dev.wold.analyse.Zones;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.io.Grids;
import dev.wold.io.ModelFiles;
import dev.wold.model.Family;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Pipeline;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalModeTest {
    private static SparkSession spark;

    @TempDir
    Path folder;

    /** Local files under a scheme of their own, where the first attempt to finish each file crashes its task. */
    public static final class FlakyFiles extends RawLocalFileSystem {
        static final Map<String, byte[]> FIRST_ATTEMPTS = new ConcurrentHashMap<>();
        static final AtomicInteger REPEATED_ALIKE = new AtomicInteger();

        @Override
        public URI getUri() {
            return URI.create("flaky:///");
        }

        @Override
        public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to) throws IOException {
            byte[] bytes = Files.readAllBytes(pathToFile(from).toPath());
            byte[] first = FIRST_ATTEMPTS.putIfAbsent(to.getName(), bytes);
            if (first == null) {
                throw new IllegalStateException("This failure is part of the test.");
            }
            REPEATED_ALIKE.addAndGet(Arrays.equals(first, bytes) ? 1 : -1000);
            return super.rename(from, to);
        }
    }

    /** Local files under a scheme of their own, whose first few reads time out, and all reads of a file named "dead". */
    public static final class SlowFiles extends RawLocalFileSystem {
        static final AtomicInteger TIMEOUTS_LEFT = new AtomicInteger();

        @Override
        public URI getUri() {
            return URI.create("slow:///");
        }

        @Override
        public FSDataInputStream open(org.apache.hadoop.fs.Path file, int buffer) throws IOException {
            if (file.getName().startsWith("dead") || TIMEOUTS_LEFT.getAndDecrement() > 0) {
                throw new SocketTimeoutException("Read timed out");
            }
            return super.open(file, buffer);
        }
    }

    @BeforeAll
    static void start() {
        spark = SparkSession.builder()
                .master("local[2,2]")
                .config("spark.ui.enabled", "false")
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.hadoop.fs.flaky.impl", FlakyFiles.class.getName())
                .config("spark.hadoop.fs.slow.impl", SlowFiles.class.getName())
                .getOrCreate();
    }

    @Test
    void zonesMembersAndChancesAreThoseOfOneMachine() throws IOException {
        Path input = folder.resolve("scene.tif");
        Grid scene = Fixtures.scene();
        Grids.write(scene, input);
        ModelFiles.write(Fixtures.MODEL, folder.resolve("model.json"));

        Grids.write(scene.withValues(new double[scene.size()]), folder.resolve("labels.tif"));
        Path out = folder.resolve("out");
        WoldSpark.fillFiles(
                spark,
                input.toString(),
                out.toString(),
                "--model",
                folder.resolve("model.json").toString(),
                "--tile",
                "" + Fixtures.TILE,
                "--members",
                "2",
                "--above",
                "5",
                "--zones",
                folder.resolve("labels.tif").toString());

        Prediction fill = Wold.fill(
                Grids.read(input),
                FillOptions.defaults().withModel(Fixtures.MODEL).withTile(Fixtures.TILE));
        assertThat(Grids.read(out.resolve("scene.member-2.tif")).toArray())
                .isEqualTo(fill.draws(2, 1).get(1).toArray());
        assertThat(Grids.read(out.resolve("scene.chance.tif")).toArray())
                .isEqualTo(fill.chanceAbove(5).toArray());
        double error = Wold.zonal(fill, Zones.whole(scene), ZonalOptions.defaults())
                .rows()
                .get(0)
                .mean()
                .orElseThrow()
                .standardError();
        assertThat(Double.parseDouble(Files.readAllLines(out.resolve("scene.zones.csv"))
                                .get(1)
                                .split(",")[8])
                        / error)
                .isBetween(0.999, 1.001);
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    private String model() {
        ModelFiles.write(Fixtures.MODEL, folder.resolve("model.json"));
        return folder.resolve("model.json").toString();
    }

    @Test
    void patternsNameTheInputsAndTheirCloudsOfEachDate() throws IOException {
        Grid scene = Fixtures.scene().window(0, 0, 8, 10);
        for (int day = 1; day <= 2; day++) {
            Path in = Files.createDirectory(folder.resolve("day" + day));
            double[] flags = new double[80];
            flags[day] = 1;
            Grids.write(scene, in.resolve("2020-03-0" + day + "_B4.tif"));
            Grids.write(scene.withValues(flags), in.resolve("2020-03-0" + day + "_QA.tif"));
        }
        Path out = folder.resolve("out");
        WoldSpark.fillFiles(
                spark,
                folder + "/day*/*_B4.tif",
                out.toString(),
                "--clouds",
                folder + "/*/*_QA.tif",
                "--model",
                model());
        assertThat(out.toFile().list()).hasSize(4);
        for (int day = 1; day <= 2; day++) {
            Grid errors = Grids.read(out.resolve("2020-03-0" + day + "_B4.se.tif"));
            assertThat(errors.get(0, day)).isPositive();
            assertThat(errors.get(0, 3 - day)).isZero();
        }
        assertThatThrownBy(() -> WoldSpark.fillFiles(spark, folder + "/*/*_B5.tif", out.toString()))
                .hasMessageContaining("no file");
    }

    @Test
    void aFolderIsFilledAsOnOneMachineAndABadFileStopsNoOther() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        Grids.write(Fixtures.scene(), in.resolve("large.tif"));
        Grids.write(Fixtures.scene().window(0, 0, 16, 40), in.resolve("small.asc"));
        Files.writeString(in.resolve("bad.tif"), "not a raster");
        Path out = folder.resolve("out");
        assertThatThrownBy(() ->
                        WoldSpark.fillFiles(spark, in.toString(), out.toString(), "--tile", "70", "--order", "0,0"))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("1 of 3 files")
                .hasMessageContaining("bad.tif");
        FillOptions options = FillOptions.defaults()
                .withTile(Fixtures.TILE)
                .withFamily(Family.tempered().withOrder(0, 0));
        Fixtures.assertAsOnOneMachine(in.resolve("large.tif"), options, out, folder);
        Fixtures.assertAsOnOneMachine(in.resolve("small.asc"), options, out, folder);
        assertThat(out.toFile().list()).allMatch(name -> name.startsWith("large.") || name.startsWith("small."));
        assertThat(Grids.read(out.resolve("small.filled.asc")).georeference())
                .isEqualTo(Grids.read(in.resolve("small.asc")).georeference());
    }

    @Test
    void aRetriedTaskGivesTheSameBytes() {
        Path input = folder.resolve("scene.npy");
        Grids.write(Fixtures.scene(), input);
        Path out = folder.resolve("out");
        WoldSpark.fillFiles(
                spark, input.toString(), "flaky:" + out.toUri().getPath(), "--tile", "70", "--model", model());
        assertThat(FlakyFiles.FIRST_ATTEMPTS).hasSize(3 + 2);
        assertThat(FlakyFiles.REPEATED_ALIKE.get()).isGreaterThanOrEqualTo(3 + 2);
        Fixtures.assertAsOnOneMachine(
                input, FillOptions.defaults().withTile(Fixtures.TILE).withModel(Fixtures.MODEL), out, folder);
    }

    @Test
    void aTimeoutIsTriedAgainAndOneThatLastsFailsItsFileAlone() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        Grids.write(Fixtures.scene().window(0, 0, 16, 40), in.resolve("alive.tif"));
        Path out = folder.resolve("out");
        String[] arguments = {"slow:" + in.toUri().getPath(), out.toString(), "--model", model()};
        // One more than a task waits out by itself, so Spark's own retry is needed too.
        SlowFiles.TIMEOUTS_LEFT.set(4);
        WoldSpark.fillFiles(spark, arguments);
        Fixtures.assertAsOnOneMachine(
                in.resolve("alive.tif"), FillOptions.defaults().withModel(Fixtures.MODEL), out, folder);

        Files.copy(in.resolve("alive.tif"), in.resolve("dead.tif"));
        Files.delete(out.resolve("alive.filled.tif"));
        assertThatThrownBy(() -> WoldSpark.fillFiles(spark, arguments))
                .isInstanceOf(ComputationException.class)
                .hasMessageStartingWith("1 of 2 files")
                .hasMessageContainingAll("dead.tif", "Read timed out");
        assertThat(out.resolve("alive.filled.tif")).exists();
    }

    @Test
    void aStackWithCloudsIsFilledAsOnOneMachine() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        Path clouds = Files.createDirectory(folder.resolve("clouds"));
        List<Grid> layers = new ArrayList<>();
        for (int day = 1; day <= 2; day++) {
            Grid full = Wold.simulate(Fixtures.MODEL, 12, 80, 5);
            double[] flags = new double[full.size()];
            double[] values = full.toArray();
            for (int cell = 0; cell < flags.length; cell++) {
                flags[cell] = cell % 80 / 10 == 3 * day ? 8 : 1;
                values[cell] += day + 0.1 * Math.sin(day * cell);
            }
            Grids.write(full.withValues(values), in.resolve("2020-01-0" + day + ".npy"));
            Grids.write(full.withValues(flags), clouds.resolve("2020-01-0" + day + ".npy"));
            Arrays.setAll(values, cell -> flags[cell] == 8 ? Double.NaN : values[cell]);
            layers.add(full.withValues(values));
        }
        Path out = folder.resolve("out");
        WoldSpark.fillFiles(
                spark,
                in.toString(),
                out.toString(),
                "--stack",
                "--tile",
                "40",
                "--clouds",
                clouds + "/{name}.npy",
                "--cloud-bits",
                "3");
        Stack stack = Stack.of(layers)
                .withDates(List.of(LocalDateTime.of(2020, 1, 1, 0, 0), LocalDateTime.of(2020, 1, 2, 0, 0)));
        Prediction expected =
                Wold.fill(stack, FillOptions.defaults().withTile(40)).layers().get(1);
        assertThat(expected.guides()).isNotEmpty();
        assertThat(Grids.read(out.resolve("2020-01-02.filled.npy")).toArray())
                .isEqualTo(expected.values().toArray());

        WoldSpark.fillFiles(
                spark,
                in.toString(),
                out.toString(),
                "--stack",
                "--every",
                "12h",
                "--tile",
                "40",
                "--clouds",
                clouds + "/{name}.npy",
                "--cloud-bits",
                "3");
        Grid noon = Wold.fill(stack, FillOptions.defaults().withTile(40).withEvery("12h"))
                .values()
                .layers()
                .get(1);
        List<Grid> cube = Grids.readStack(out.resolve("stack.filled.npy")).layers();
        assertThat(cube).hasSize(3);
        assertThat(cube.get(1).toArray()).isEqualTo(noon.toArray());
    }

    @Test
    void anObjectStoreTakesTheSessionsSettingsARerunAndALateAttempt() throws IOException, InterruptedException {
        assumeTrue(ObjectStore.program().isPresent(), "SeaweedFS is not installed");
        Path input = folder.resolve("scene.tif");
        Grids.write(Fixtures.scene(), input);
        try (ObjectStore store =
                new ObjectStore(ObjectStore.program().orElseThrow(), Files.createDirectory(folder.resolve("store")))) {
            SparkSession session = spark.newSession();
            store.settings().forEach((name, value) -> session.conf().set(name, value));
            FileSystems systems = FileSystems.of(session);
            org.apache.hadoop.fs.Path remote = new org.apache.hadoop.fs.Path(ObjectStore.BUCKET + "/scene.tif");
            try (OutputStream out = systems.holding(remote).create(remote)) {
                Files.copy(input, out);
            }
            List<String> words =
                    List.of(remote.toString(), ObjectStore.BUCKET + "/out", "--tile", "70", "--model", model());
            WoldSpark.fillFiles(
                    session,
                    Stream.concat(words.stream(), Stream.of("--max-distance", "1"))
                            .toArray(String[]::new));
            WoldSpark.fillFiles(session, words.toArray(String[]::new));

            // The whole of a task's work, done once more after its job has ended, and with another result.
            HadoopFiles files = new HadoopFiles(systems);
            RasterFinder finder = new RasterFinder(files);
            List<String> late = Stream.concat(words.stream(), Stream.of("--max-distance", "2"))
                    .toList();
            FileJob job = FileJob.of(late, finder.all(words.get(0)), files.qualified(words.get(1)), finder);
            assertThat(Workspace.attempt(job, files, null, space -> space.write(Pipeline::run))
                            .get()
                            .staged())
                    .hasSize(2);

            Path out = Files.createDirectory(folder.resolve("out"));
            assertThat(files.list(job.output())).containsExactly("scene.filled.tif", "scene.se.tif");
            files.list(job.output())
                    .forEach(name -> files.download(RasterFile.child(job.output(), name), out.resolve(name)));
            Fixtures.assertAsOnOneMachine(
                    input, FillOptions.defaults().withTile(Fixtures.TILE).withModel(Fixtures.MODEL), out, folder);
        }
    }

    private static Dataset<Row> table(List<Row> rows) {
        return spark.createDataFrame(rows, StructType.fromDDL("row int, col int, value double"));
    }

    private static FillOptions localModels() {
        return FillOptions.defaults()
                .withTile(Fixtures.TILE)
                .withLocal(true)
                .withHolesOnly(true)
                .withFamily(Family.exp(1, 1));
    }

    @Test
    void aTableIsFilledAsAGridIs() {
        Grid grid = Fixtures.scene();
        List<Row> rows = new ArrayList<>();
        for (int cell = grid.size() - 1; cell >= 0; cell--) {
            double value = grid.get(cell / grid.cols(), cell % grid.cols());
            if (!Double.isNaN(value) || cell % 3 == 0) {
                rows.add(RowFactory.create(
                        cell / grid.cols() + 1,
                        cell % grid.cols() - 7,
                        cell % 2 == 0 && Double.isNaN(value) ? null : value));
            }
        }
        Dataset<Row> result = WoldSpark.fill(table(rows), LocalModeTest::localModels);
        assertThat(result.columns()).containsExactly("row", "col", "value", "se");
        List<Row> found = result.collectAsList();
        assertThat(found).hasSize(grid.size());
        double[][] grids = new double[2][grid.size()];
        for (Row row : found) {
            for (int i = 0; i < 2; i++) {
                grids[i][(row.getInt(0) - 1) * grid.cols() + row.getInt(1) + 7] =
                        row.isNullAt(2 + i) ? Double.NaN : row.getDouble(2 + i);
            }
        }
        Prediction expected = Wold.fill(grid, localModels());
        assertThat(expected.filled()).isBetween(1, grid.size() - grid.observed() - 1);
        assertThat(grids[0]).isEqualTo(expected.values().toArray());
        assertThat(grids[1]).isEqualTo(expected.standardErrors().toArray());
    }

    @Test
    void badTablesAndArgumentsAreRefusedOnTheDriver() {
        Dataset<Row> twice = table(List.of(RowFactory.create(1, 2, 1.0), RowFactory.create(1, 2, 2.0)));
        assertThatThrownBy(() -> WoldSpark.fill(twice))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 1, col 2 appears twice");
        assertThatThrownBy(() -> WoldSpark.fill(twice.drop("col"))).hasMessageContaining("needs the columns");
        assertThatThrownBy(() -> WoldSpark.fill(table(List.of()))).hasMessageContaining("must have cells");
        String out = folder.resolve("out").toString();
        assertThatThrownBy(() -> WoldSpark.fillFiles(spark, folder.toString(), out))
                .hasMessageContaining("holds no rasters");
        assertThatThrownBy(() ->
                        WoldSpark.fillFiles(spark, folder.resolve("gone.tif").toString(), out))
                .hasMessageContaining("gone.tif");
        Grids.write(Fixtures.scene(), folder.resolve("a.tif"));
        Grids.write(Fixtures.scene(), folder.resolve("a.se.tif"));
        assertThatThrownBy(() -> WoldSpark.fillFiles(spark, folder.toString(), folder.toString()))
                .hasMessageContaining("name of an input");
    }
}
