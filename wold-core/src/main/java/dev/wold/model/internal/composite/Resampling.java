package dev.wold.model.internal.composite;

import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.rational.CosinePolynomial;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.run.InputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A filter and then a sample: {@code Y(r,c) = Σ w(i,j)·X(K·r + i, L·c + j)}.
 *
 * @param weights the filter {@code w}
 * @param step the distance {@code K,L} between the cells that are kept
 */
public record Resampling(Grid weights, Lag step) {
    /** The option of a model file that holds the weights. */
    static final String FILTER = "filter";
    /** The option that holds the step. */
    static final String SAMPLE = "sample";

    static final int MAX_STEP = 64;
    private static final int MAX_SIDE = 65;
    private static final double LARGEST_WEIGHT = 1e50;
    private static final Grid IDENTITY = Grid.of(1, 1, new double[] {1});
    private static final Lag EVERY_CELL = new Lag(1, 1);

    /** Refuses what is no filter or no step. */
    public Resampling {
        requireStep(step);
        if (Math.max(weights.rows(), weights.cols()) > MAX_SIDE) {
            throw new InputException("A filter has at most " + MAX_SIDE + " rows and columns of weights, not "
                    + weights.rows() + " × " + weights.cols() + ".");
        }
        if (weights.observed() < weights.size()) {
            throw new InputException("The filter has gaps. Write 0 where a cell has no weight.");
        }
        double largest = Arrays.stream(weights.toArray()).map(Math::abs).max().orElse(0);
        if (!(largest > 1 / LARGEST_WEIGHT && largest < LARGEST_WEIGHT)) {
            throw new InputException("The filter's largest weight is " + largest + ". Give weights of ordinary size.");
        }
    }

    private static void requireStep(Lag step) {
        if (Math.min(step.row(), step.col()) < 1 || Math.max(step.row(), step.col()) > MAX_STEP) {
            throw new InputException("A step or block is from 1 to " + MAX_STEP + " cells each way, not " + step + ".");
        }
    }

    /** A weighted sum at every cell. */
    public static Resampling filter(Grid weights) {
        return new Resampling(weights, EVERY_CELL);
    }

    /** One cell of each block. */
    public static Resampling sample(Lag step) {
        return new Resampling(IDENTITY, step);
    }

    /** The sum of each block. */
    public static Resampling aggregate(Lag block) {
        requireStep(block);
        double[] ones = new double[block.row() * block.col()];
        Arrays.fill(ones, 1);
        return new Resampling(Grid.of(block.row(), block.col(), ones), block);
    }

    /** Reads the options of a model file. */
    static Resampling of(Map<String, String> options) {
        String filter = options.get(FILTER);
        String sample = options.get(SAMPLE);
        return new Resampling(
                filter == null ? IDENTITY : parse(filter), sample == null ? EVERY_CELL : Lag.parse(sample));
    }

    private static Grid parse(String filter) {
        try {
            return Grid.of(Arrays.stream(filter.split(";", -1))
                    .map(row -> Arrays.stream(row.split(",", -1))
                            .mapToDouble(weight -> new BigDecimal(weight.strip()).doubleValue())
                            .toArray())
                    .toArray(double[][]::new));
        } catch (NumberFormatException | InputException malformed) {
            throw new InputException("A filter is written as rows of equal length, such as \"1,2; 3,4\".", malformed);
        }
    }

    /** The options of a model file. */
    Map<String, String> options() {
        Map<String, String> options = new LinkedHashMap<>();
        if (!Arrays.equals(weights.toArray(), IDENTITY.toArray())) {
            options.put(
                    FILTER,
                    IntStream.range(0, weights.rows()).mapToObj(this::row).collect(Collectors.joining("; ")));
        }
        if (cells() > 1) {
            options.put(SAMPLE, step.toString());
        }
        return options;
    }

    private String row(int i) {
        return IntStream.range(0, weights.cols())
                .mapToObj(j -> Double.toString(weights.get(i, j)).replaceFirst("\\.0$", ""))
                .collect(Collectors.joining(","));
    }

    /** How many cells of the old field there are to one of the new. */
    public int cells() {
        return step.row() * step.col();
    }

    /** Whether no old cell counts towards two new ones, so that white noise stays white. */
    public boolean isDisjoint() {
        return weights.rows() <= step.row() && weights.cols() <= step.col();
    }

    /** The squared gain of the filter, {@code |Σ w(u)·exp(i·u·λ)|²}. */
    public CosinePolynomial gain() {
        EvenTable products = new EvenTable(weights.rows() - 1, weights.cols() - 1);
        double[] values = weights.toArray();
        int[] positions = products.positions(IntStream.range(0, values.length).toArray(), weights.cols());
        for (int a = 0; a < values.length; a++) {
            for (int b = 0; b <= a; b++) {
                products.values[positions[a] - positions[b]] += values[a] * values[b];
            }
        }
        return CosinePolynomial.of(products, 0);
    }

    /** The mean of the new field, where the weight at {@code centre} lies on the cell that is kept. */
    public Map<String, Double> mean(Model model, Lag centre) {
        Model mean = Model.of("car", Mean.coefficients(model));
        Map<String, Double> sum = new LinkedHashMap<>();
        for (int i = 0; i < weights.rows(); i++) {
            for (int j = 0; j < weights.cols(); j++) {
                double weight = weights.get(i, j);
                Mean.sampled(Mean.shifted(mean, i - centre.row(), j - centre.col()), step.row(), step.col())
                        .forEach((name, value) -> sum.merge(name, weight * value, Double::sum));
            }
        }
        return sum;
    }

    /** Every {@code i,j} that numbers an alias. */
    public List<Lag> aliases() {
        List<Lag> aliases = new ArrayList<>();
        for (int n = 0; n < cells(); n++) {
            aliases.add(new Lag(n / step.col(), n % step.col()));
        }
        return aliases;
    }

    /** The old frequencies {@code (λ + 2π·alias)/step} that sampling folds onto a mesh. */
    public Mesh unfolded(Mesh mesh, Lag alias) {
        return new Mesh(
                mesh.mapRows(x -> unfolded(x, alias.row(), step.row())),
                mesh.mapCols(x -> unfolded(x, alias.col(), step.col())));
    }

    private static double unfolded(double frequency, int alias, int step) {
        return Math.IEEEremainder((frequency + 2 * Math.PI * alias) / step, 2 * Math.PI);
    }
}
