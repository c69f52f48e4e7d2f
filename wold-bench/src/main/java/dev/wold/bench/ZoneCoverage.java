package dev.wold.bench;

import dev.wold.Wold;
import dev.wold.analyse.Gaps;
import dev.wold.analyse.ZonalOptions;
import dev.wold.analyse.ZonalStatistics.Estimate;
import dev.wold.analyse.ZonalStatistics.Row;
import dev.wold.analyse.Zones;
import dev.wold.analyse.internal.zones.PolygonCover;
import dev.wold.analyse.internal.zones.ZonalSums;
import dev.wold.bench.support.Table;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.io.Grids;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.StackPrediction;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.GapLaw;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How often the intervals of {@code zonal} hold the truth. A zone without gaps is certain, and is not counted. */
@Command(
        name = "zones",
        description = "Gives the coverage of 95%% intervals for means and areas over squares, layers and all dates.",
        footer =
                "%nA folder holds complete grids as NAME.csv, into which clouds are cut, or stacks as for the command stacks.")
final class ZoneCoverage implements Callable<Integer> {
    private static final int[] SIDES = {4, 16, 64, Integer.MAX_VALUE};
    private static final List<String> COLUMNS =
            List.of("4", "16", "64", "whole", "4, all dates", "16, all dates", "64, all dates", "whole, all dates");
    private static final double QUANTILE = 0.9;
    private static final String POOLED = "pooled";
    /** An area is in doubt if its error, stated or real, is so many cells. */
    private static final double DOUBT = 0.1;

    @Parameters(arity = "1..*", paramLabel = "FOLDER", description = "Folders of grids or stacks.")
    private List<Path> folders = new ArrayList<>();

    @Option(names = "--draws", paramLabel = "N", description = "Draws of clouds for each grid.")
    private int draws = 2;

    private final Map<String, Count[]> means = new LinkedHashMap<>();
    private final Map<String, Count[]> areas = new LinkedHashMap<>();

    /** The zones that were scored, and sums over them. */
    private static final class Count {
        int zones;
        int covered;
        double estimated;
        double real;

        void add(Estimate estimate, double truth) {
            double rounding = 1e-9 * Math.abs(truth) + 1e-12;
            zones++;
            covered += truth >= estimate.lower() - rounding && truth <= estimate.upper() + rounding ? 1 : 0;
            estimated += estimate.value();
            real += truth;
        }

        @Override
        public String toString() {
            return zones == 0 ? "" : Table.fixed((double) covered / zones, 3) + " (" + zones + ")";
        }
    }

    @Override
    public Integer call() throws IOException {
        for (Path folder : folders) {
            for (String name : Stacks.names(folder, ".csv")) {
                Grid truth = Grids.read(folder.resolve(name + ".csv"));
                for (int draw = 1; draw <= draws; draw++) {
                    score(name, Stack.of(List.of(Gaps.CLOUDS.cut(truth, draw))), List.of(truth));
                }
            }
            for (String name : Stacks.names(folder, Stacks.TRUTH)) {
                score(
                        folder.getFileName() + "/" + name,
                        Stacks.read(folder, name),
                        Grids.readStack(folder.resolve(name + Stacks.TRUTH)).layers());
            }
        }
        System.out.println("Coverage of means (zones), by the side of the squares\n\n" + table(means, false));
        System.out.println(
                "Coverage of the area above the 90th percentile, where it is in doubt\n\n" + table(areas, true));
        return 0;
    }

