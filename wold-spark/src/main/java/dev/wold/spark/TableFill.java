package dev.wold.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Assembly;
import dev.wold.predict.internal.scene.Mosaic;
import dev.wold.predict.internal.scene.Plan;
import dev.wold.predict.internal.scene.Survey;
import dev.wold.predict.internal.scene.TileChoice;
import dev.wold.predict.internal.scene.TileFile;
import dev.wold.predict.internal.scene.TileStore;
import dev.wold.predict.internal.scene.TileTask;
import dev.wold.predict.internal.scene.Tiling;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function0;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/**
 * Fills a table of cells. There are no files: overlaps and finished tiles travel by shuffles.
 *
 * @param table the grid that the table spans
 * @param tiling how it is cut
 * @param source makes the options
 */
record TableFill(CellTable table, Tiling tiling, Function0<FillOptions> source) implements Serializable {
    /** The values and standard errors of one core. */
    @DefaultSerializer(JavaSerializer.class)
    private record Finished(Window area, double[] values, double[] errors, List<Warning> warnings)
            implements Serializable {
        static Finished of(Window area, Prediction prediction, List<Warning> first) {
            return new Finished(
                    area,
                    prediction.values().toArray(),
                    prediction.standardErrors().toArray(),
                    Stream.concat(first.stream(), prediction.warnings().stream())
                            .toList());
        }
    }

    static Dataset<Row> fill(Dataset<Row> input, Function0<FillOptions> source) {
        FillOptions options = options(source);
        if (options.mask().isPresent() || !options.fit().covariates().isEmpty()) {
            throw new InputException("A table is filled without a mask or covariates. For those, fill files.");
        }
        Dataset<Row> cells = CellTable.columns(input);
        CellTable table = CellTable.spanning(cells);
        Tiling tiling = TileChoice.of(table.rows(), table.cols(), options, Cluster.ANY_HEAP);
        if (tiling.count() > 1
                && (options.footprint()
                        || options.wrap().orElse(false)
                        || !options.guides().isEmpty())) {
            throw new InputException(
                    "A table of several tiles is filled without {@footprint}, {@wrap} or guides. For those, fill files.");
        }
        return CellTable.result(input, new TableFill(table, tiling, source).run(cells));
    }

    private static FillOptions options(Function0<FillOptions> source) {
        try {
            return Cluster.settled(source.call());
        } catch (RuntimeException problem) {
            throw problem;
        } catch (Exception problem) {
            throw new InputException("The options could not be made: " + problem.getMessage(), problem);
        }
    }

    private <T> Attempt<T> attempt(Function<FillOptions, T> work) {
        FillOptions options = options(source);
        return Attempt.of(options, () -> work.apply(options));
    }

    /** Computes and keeps the results of a step, and throws on the driver the first failure among them. */
    private static <T> JavaPairRDD<Integer, T> checked(JavaPairRDD<Integer, Attempt<T>> attempts) {
        attempts.persist(StorageLevel.MEMORY_AND_DISK());
        attempts.values().filter(attempt -> attempt.failure() != null).collect().forEach(Attempt::get);
        return attempts.mapValues(Attempt::get);
    }

    private JavaRDD<Row> run(Dataset<Row> cells) {
        JavaPairRDD<Integer, Piece> cores = checked(table.cores(cells, tiling));
        JavaPairRDD<Integer, Finished> finished = checked(
                tiling.count() == 1
                        ? cores.mapValues(core -> attempt(
                                options -> Finished.of(core.area(), Prediction.fill(core.grid(), options), List.of())))
                        : inTiles(cores));
        Map<String, String> warnings = new LinkedHashMap<>();
        finished.values()
                .flatMap(core -> core.warnings().stream()
                        .map(warning -> new Tuple2<>(warning.code(), Messages.of(warning)))
                        .iterator())
                .collect()
                .forEach(warning -> warnings.putIfAbsent(warning._1(), warning._2()));
        warnings.values().forEach(LoggerFactory.getLogger(WoldSpark.class)::warn);
        return finished.values().flatMap(core -> table.rows(core.area(), core.values(), core.errors()));
    }

    private JavaPairRDD<Integer, Attempt<Finished>> inTiles(JavaPairRDD<Integer, Piece> cores) {
        JavaSparkContext spark = JavaSparkContext.fromSparkContext(cores.context());
        int tasks = Cluster.tasks(tiling.count());
        Broadcast<Parcel<Plan>> plan = spark.broadcast(plan(cores));
        JavaPairRDD<Integer, byte[]> tiles = checked(cores.values()
                .flatMapToPair(this::overlaps)
                .groupByKey(tasks)
                .mapToPair(tile -> new Tuple2<>(
                        tile._1(),
                        attempt(options ->
                                TileTask.run(plan.value().open(), tile._1(), Piece.layer(tile._2()), options)))));
        Broadcast<Attempt<Parcel<Assembly>>> assembly = spark.broadcast(tiles.mapValues(TileFile::head)
                .repartition(1)
                .glom()
                .map(heads ->
                        attempt(options -> Parcel.of(Assembly.of(plan.value().open(), store(heads), options))))
                .first());
        return cores.cogroup(
                        tiles.flatMapToPair(tile -> toBlended(tile, plan.value().open())), tasks)
                .mapValues(found -> attempt(options -> {
                    Piece core = found._1().iterator().next();
                    Assembly layer = assembly.value().get().open();
                    Prediction part = layer.over(core.grid(), core.area(), store(found._2()));
                    // The layer's own warning comes first, since the part's counts its wild cells from its own corner.
                    return Finished.of(
                            core.area(), part, layer.plan().screening().warnings());
                }));
    }

    private Parcel<Plan> plan(JavaPairRDD<Integer, Piece> cores) {
        Map<Integer, Attempt<Survey>> inOrder = new TreeMap<>(cores.mapToPair(core -> new Tuple2<>(
                        core._1(),
                        attempt(options -> Survey.of(tiling, core._1(), Piece.layer(List.of(core._2())), options))))
                .collectAsMap());
        List<Survey> surveys =
                new ArrayList<>(inOrder.values().stream().map(Attempt::get).toList());
        List<Window> windows = new ArrayList<>(Mosaic.windows(tiling, surveys));
        return cores.values()
                .flatMap(core -> windows.stream()
                        .map(core::within)
                        .filter(part -> part.area().size() > 0)
                        .iterator())
                .repartition(1)
                .glom()
                .map(pieces -> attempt(options -> Parcel.of(Plan.alone(tiling, surveys, Piece.layer(pieces), options))))
                .first()
                .get();
    }

    /** The parts of a core that each tile reads. */
    private Iterator<Tuple2<Integer, Piece>> overlaps(Piece core) {
        FillOptions options = options(source);
        return IntStream.range(0, tiling.count())
                .mapToObj(tile -> new Tuple2<>(tile, core.within(TileTask.reach(tiling, tile, options))))
                .filter(part -> part._2().area().size() > 0)
                .iterator();
    }

    /** A finished tile, for each core that draws on it. */
    private Iterator<Tuple2<Integer, Tuple2<Integer, byte[]>>> toBlended(Tuple2<Integer, byte[]> tile, Plan plan) {
        return plan.tilesOf(tiling.core(tile._1())).stream()
                .map(other -> new Tuple2<>(other, tile))
                .iterator();
    }

    private static TileStore store(Iterable<Tuple2<Integer, byte[]>> tiles) {
        TileStore store = TileStore.inMemory();
        tiles.forEach(tile -> store.put(tile._1(), tile._2()));
        return store;
    }
}
