package dev.wold.bench.papers;

import dev.wold.Wold;
import dev.wold.bench.support.Table;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.CarMatch;
import dev.wold.model.Family;
import dev.wold.model.Inspection;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.Trend;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.rational.Factor;
import dev.wold.model.internal.spectrum.Mesh;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** Tables 1 to 3 of Ippoliti, Martin and Bhansali (2013): how near a CAR comes to two rational models. */
@Command(name = "tables", description = "Prints Tables 1 to 3 of Ippoliti, Martin and Bhansali beside ours.")
final class CarTablesStudy implements Callable<Integer> {
    private static final Model CAR = Model.of("car", Map.of("alpha[1,0]", 0.248, "alpha[0,1]", 0.248));
    private static final Model SHARPENED =
            Model.of("rsd", CAR.parameters()).with(Map.of("beta[1,0]", 0.248, "beta[0,1]", 0.248));
    private static final Model ALTERNATING = Model.of("rsd", CAR.parameters())
            .with(Map.of("beta[1,0]", -0.248, "beta[0,1]", -0.248, "beta[2,0]", 0.2, "beta[0,2]", 0.2));
    private static final List<Lag> CORRELATIONS = lags("1,0 2,0 3,0 1,1 2,1 3,1 2,2 3,2 3,3");
    private static final List<Lag> INVERSE_CORRELATIONS = lags("1,0 1,1 2,0 2,1 2,2");
    /** The side of a torus that explains most of what the printed ML rows differ by. */
    private static final int TORUS = 64;

    private static List<Lag> lags(String list) {
        return Stream.of(list.split(" ")).map(Lag::parse).toList();
    }

    /** A row of the print, such as {@code CS-CAR(3) ML}. */
    private record Printed(int table, String name, List<Double> figures) {
        static Printed parse(String line) {
            List<String> fields = List.of(line.split(";"));
            return new Printed(
                    Integer.parseInt(fields.get(0)),
                    fields.get(1),
                    fields.stream().skip(2).map(Double::valueOf).toList());
        }

        Model target() {
            return table == 1 ? SHARPENED : ALTERNATING;
        }

        int order() {
            return Character.digit(name.charAt(name.indexOf('(') + 1), 10);
        }

        Model model() {
            for (CarMatch match : CarMatch.values()) {
                if (name.endsWith(match.name())) {
                    return Wold.derive(target()).approximateCar(order(), match).model();
                }
            }
            return name.contains("CAR") ? CAR : target();
        }
    }

    @Override
    public Integer call() throws IOException {
        List<Printed> rows = printed();
        for (int number = 1; number <= 3; number++) {
            List<String> headings = new ArrayList<>(List.of("Model", "From"));
            (number == 3 ? INVERSE_CORRELATIONS : CORRELATIONS).forEach(lag -> headings.add(lag.toString()));
            headings.addAll(number == 3 ? List.of("Off by") : List.of("F", "Off by"));
            Table table = new Table(headings.toArray(String[]::new));
            for (Printed row : rows) {
                if (row.table() == number) {
                    compare(row, table, headings.size());
                }
            }
            System.out.println("Table " + number + (number == 3 ? ": inverse correlations\n" : ": correlations\n"));
            table.print();
        }
        System.out.println("A torus row, on " + TORUS + " x " + TORUS
                + " cells, is shown where the plane's ML row is not the print's.");
        System.out.println(
                "F is 1 - sum(alpha r), with r the correlations of the RSD, as in the print. For RD it is not the CAR's own.");
        return 0;
    }

    private static List<Printed> printed() throws IOException {
        try (InputStream in = Objects.requireNonNull(CarTablesStudy.class.getResourceAsStream("ippoliti-tables.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(Printed::parse)
                    .toList();
        }
    }

    private static void compare(Printed row, Table table, int width) {
        double[] print = row.figures().stream().mapToDouble(Double::doubleValue).toArray();
        Model model = row.model();
        double[] plane = figures(row, model, Wold.inspect(model, 3).correlation());
        table.row(cells(row.name(), "print", print, Double.NaN, width));
        table.row(cells("", "wold", plane, offBy(plane, print), width));
        if (row.name().endsWith("ML") && offBy(plane, print) > 0) {
            Model onTorus = matchedOnTorus(row.target(), row.order());
            double[] wrapped = onTorus(onTorus, 1);
            double[] found = figures(
                    row,
                    onTorus,
                    LagTable.of(3, 3, lag -> wrapped[Math.abs(lag.row()) * TORUS + Math.abs(lag.col())] / wrapped[0]));
            table.row(cells("", "torus", found, offBy(found, print), width));
        }
    }

    private static double[] figures(Printed row, Model model, LagTable correlation) {
        Inspection inspection = Wold.inspect(model, 3);
        if (row.table() == 3) {
            return INVERSE_CORRELATIONS.stream()
                    .mapToDouble(inspection.inverseCorrelation()::get)
                    .toArray();
        }
        LagTable target = Wold.inspect(row.target(), 3).correlation();
        double ratio = !row.name().contains(" ")
                ? inspection.interpolationRatio()
                : Factor.A.of(model).bothHalves().entrySet().stream()
                        .mapToDouble(term -> term.getValue() * target.get(term.getKey()))
                        .sum();
        return DoubleStream.concat(CORRELATIONS.stream().mapToDouble(correlation::get), DoubleStream.of(ratio))
                .toArray();
    }

    /** The inverse transform of a power of the spectrum on the torus. */
    private static double[] onTorus(Model model, double power) {
        double[] values = Vectors.exp(Vectors.scaled(
                Families.spectrum(model).on(Mesh.halfTorus(TORUS, TORUS)).log(), power));
        return new RealFft(TORUS, TORUS).inverse(new RealFft.Half(values, new double[values.length]), TORUS, TORUS);
    }

    /** The torus fit to a grid whose periodogram is in proportion to the target's spectrum. */
    private static Model matchedOnTorus(Model target, int order) {
        return Wold.fit(
                        Grid.of(TORUS, TORUS, onTorus(target, 0.5)),
                        Family.named("car").withOrder(order).withSymmetry(Symmetry.COMPLETE),
                        FitOptions.defaults().withMethod(Method.TORUS).withTrend(Trend.NONE))
                .model();
    }

    /** The largest difference, once ours are rounded as the print is. */
    private static double offBy(double[] found, double[] print) {
        double[] differences = new double[print.length];
        Arrays.setAll(differences, i -> Math.rint(1000 * (found[i] - print[i])) / 1000);
        return Vectors.maxAbs(differences);
    }

    private static Object[] cells(String name, String source, double[] figures, double offBy, int width) {
        Object[] cells = new Object[width];
        Arrays.setAll(cells, i -> i < 2 || i >= 2 + figures.length ? "" : Table.fixed(figures[i - 2], 3));
        cells[0] = name;
        cells[1] = source;
        cells[width - 1] = Table.fixed(offBy, 3);
        return cells;
    }
}