    private void score(String name, Stack gappy, List<Grid> truth) {
        System.err.println(name);
        StackPrediction filled = Wold.fill(gappy, FillOptions.defaults().withSeenOnly(truth.size() > 1));
        // A gap whose truth nobody knows is left out, as if the fill had left it empty.
        List<Prediction> known = IntStream.range(0, truth.size())
                .mapToObj(t -> {
                    Prediction layer = filled.layers().get(t);
                    double[] real = truth.get(t).toArray();
                    return Prediction.of(
                            layer.input(), layer.law().moved(cell -> Double.isNaN(real[cell]) ? -1 : cell));
                })
                .toList();
        double[] sorted = truth.stream()
                .flatMapToDouble(layer -> Arrays.stream(layer.toArray()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        ZonalOptions options = ZonalOptions.defaults().withAbove(sorted[(int) (QUANTILE * sorted.length)]);
        List<Prediction> real = IntStream.range(0, truth.size())
                .mapToObj(t -> certain(known.get(t), truth.get(t)))
                .toList();
        Zones zones = squares(gappy.rows(), gappy.cols());
        for (int allDates = 0; allDates < Math.min(2, truth.size()); allDates++) {
            ZonalOptions own = allDates > 0 ? options.withPeriod(ZonalOptions.Period.ALL) : options;
            List<Row> estimates = rows(known, zones, own);
            List<Row> answers = rows(real, zones, own);
            for (int i = 0; i < estimates.size(); i++) {
                int column = allDates * SIDES.length + estimates.get(i).zone().charAt(0) - '0';
                if (estimates.get(i).observed() < estimates.get(i).cells()) {
                    add(
                            means,
                            name,
                            column,
                            estimates.get(i).mean(),
                            answers.get(i).mean());
                    if (inDoubt(estimates.get(i), answers.get(i))) {
                        add(
                                areas,
                                name,
                                column,
                                estimates.get(i).areaAbove(),
                                answers.get(i).areaAbove());
                    }
                }
            }
        }
    }

    /** Most zones lie far below the limit, and to count them would flatter the coverage. */
    private static boolean inDoubt(Row estimate, Row answer) {
        Estimate area = estimate.areaAbove().orElseThrow();
        return area.standardError() > DOUBT
                || Math.abs(area.value() - answer.areaAbove().orElseThrow().value()) > DOUBT;
    }

    /** The truth in the cells that a fill has, as a fill with nothing to predict. */
    private static Prediction certain(Prediction fill, Grid truth) {
        double[] values = fill.values().toArray();
        double[] real = truth.toArray();
        Arrays.stream(fill.law().cells()).forEach(cell -> values[cell] = real[cell]);
        return Prediction.of(fill.input().withValues(values), new GapLaw(AppliedModel.NONE));
    }

    private static List<Row> rows(List<Prediction> layers, Zones zones, ZonalOptions options) {
        ZonalSums sums =
                new ZonalSums(Collections.nCopies(layers.size(), new ZonalSums.Layer(zones, 0, 0, "", false)), options);
        IntStream.range(0, layers.size()).forEach(t -> sums.add(t, 0, layers.get(t)));
        return sums.result(List.of()).rows();
    }

    /** The squares of every side, each named by the number of its side first. */
    private static Zones squares(int rows, int cols) {
        PolygonCover cover = new PolygonCover(rows, cols);
        for (int size = 0; size < SIDES.length; size++) {
            int side = Math.min(SIDES[size], Math.max(rows, cols));
            for (int top = 0; top < rows; top += side) {
                for (int left = 0; left < cols; left += side) {
                    double[][] corners = {{left, top}, {left + side, top}, {left + side, top + side}, {left, top + side}
                    };
                    cover.add(size + " " + top + " " + left, List.of(new PolygonCover.Ring(corners, false)), false);
                }
            }
        }
        return Zones.of(rows, cols, cover.names(), cover, (row, col) -> 1, List.of());
    }

    private static void add(
            Map<String, Count[]> counts,
            String name,
            int column,
            Optional<Estimate> estimate,
            Optional<Estimate> truth) {
        for (String row : List.of(POOLED, name)) {
            counts
                    .computeIfAbsent(row, absent -> Stream.generate(Count::new)
                            .limit(COLUMNS.size())
                            .toArray(Count[]::new))[column]
                    .add(estimate.orElseThrow(), truth.orElseThrow().value());
        }
    }

    private static Table table(Map<String, Count[]> counts, boolean withBias) {
        Table table = new Table(
                Stream.of(Stream.of(""), COLUMNS.stream(), Stream.of("bias").filter(name -> withBias))
                        .flatMap(names -> names)
                        .toArray(String[]::new));
        counts.forEach((name, own) -> {
            String bias = Table.fixed(100 * (own[0].estimated / own[0].real - 1), 1) + "%";
            table.row(Stream.of(
                            Stream.of(name),
                            Arrays.stream(own).map(Count::toString),
                            Stream.of(bias).filter(text -> withBias))
                    .flatMap(cells -> cells)
                    .toArray());
        });
        return table;
    }
}
