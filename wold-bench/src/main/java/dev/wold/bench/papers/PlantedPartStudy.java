package dev.wold.bench.papers;

import dev.wold.Wold;
import dev.wold.bench.support.Table;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.model.Inspection;
import dev.wold.predict.Decomposition;
import dev.wold.run.internal.Labels;
import dev.wold.run.internal.Parallel;
import dev.wold.run.internal.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Whether {@code decompose} finds what was planted, and nothing else. */
@Command(name = "planted", description = "Plants a wave of random frequency, or stripes of several directions.")
final class PlantedPartStudy implements Runnable {
    private static final List<Lag> DIRECTIONS = List.of(
            new Lag(0, 1),
            new Lag(1, 0),
            new Lag(1, 1),
            new Lag(1, -1),
            new Lag(1, 2),
            new Lag(2, -1),
            new Lag(2, 3),
            new Lag(3, -1),
            new Lag(1, 5),
            new Lag(4, -3));

    @Option(names = "--draws", paramLabel = "N", description = "Draws of each field, for the wave and for the stripes.")
    private int draws = 20;

    @Option(names = "--side", paramLabel = "N", description = "Rows and columns of each draw.")
    private int side = 64;

    @Option(
            names = "--size",
            paramLabel = "X",
            description = "The part's standard deviation over the field's innovations'.")
    private double size = 1;

    @Option(names = "--fields", split = ",", paramLabel = "NAME", description = "The fields to draw.")
    private List<PlainField> fields =
            List.of(PlainField.WHITE, PlainField.SMOOTH, PlainField.MEMORY, PlainField.CLOUDED);

    @Override
    public void run() {
        Table table = new Table("Field", "Draws", "Just the wave", "Worst error in frequency", "Just the stripes");
        for (PlainField field : fields) {
            IntFunction<Grid> grids = field.draws(side, 100L + field.ordinal());
            double deviation = size * Math.sqrt(Inspection.of(field.model, 0).innovationVariance());
            double[] errors = Parallel.map(draws, draw -> waveError(grids.apply(draw), deviation, draw)).stream()
                    .mapToDouble(error -> error)
                    .filter(Double::isFinite)
                    .toArray();
            List<Boolean> stripes = Parallel.map(draws, draw -> findsStripes(grids.apply(draw), deviation, draw));
            table.row(
                    Labels.of(field),
                    draws,
                    errors.length,
                    Table.fixed(Arrays.stream(errors).max().orElse(Double.NaN), 4),
                    stripes.stream().filter(found -> found).count());
        }
        table.print();
    }

    /** The larger error of the two frequencies, or NaN unless exactly one wave is found. */
    private static double waveError(Grid field, double deviation, int draw) {
        UniformRandomProvider random = Seeds.generator(1, draw);
        double down = random.nextDouble(0.5, 3);
        double across = random.nextDouble(-3, 3);
        double phase = random.nextDouble(2 * Math.PI);
        int cols = field.cols();
        double[] values = field.toArray();
        for (int at = 0; at < values.length; at++) {
            int row = at / cols;
            values[at] += Math.sqrt(2) * deviation * Math.cos(down * row + across * (at % cols) + phase);
        }
        Decomposition parts = Wold.decompose(field.withValues(values));
        if (parts.harmonic().size() != 1 || !parts.evanescent().isEmpty()) {
            return Double.NaN;
        }
        Decomposition.Harmonic wave = parts.harmonic().get(0);
        return Math.max(Math.abs(wave.rowFrequency() - down), Math.abs(wave.colFrequency() - across));
    }

    private static boolean findsStripes(Grid field, double deviation, int draw) {
        Lag direction = DIRECTIONS.get(draw % DIRECTIONS.size());
        Decomposition parts = Wold.decompose(striped(field, direction, deviation, draw));
        return parts.harmonic().isEmpty()
                && parts.evanescent().stream()
                        .map(Decomposition.Evanescent::direction)
                        .toList()
                        .equals(List.of(direction));
    }

    /** The grid with an independent normal offset on each line of a direction. */
    static Grid striped(Grid grid, Lag direction, double deviation, long seed) {
        double[] values = grid.toArray();
        for (int at = 0; at < values.length; at++) {
            int line = direction.col() * (at / grid.cols()) - direction.row() * (at % grid.cols());
            values[at] += deviation
                    * ZigguratSampler.NormalizedGaussian.of(Seeds.generator(seed, line))
                            .sample();
        }
        return grid.withValues(values);
    }
}
