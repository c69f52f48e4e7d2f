package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Grid;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people and programs save them give the clean grid, or a message that names the cause. */
class TablesTest {
    private static final double GAP = Double.NaN;
    private static final String CLEAN = """
            3.61,4.22,NA,5.09,3.66,4.2
            NA,NA,NA,NA,NA,NA
            -4.07,1250.5,3.9,NA,4.64,3.1
            4.51,3.2,4.64,4.05,3.5,7
            3.9,4.64,2.75,4.04,NA,3.49
            3.63,4.27,4.92,3.1,3.76,4.1
            """;
    private static final double[] VALUES = Stream.of(
                    CLEAN.replace("NA", "NaN").strip().split("[,\n]", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();

    @TempDir
    private Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("grid.csv"), text);
    }

    private static String labelled(String header, IntFunction<String> label) {
        List<String> lines = CLEAN.lines().toList();
        return header
                + IntStream.range(0, lines.size())
                        .mapToObj(r -> label.apply(r) + "," + lines.get(r) + "\n")
                        .collect(Collectors.joining());
    }

    private String rewritten(Path file, ReadOptions options, UnaryOperator<Grid> change) throws IOException {
        try (Raster raster = Raster.open(file, options)) {
            raster.write(List.of(change.apply(raster.read(0))), Raster.Content.VALUES, folder.resolve("out.csv"));
        }
        return Files.readString(folder.resolve("out.csv"));
    }

