package dev.wold.analyse.internal.trial;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The factors and interactions of a term of several columns, as weights on the means of its <em>cells</em>. */
final class Factorial {
    /** A table with more combinations than this to each cell that occurs is nested, not crossed with gaps. */
    private static final int SPARSEST = 4;

    private final Factor cells;
    private final int[] lines;
    private final List<Factor> mains;
    /** The combinations of levels that no plot has, and the weights that predict each from the main effects. */
    private final List<int[]> lacking = new ArrayList<>();

    private final List<double[]> predictors = new ArrayList<>();

    Factorial(Factor cells) {
        this.cells = cells;
        lines = cells.firstLines.stream().mapToInt(Integer::intValue).toArray();
        mains = cells.columns.stream().map(column -> overCells(List.of(column))).toList();
        if (!complete() && combinations() <= SPARSEST * lines.length) {
            predictLacking();
        }
    }

    private Factor overCells(List<Column> columns) {
        return new Factor(columns, lines);
    }

    private double combinations() {
        return mains.stream().mapToDouble(Factor::size).reduce(1, (product, size) -> product * size);
    }

    boolean complete() {
        return combinations() == lines.length;
    }

    /** Whether the marginal means take in predictions of the cells that are lacking. */
    boolean predicted() {
        return !lacking.isEmpty();
    }

    /** The columns of each factor and then of each interaction, with that of all last. */
    List<List<Column>> parts() {
        int count = cells.columns.size();
        return IntStream.range(1, 1 << count)
                .boxed()
                .sorted(Comparator.comparingInt(Integer::bitCount))
                .map(chosen -> IntStream.range(0, count)
                        .filter(c -> (chosen >> c & 1) == 1)
                        .mapToObj(cells.columns::get)
                        .toList())
                .toList();
    }

    /**
     * The contrasts that test a part: what it adds to all parts that do not contain it, with the cells weighing equally. In a
     * complete table those are the contrasts of its marginal means.
     */
    double[][] contrasts(List<Column> part) {
        Basis basis = new Basis();
        for (Column without : part) {
            extend(
                    basis,
                    overCells(cells.columns.stream()
                            .filter(column -> !column.equals(without))
                            .toList()));
        }
        int others = basis.vectors.size();
        extend(basis, overCells(part));
        return basis.from(others);
    }

    private static void extend(Basis basis, Factor factor) {
        IntStream.range(0, factor.size()).forEach(level -> basis.add(indicator(factor, level)));
    }

    private static double[] indicator(Factor factor, int level) {
        return IntStream.of(factor.levelOf)
                .mapToDouble(own -> own == level ? 1 : 0)
                .toArray();
    }

    /** The weights of each marginal mean of a part. */
    double[][] margins(List<Column> part) {
        Factor factor = overCells(part);
        double[][] weights = new double[factor.size()][];
        Arrays.setAll(weights, level -> indicator(factor, level));
        for (int i = 0; i < lacking.size(); i++) {
            int level = factor.find(names(part, lacking.get(i)));
            if (level >= 0) {
                Vectors.addScaled(weights[level], 1, predictors.get(i));
            }
        }
        Arrays.stream(weights).forEach(row -> Vectors.scale(row, 1 / Vectors.sum(row)));
        return weights;
    }

    private List<String> names(List<Column> part, int[] levels) {
        return part.stream()
                .map(column -> {
                    int main = cells.columns.indexOf(column);
                    return column.level(mains.get(main).firstLines.get(levels[main]));
                })
                .toList();
    }

    /** Leaves the lists empty where the cells that occur do not tell the main effects apart. */
    private void predictLacking() {
        Basis basis = new Basis();
        mains.forEach(main -> extend(basis, main));
        double[][] design = IntStream.range(0, lines.length)
                .mapToObj(cell -> additive(
                        mains.stream().mapToInt(main -> main.levelOf[cell]).toArray()))
                .toArray(double[][]::new);
        Optional<Cholesky> gram = Cholesky.inPlace(Matrices.gram(Matrices.transpose(design)));
        for (int index = 0;
                index < combinations() && gram.isPresent() && basis.vectors.size() == design[0].length;
                index++) {
            int[] levels = new int[mains.size()];
            for (int m = 0, rest = index;
                    m < levels.length;
                    rest /= mains.get(m).size(), m++) {
                levels[m] = rest % mains.get(m).size();
            }
            if (cells.find(names(cells.columns, levels)) < 0) {
                lacking.add(levels);
                predictors.add(Matrices.multiply(design, gram.get().solve(additive(levels))));
            }
        }
    }

    /** The row of a combination in the design of a level and the main effects. */
    private double[] additive(int[] levels) {
        double[] row =
                new double[1 + mains.stream().mapToInt(main -> main.size() - 1).sum()];
        row[0] = 1;
        for (int m = 0, at = 0; m < levels.length; at += mains.get(m).size() - 1, m++) {
            row[levels[m] == 0 ? 0 : at + levels[m]] = 1;
        }
        return row;
    }
}
