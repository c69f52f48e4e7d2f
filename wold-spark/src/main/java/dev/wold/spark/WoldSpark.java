package dev.wold.spark;

import dev.wold.predict.FillOptions;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Wording;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.api.java.function.Function0;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The entry point for {@code spark-submit}, and the same from Java or Scala. The driver never holds a raster. */
public final class WoldSpark {
    private static final int BAD_INPUT = 2;
    private static final int NOT_COMPUTED = 3;

    private WoldSpark() {}

    /** Runs {@link #fillFiles}, and exits with 2 for bad usage or input and 3 if something could not be computed. */
    public static void main(String[] args) {
        if (List.of(args).contains("--help") || List.of(args).contains("-h")) {
            System.out.print(Arguments.help());
            return;
        }
        try {
            Arguments.parse(List.of(args));
            SparkSession spark = SparkSession.builder().appName("wold").getOrCreate();
            try {
                for (Warning warning : fillFiles(spark, args)) {
                    System.err.println("warning: " + warning.message(Wording::flag));
                }
            } finally {
                spark.stop();
            }
        } catch (WoldException problem) {
            System.err.println("wold: " + problem.message(Wording::flag));
            System.exit(problem instanceof InputException ? BAD_INPUT : NOT_COMPUTED);
        }
    }

    /**
     * Fills one raster, or each in a folder, into {@code NAME.filled.EXT} and {@code NAME.se.EXT} in another folder. If
     * some files fail, the others are finished before an exception lists them.
     *
     * @param args the input and the output folder as Hadoop paths, then options as for {@code spark-submit}
     * @return the warnings, each naming its file
     */
    public static List<Warning> fillFiles(SparkSession spark, String... args) {
        try {
            return new FileFill(spark, List.of(args)).run();
        } catch (UncheckedIOException fault) {
            throw new ComputationException(fault.getMessage() + ". Once that is mended, run again.", fault);
        }
    }

    /** Fills a table of cells, with nothing to configure. */
    public static Dataset<Row> fill(Dataset<Row> cells) {
        return fill(cells, FillOptions::defaults);
    }

    /**
     * Fills a table of {@code row}, {@code col} and {@code value}, in which a cell that is absent, null or NaN is a gap.
     * The tiles are solved before this returns.
     *
     * @param options makes the options wherever they are needed; they have no mask or covariates
     * @return {@code row}, {@code col}, {@code value} and {@code se} for every cell of the rectangle that the table spans,
     *     with nulls in the gaps that the options leave
     */
    public static Dataset<Row> fill(Dataset<Row> cells, Function0<FillOptions> options) {
        return TableFill.fill(cells, options);
    }
}