    static Stream<String> sameGrid() {
        String pandas = labelled(",0,1,2,3,4,5\n", String::valueOf).replace("NA", "");
        String fromR = labelled("\"\",\"V1\",\"V2\",\"V3\",\"V4\",\"V5\",\"V6\"\n", r -> "\"" + (r + 1) + "\"");
        return Stream.of(
                CLEAN,
                pandas,
                fromR,
                "Yields, 1911\n\n" + pandas,
                "Yields,,,,,,\n,,,,,,\n" + pandas,
                "Yields\n" + fromR,
                "Site,North field\nYear,1911\n\n" + fromR,
                fromR.substring(3),
                fromR.substring(3).replace(',', ' '),
                fromR.replace(',', ';').replace('.', ','),
                fromR.replace("V", ""),
                fromR + ",,,,,,\n",
                fromR.replace("\n", ",\n"),
                fromR.replace("V6\"\n", "V6\"\n-,-,-,-,-,-,-\n"),
                pandas.replace("0,1,2,3,4,5", "7,3,12,5,9,1"),
                ("a,b,c,d,e,f\n" + CLEAN).replace("\n", ",checked\n"),
                pandas.replace(',', '\t'),
                "0,1,2,3,4,5\n" + CLEAN,
                "1,2,3,4,5,6\n" + CLEAN,
                "a,b,c,d,e,f\n" + CLEAN,
                "a,b,c,d,e,f\nkg,kg,kg,kg,kg,kg\n" + CLEAN,
                "a,b,2020,d,e,f\n" + CLEAN,
                labelled("", String::valueOf),
                labelled("", r -> "plot " + r),
                labelled("site,a,b,c,d,e,f\n", r -> "r" + r),
                labelled("year,a,b,c,d,e,f\n", r -> "200" + r),
                labelled("date,a,b,c,d,e,f\n", r -> "2020-01-1" + r),
                labelled("lat,10.5,11,11.5,12,12.5,13\n", r -> "5" + (9 - r)),
                labelled(",10.5,11,11.5,12,12.5,13\n", r -> "5" + r),
                labelled("plot,1,2,3,4,5,6\n", r -> "r" + r),
                labelled(",2001,2002,2003,2004,2005,2006\n", r -> "r" + r),
                labelled(",Unnamed: 0,0,1,2,3,4,5\n", r -> r + "," + r),
                "Yields in 1911\n" + CLEAN,
                "Yields,,,,,\n,,,,,\n" + CLEAN,
                "Yields,,,,,\n,,,,,\n" + CLEAN.replace("NA", ""),
                "Yields,,,,,,\n" + labelled("", r -> ""),
                "Yields,,,,,,\n,,,,,,\n"
                        + labelled(",1,2,3,4,5,6\n", r -> "r" + r).replace("NA", ""),
                "Yields,,,,,,\n" + labelled("plot,1,2,3,4,5,6\n", r -> "r" + r),
                labelled(",v,v,v,v,v,v\ncol,1,2,3,4,5,6\nrow,,,,,,\n", r -> "" + (r + 1))
                        .replace("NA", ""),
                "# made, 1, 2\n" + CLEAN,
                "```csv\n" + CLEAN + "```\n",
                CLEAN + "\n\n \n",
                CLEAN + ",,,,,\n",
                CLEAN.strip(),
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "\r\r\n"),
                CLEAN.replace("\n", "\n\n"),
                CLEAN.replace(",", ", "),
                CLEAN.replace(',', '|'),
                CLEAN.replace(",", "   "),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', '\t').replace('.', ','),
                CLEAN.replace(',', ' ').replace('.', ','),
                "sep=;\n" + CLEAN.replace(',', ';'),
                CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
                CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace('.', ','),
                CLEAN.replace("1250.5", "\"1,250.5\""),
                CLEAN.replace(',', ';').replace('.', ',').replace("1250", "1.250"),
                CLEAN.replace("-", "\u2212").replace("3.61", "\uff13.61").replace("1250.5", "1.2505E+03"));
    }

    @ParameterizedTest
    @MethodSource
    void sameGrid(String text) throws IOException {
        Grid grid = Grids.read(file(text));
        assertThat(grid.cols()).isEqualTo(6);
        Fixtures.assertSame(grid.toArray(), VALUES);
        rewritten(file(text), ReadOptions.defaults(), UnaryOperator.identity());
        Fixtures.assertSame(Fixtures.values(folder.resolve("out.csv")), VALUES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "na", "NaN", "nan", "null", "NULL", "#N/A", "#n/a", ".", "-", "\"\""})
    void spellingsOfAGap(String gap) throws IOException {
        Fixtures.assertSame(Fixtures.values(file(CLEAN.replace("NA", gap))), VALUES);
        String empty = gap + "," + gap + "," + gap + "\n";
        Fixtures.assertSame(
                Fixtures.values(file(empty + "1.5,7,2\n" + empty)), GAP, GAP, GAP, 1.5, 7, 2, GAP, GAP, GAP);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void encodings(String charset, boolean marked) throws IOException {
        Path file = Files.writeString(
                folder.resolve("grid.csv"),
                (marked ? "\ufeff" : "") + "é,b,c,d,e,f\n" + CLEAN,
                Charset.forName(charset));
        assertThat(rewritten(file, ReadOptions.defaults(), UnaryOperator.identity()))
                .isEqualTo("é,b,c,d,e,f\n" + CLEAN);
    }

    static Stream<Arguments> refused() {
        return Stream.of(
                Arguments.of(CLEAN.replace("3.9,NA,", "3.9,"), "line 3, column 6"),
                Arguments.of(CLEAN.replace("3.5,7", "3.5,7,8"), "line 4, column 7"),
                Arguments.of(CLEAN.replace("3.61,", ""), "line 1, column 6"),
                Arguments.of(CLEAN.substring(0, CLEAN.length() - 9), "line 6, column 6"),
                Arguments.of(CLEAN.replace("2.75", "oops"), "line 5, column 3"),
                Arguments.of(CLEAN.replace("4.22", "oops"), "line 1, column 2"),
                Arguments.of(CLEAN.replace("3.61", "oops"), "line 1, column 1"),
                Arguments.of(CLEAN.replace("4.51", "#DIV/0!"), "line 4, column 1"),
                Arguments.of(CLEAN.replace("2.75", "1d"), "line 5, column 3"),
                Arguments.of(CLEAN.replace("2.75", "\"2.75"), "line 5, column 3"),
                Arguments.of(CLEAN.replace("2.75", "-Inf"), "line 5, column 3 is infinite"),
                Arguments.of(CLEAN.replace("2.75", "1e999"), "line 5, column 3 is infinite"),
                Arguments.of(CLEAN + "Source: a survey\n", "line 7"),
                Arguments.of("a,b,c\n" + CLEAN.replace("4.51", "x"), "line 5, column 1"),
                Arguments.of("2001,2002,2003,2004,2005,2006\n" + CLEAN.replace("1250.5", "4"), "withHeader"),
                Arguments.of(labelled("", r -> "200" + r).replace("1250.5", "4"), "withIndex"),
                Arguments.of(labelled("0,1,2,3,4,5,6\n", r -> "" + (r + 1)), "withIndex"),
                Arguments.of("400,450,530,600,720,850\n" + CLEAN.replace("1250.5", "4"), "withHeader"),
                Arguments.of("3,61\n4,22\n".repeat(5), "withDecimal"),
                Arguments.of("1,250\t980\n760\t2,100\n", "withDecimal"),
                Arguments.of("1,1,.5\n1,2,.7\n1,3,.1\n2,1,.4\n2,2,.9\n2,3,.2\n", "withLayout"),
                Arguments.of("Var1,Var2,value\n1,1,.5\n1,2,.7\n1,3,.1\n2,1,.4\n2,2,.9\n2,3,.2\n", "withLayout"),
                Arguments.of("Bed,Bay,yield\n1,1,.5\n1,2,.7\n1,3,.1\n2,1,.4\n2,2,.9\n2,3,.2\n", "withLayout"),
                Arguments.of("x\ty\tv\nabout 1\t1\t5\n2\t1\t6\n1\t2\t7\n2\t2\t8\n", "line 2"),
                Arguments.of("row,col,a,b\n1,1,5,6\n1,2,7,8\n", "withValue"),
                Arguments.of("row,col,value\n1,1,5\n1,2,7\n1,1,6\n", "line 4 is a duplicate of that on line 2"),
                Arguments.of("x,y,v\n0,0,1\n10,0,2\n20,0,3\n30,0,4\n0,5,1\n10,5,2\n25,5,3\n20,5,1\n30,5,4\n", "line 8"),
                Arguments.of("x,y,v\n0,0,1\n1,0,2\n2,0,3\n3.4,0,4\n", "line 5"),
                Arguments.of("row,col,value\n1,1,5\n1.5,2,7\n", "line 3"),
                Arguments.of("row,col,value\n1,1,5\n2000000000,2,7\n", "limit"),
                Arguments.of("a,b,c\n", "no rows"),
                Arguments.of("level\nabout 6.5\n7\n8\n", "line 2"),
                Arguments.of("#DIV/0!\n7\n8\n", "line 1"),
                Arguments.of("", "empty"));
    }

    @ParameterizedTest
    @MethodSource
    void refused(String text, String cause) throws IOException {
        Path file = file(text);
        assertThatThrownBy(() -> Grids.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("grid.csv", cause);
    }

    @Test
    void optionsSettleWhatIsAmbiguous() throws IOException {
        ReadOptions options = ReadOptions.defaults();
        Fixtures.assertSame(
                Grids.read(file("2001,2002,2003,2004,2005,2006\n" + CLEAN), options.withHeader(true))
                        .toArray(),
                VALUES);
        assertThat(Grids.read(file("0,1,2,3,4,5\n" + CLEAN), options.withHeader(false))
                        .rows())
                .isEqualTo(7);
        Fixtures.assertSame(
                Grids.read(file(labelled("", r -> "200" + r)), options.withIndex(true))
                        .toArray(),
                VALUES);
        assertThat(Grids.read(file(labelled("", String::valueOf)), options.withIndex(false))
                        .cols())
                .isEqualTo(7);
        Fixtures.assertSame(
                Grids.read(file("6 6\n" + CLEAN), options.withSkip(1)).toArray(), VALUES);
        assertThat(Grids.read(file("3,61\n4,22\n".repeat(5)), options.withDecimal(','))
                        .get(1, 0))
                .isEqualTo(4.22);
        assertThat(Grids.read(file("3,61\n4,22\n".repeat(5)), options.withSeparator(','))
                        .get(1, 1))
                .isEqualTo(22);
        assertThat(rewritten(
                        file("day,rain,sun\nMon,1.5,7\nTue,2,8\n"), options.withValue("sun"), UnaryOperator.identity()))
                .isEqualTo("day,sun\nMon,7\nTue,8\n");
        Path triples = file("1,1,.5\n1,2,.7\n1,3,.1\n2,1,.4\n2,2,.9\n2,3,.2\n");
        Fixtures.assertSame(
                Grids.read(triples, options.withLayout(ReadOptions.Layout.LONG)).toArray(), .5, .7, .1, .4, .9, .2);
        Fixtures.assertSame(
                Grids.read(triples, options.withCoordinates("2", "1")).toArray(), .4, .9, .2, .5, .7, .1);
        assertThat(Grids.read(triples, options.withLayout(ReadOptions.Layout.MATRIX))
                        .rows())
                .isEqualTo(6);
    }

    @Test
    void oneColumnKeepsItsGaps() throws IOException {
        for (String text : List.of(
                "1.5\n\n2.05\n4\n\n",
                "level\n1.5\n\"\"\n2.05\n4\n",
                "1,5\nNA\n2,05\n4\n",
                ",0\n0,1.5\n1,\n2,2.05\n3,4\n",
                "\"\",\"x\"\n\"1\",1.5\n\"2\",NA\n\"3\",2.05\n\"4\",4\n")) {
            Fixtures.assertSame(Fixtures.values(file(text)), 1.5, GAP, 2.05, 4);
        }
    }

    @Test
    void planesAndRampsAreData() throws IOException {
        List<DoubleBinaryOperator> surfaces = List.of(
                (r, c) -> r + c,
                (r, c) -> 1 + 2 * r + c,
                (r, c) -> c,
                (r, c) -> r,
                (r, c) -> 8 * r + c,
                (r, c) -> (r + 1) * (c + 1),
                (r, c) -> r == 0 ? c : GAP,
                (r, c) -> r + c == 0 ? GAP : r + c,
                (r, c) -> 5 + 0.1 * r - 0.3 * c,
                (r, c) -> c + Math.sin(r),
                (r, c) -> r % 2 + c % 2 == 0 ? r + c : GAP,
                (r, c) -> r == 1 || r == 2 || c == 2 ? GAP : r + c);
        for (DoubleBinaryOperator surface : surfaces) {
            double[] values = IntStream.range(0, 64)
                    .mapToDouble(i -> surface.applyAsDouble(Math.floorDiv(i, 8), i % 8))
                    .toArray();
            Path file = folder.resolve("plane.csv");
            Grids.write(Grid.of(8, 8, values), file);
            Fixtures.assertSame(Fixtures.values(file), values);
            Fixtures.assertSame(Fixtures.values(file(Files.readString(file).replace("nan", ""))), values);
        }
    }

    @Test
    void anyShapeAndValueComesBackExactly() {
        SplittableRandom random = new SplittableRandom(7);
        for (int trial = 0; trial < 300; trial++) {
            int rows = random.nextInt(1, 12);
            int cols = random.nextInt(1, 7);
            double size = Math.pow(10, random.nextInt(-12, 16));
            boolean whole = trial % 3 == 0;
            double[] values = IntStream.range(0, rows * cols)
                    .mapToDouble(i -> i > 0 && random.nextInt(6) == 0
                            ? GAP
                            : whole ? random.nextInt(900) : size * random.nextGaussian())
                    .toArray();
            Path file = folder.resolve("any."
                    + List.of("csv", "tsv", "asc", "npy", "tif", "nc", "csv").get(trial % 7));
            Grids.write(Grid.of(rows, cols, values), file);
            assertThat(Grids.read(file).cols()).isEqualTo(cols);
            Fixtures.assertSame(Fixtures.values(file), values);
        }
    }

    @Test
    void longTablesInAnyOrder() throws IOException {
        for (String text : List.of(
                "row,col,value\n2,1,4\n1,1,1\n1,3,3\n2,2,5\n",
                "Row,Range,yield\n2,1,4\n1,1,1\n1,3,3\n2,2,5\n",
                "value;Col;ROW\n4;0;1\n1;0;0\n3;2;0\n5;1;1\n",
                "\"\",\"x\",\"y\",\"z\"\n\"1\",0.1,5,4\n\"2\",0.1,7,1\n\"3\",0.3,7,3\n\"4\",0.2,5,5\n",
                "Survey\n\nLat (deg),Lon (deg),site,note,who,depth\ndeg,deg,,,,m\n5,1,a,b,c,4\n7,1,a,b,c,1\n7,3,a,b,c,3\n5,2,a,b,c,5\n",
                "# x y v\n1 5 4\n1 7 1\n3 7 3\n2 5 5\n",
                "x,y,v\n.0083,5,4\n.0083,7,1\n.025,7,3\n.0167,5,5\n")) {
            Fixtures.assertSame(Fixtures.values(file(text)), 1, GAP, 3, 4, 5, GAP);
        }
    }

    @Test
    void aLongTableStaysLong() throws IOException {
        Path file = file("depth;other;Y;X\n4,5;0;5;0,1\n1;0;7;0,1\n5;0;5;0,2\n");
        ReadOptions options = ReadOptions.defaults().withValue("DEPTH");
        assertThat(Grids.read(file, options).georeference().orElseThrow().transform())
                .containsExactly(new double[] {0.05, 0.1, 0, 8, 0, -2}, within(1e-12));
        assertThat(rewritten(file, options, grid -> grid.withValues(new double[] {1, 2.5, 4.5, 5})))
                .isEqualTo("depth;Y;X\n4,5;5;0,1\n1;7;0,1\n5;5;0,2\n2,5;7;0,2\n");
        assertThat(rewritten(file, options, grid -> grid.window(1, 1, 2, 2)))
                .isEqualTo("depth;Y;X\n5;5;0,2\nnan;5;0,3\nnan;3;0,2\nnan;3;0,3\n");
    }

    @Test
    void labelsSurviveAndStayText() throws IOException {
        Path file = file("id,=1+1,<script>,\"a,\"\"b\"\"\"\n@x,1.5,2,3\n-y,4,,6\n");
        assertThat(rewritten(file, ReadOptions.defaults(), UnaryOperator.identity()))
                .isEqualTo("id,'=1+1,<script>,\"a,\"\"b\"\"\"\n'@x,1.5,2,3\n'-y,4,nan,6\n");
        assertThat(rewritten(file, ReadOptions.defaults(), grid -> grid.window(0, 0, 1, 3)))
                .isEqualTo("1.5,2,3\n");
    }

    @Test
    void anAssumptionIsAWarning() throws IOException {
        try (Raster raster = Fixtures.open(file("0,1,2,3,4,5\n" + CLEAN))) {
            assertThat(Fixtures.warningCodes(raster)).containsExactly("header-assumed");
        }
        try (Raster raster = Fixtures.open(file(CLEAN))) {
            assertThat(raster.warnings()).isEmpty();
        }
    }
}
