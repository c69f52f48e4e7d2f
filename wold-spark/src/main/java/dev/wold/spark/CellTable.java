package dev.wold.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;

import dev.wold.io.internal.format.Limits;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.scene.Tiling;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/**
 * The way between a table of cells and the grid that it spans.
 *
 * @param top the least {@code row} in the table
 * @param left the least {@code col}
 * @param rows the rows of the grid
 * @param cols its columns
 */
record CellTable(long top, long left, int rows, int cols) implements Serializable {
    private static final List<DataType> WHOLE_NUMBERS =
            List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

    /** The three columns as two longs and a double. It refuses a table that lacks them. */
    static Dataset<Row> columns(Dataset<Row> table) {
        if (!WHOLE_NUMBERS.contains(type(table, "row"))
                || !WHOLE_NUMBERS.contains(type(table, "col"))
                || !(type(table, "value") instanceof NumericType)) {
            throw new InputException(
                    "The columns row and col must hold whole numbers, and value numbers. Cast them first.");
        }
        return table.select(
                col("row").cast("long").as("row"),
                col("col").cast("long").as("col"),
                col("value").cast("double").as("value"));
    }

    private static DataType type(Dataset<Row> table, String name) {
        for (StructField field : table.schema().fields()) {
            if (field.name().equalsIgnoreCase(name)) {
                return field.dataType();
            }
        }
        throw new InputException("The table needs the columns row, col and value, but it has "
                + String.join(", ", table.columns()) + ".");
    }

    /** The rectangle that the {@link #columns} span. */
    static CellTable spanning(Dataset<Row> cells) {
        Row span = cells.agg(
                        min("row"),
                        min("col"),
                        max("row"),
                        max("col"),
                        count_if(col("row").isNull().or(col("col").isNull())))
                .first();
        if (span.getLong(4) > 0 || span.isNullAt(0)) {
            throw new InputException("The table must have cells, and each must have a row and a col.");
        }
        long rows = span.getLong(2) - span.getLong(0) + 1;
        long cols = span.getLong(3) - span.getLong(1) + 1;
        Limits.requireShape(rows, cols, 1);
        return new CellTable(span.getLong(0), span.getLong(1), (int) rows, (int) cols);
    }

    /** The core of every tile, one in each partition. */
    JavaPairRDD<Integer, Attempt<Piece>> cores(Dataset<Row> cells, Tiling tiling) {
        JavaSparkContext spark =
                JavaSparkContext.fromSparkContext(cells.sparkSession().sparkContext());
        JavaPairRDD<Integer, Integer> tiles = spark.parallelize(
                        IntStream.range(0, tiling.count()).boxed().toList())
                .mapToPair(tile -> new Tuple2<>(tile, tile));
        return tiles.cogroup(
                        cells.javaRDD().mapPartitionsToPair(rows -> new Packets(rows, this, tiling)),
                        Cluster.tasks(tiling.count()))
                .mapValues(found -> Attempt.of(
                        FillOptions.defaults(),
                        () -> core(tiling.core(found._1().iterator().next()), found._2())));
    }

    private Piece core(Window area, Iterable<double[]> packets) {
        Piece core = Piece.empty(area);
        BitSet seen = new BitSet();
        for (double[] packet : packets) {
            for (int i = 0; i < packet.length; i += 3) {
                int cell = area.index((int) packet[i], (int) packet[i + 1]);
                if (seen.get(cell) || Double.isInfinite(packet[i + 2])) {
                    throw new InputException(
                            "The cell at row " + (top + (long) packet[i]) + ", col " + (left + (long) packet[i + 1])
                                    + (seen.get(cell)
                                            ? " appears twice. Keep one, or average them."
                                            : " is infinite. Make it null."));
                }
                seen.set(cell);
                core.values()[cell] = packet[i + 2];
            }
        }
        return core;
    }

    /** The cells of a partition as triples of row, column and value, packed by tile so that the shuffle moves few objects. */
    private static final class Packets implements Iterator<Tuple2<Integer, double[]>> {
        private static final int CELLS_AT_ONCE = 1 << 18;

        private final Iterator<Row> rows;
        private final CellTable table;
        private final Tiling tiling;
        private Iterator<Map.Entry<Integer, DoubleStream.Builder>> ready = Collections.emptyIterator();

        Packets(Iterator<Row> rows, CellTable table, Tiling tiling) {
            this.rows = rows;
            this.table = table;
            this.tiling = tiling;
        }

        @Override
        public boolean hasNext() {
            return ready.hasNext() || rows.hasNext();
        }

        @Override
        public Tuple2<Integer, double[]> next() {
            if (!ready.hasNext()) {
                Map<Integer, DoubleStream.Builder> packets = new HashMap<>();
                for (int i = 0; i < CELLS_AT_ONCE && rows.hasNext(); i++) {
                    Row cell = rows.next();
                    int row = (int) (cell.getLong(0) - table.top());
                    int col = (int) (cell.getLong(1) - table.left());
                    packets.computeIfAbsent(tiling.tileAt(row, col), tile -> DoubleStream.builder())
                            .add(row)
                            .add(col)
                            .add(cell.isNullAt(2) ? Double.NaN : cell.getDouble(2));
                }
                ready = packets.entrySet().iterator();
            }
            Map.Entry<Integer, DoubleStream.Builder> packet = ready.next();
            return new Tuple2<>(packet.getKey(), packet.getValue().build().toArray());
        }
    }

    /** The table's rows for the prediction of a rectangle. */
    Iterator<Row> rows(Window area, double[] values, double[] errors) {
        return IntStream.range(0, area.size())
                .mapToObj(cell -> RowFactory.create(
                        top + area.top() + cell / area.width(),
                        left + area.left() + cell % area.width(),
                        Double.isNaN(values[cell]) ? null : values[cell],
                        Double.isNaN(errors[cell]) ? null : errors[cell]))
                .iterator();
    }

    /** A result of such rows, with its positions in the types that the input had. */
    static Dataset<Row> result(Dataset<Row> input, JavaRDD<Row> rows) {
        StructType schema = new StructType()
                .add("row", DataTypes.LongType, false)
                .add("col", DataTypes.LongType, false)
                .add("value", DataTypes.DoubleType)
                .add("se", DataTypes.DoubleType);
        return input.sparkSession()
                .createDataFrame(rows, schema)
                .withColumn("row", col("row").cast(type(input, "row")))
                .withColumn("col", col("col").cast(type(input, "col")));
    }
}
