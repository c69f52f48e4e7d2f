package dev.wold.bench.papers;

import dev.wold.Wold;
import dev.wold.bench.support.Table;
import dev.wold.describe.DescribeOptions;
import dev.wold.describe.Description;
import dev.wold.describe.SampleSpectrum;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.LikelihoodRatio;
import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.io.Grids;
import dev.wold.model.Family;
import dev.wold.model.Inspection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The analysis of section 7 of Ippoliti, Martin and Bhansali (2013), on any grid without gaps. */
@Command(name = "texture", description = "Ranks CAR orders 1 to 5 and RSD orders up to 3,3 on a grid, by BIC.")
final class TextureStudy implements Runnable {
    private static final int LAGS = 4;

    @Parameters(paramLabel = "GRID", description = "A grid without gaps, such as a 128 x 128 texture.")
    private Path file = Path.of("");

    @Override
    public void run() {
        long start = System.nanoTime();
        Grid grid = Grids.read(file);
        List<Fit> cars = new ArrayList<>();
        List<Fit> ratios = new ArrayList<>();
        for (int order = 1; order <= 5; order++) {
            cars.add(fit(grid, Family.named("car").withOrder(order)));
        }
        for (int n = 0; n < 9; n++) {
            ratios.add(fit(grid, Family.named("rsd").withOrder(1 + n / 3, 1 + n % 3)));
        }
        List<Fit> ranked = new ArrayList<>(cars);
        ranked.addAll(ratios);
        ranked.sort(Comparator.comparingDouble(TextureStudy::bic));
        Table table = new Table("Model", "Parameters", "Log-likelihood", "AIC", "BIC", "F", "p against the largest");
        for (Fit fit : ranked) {
            Fit largest = cars.contains(fit) ? cars.get(cars.size() - 1) : ratios.get(ratios.size() - 1);
            table.row(
                    fit.family() + (fit.converged() ? "" : ", not converged"),
                    fit.parameterCount(),
                    Table.fixed(fit.logLikelihood().orElseThrow(), 2),
                    Table.fixed(fit.criterion(Selection.AIC).orElseThrow(), 2),
                    Table.fixed(bic(fit), 2),
                    Table.fixed(Wold.inspect(fit.model(), 0).interpolationRatio(), 4),
                    fit.equals(largest)
                            ? ""
                            : Table.fixed(LikelihoodRatio.of(fit, largest).p(), 4));
        }
        table.print();
        compare(grid, best(cars), best(ratios));
        System.out.println("In all " + Table.fixed((System.nanoTime() - start) / 1e9, 1) + " s");
    }

    /** The grid's correlations, inverse correlations and F beside those of two fits, as in Tables 4 and 6. */
    private static void compare(Grid grid, Fit car, Fit ratio) {
        Description sample = Description.of(grid, DescribeOptions.defaults().withLags(LAGS));
        LagTable correlation = sample.correlation().orElseThrow();
        SampleSpectrum spectrum = sample.spectrum().orElseThrow();
        Inspection first = Wold.inspect(car.model(), LAGS);
        Inspection second = Wold.inspect(ratio.model(), LAGS);
        String one = car.family().toString();
        String other = ratio.family().toString();
        Table table = new Table("Lag", "Correlation", one, other, "Inverse correlation", one, other);
        List<LagTable> columns = List.of(
                correlation,
                first.correlation(),
                second.correlation(),
                spectrum.inverseCorrelation(),
                first.inverseCorrelation(),
                second.inverseCorrelation());
        for (int step = 0; step < 2 * LAGS; step++) {
            Lag lag = step < LAGS ? new Lag(0, step + 1) : new Lag(step + 1 - LAGS, 0);
            table.row(Stream.concat(Stream.of(lag), columns.stream().map(column -> Table.fixed(column.get(lag), 3)))
                    .toArray());
        }
        table.print();
        System.out.println("F from the smoothed periodogram: " + Table.fixed(spectrum.interpolationRatio(), 4));
    }

    private static Fit best(List<Fit> fits) {
        return fits.stream().min(Comparator.comparingDouble(TextureStudy::bic)).orElseThrow();
    }

    private static Fit fit(Grid grid, Family family) {
        return Wold.fit(grid, family, FitOptions.defaults().withMethod(Method.TORUS));
    }

    private static double bic(Fit fit) {
        return fit.criterion(Selection.BIC).orElseThrow();
    }
}
