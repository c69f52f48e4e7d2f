package dev.wold.estimate.internal.border;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.problem.Likelihood;
import dev.wold.estimate.internal.problem.LinearTrend;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.rational.Factor;
import dev.wold.model.internal.rational.RationalFamily;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The exact likelihood of a CAR whose conditional means hold at the border too, with the cells beyond it equal to the
 * mean (Dirichlet) or to their mirror images (Neumann). The precision is {@code (I − Σ alpha[h]·W(h))/scale}, where
 * {@code W(h)} joins each cell to those at {@code ±h}, made symmetric where reflection leaves it not so. A SAR's
 * precision has that bracket twice.
 *
 * <p>A mirror through the centres of the border cells gives each of them one neighbour twice, which is consistent only
 * if its variance is doubled. So each cell has a share {@code d}, halved for each such edge, and the bracket acts on
 * {@code √d} times the values.
 */
final class BorderLikelihood implements Likelihood {
    private final int rows;
    private final int cols;
    private final boolean reflected;
    private final boolean centred;
    private final boolean diagonal;
    private final List<Lag> lags;
    /** 1 for a CAR, 2 for a SAR. */
    private final int power;

    private final double logShares;

    /**
     * The inner products among the design's basis and the values, with {@code I} and then each {@code W(h)} applied on
     * the left, and the same on the right. A CAR needs only {@code I} on the left.
     */
    private final double[][][][] products;

    /** Hears one of the pairs that sum to {@code W(h)}: each adds half its weight at {@code cell, other} and its transpose. */
    @FunctionalInterface
    private interface Pairs {
        void accept(int cell, int other, double weight);
    }

    BorderLikelihood(Problem problem, Method condition) {
        this.rows = problem.data().rows;
        this.cols = problem.data().cols;
        this.reflected = condition != Method.DIRICHLET;
        this.centred = condition == Method.NEUMANN_CENTRED;
        this.diagonal = isDiagonal(problem.space(), reflected);
        this.lags = lags(problem.space());
        double[] roots = IntStream.range(0, rows * cols)
                .mapToDouble(cell -> Math.sqrt(share(cell)))
                .toArray();
        double[][] columns = Arrays.stream(Profile.columns(problem.data()))
                .map(column -> Vectors.product(column, roots))
                .toArray(double[][]::new);
        this.logShares = 2 * Vectors.sum(Vectors.log(roots));
        Model model = problem.space().template();
        this.power =
                (int) Families.as(RationalFamily.class, model).orElseThrow().power(model);
        List<double[][]> joined = new ArrayList<>();
        joined.add(columns);
        lags.forEach(lag -> joined.add(
                Arrays.stream(columns).map(column -> joined(column, lag)).toArray(double[][]::new)));
        this.products = joined.stream()
                .limit(power == 1 ? 1 : joined.size())
                .map(left -> joined.stream()
                        .map(right -> LinearTrend.products(left, right))
                        .toArray(double[][][]::new))
                .toArray(double[][][][]::new);
    }

    private static List<Lag> lags(ParameterSpace space) {
        return List.copyOf(new Series(Factor.A.series(), space.template().parameters())
                .coefficients()
                .keySet());
    }

    /** Whether sines (Dirichlet) or cosines (Neumann) are the eigenvectors of every precision in a space. */
    static boolean isDiagonal(ParameterSpace space, boolean reflected) {
        return lags(space).stream()
                .allMatch(lag -> (reflected || (lag.row() <= 1 && Math.abs(lag.col()) <= 1)) && isMirrored(space, lag));
    }

    private static boolean isMirrored(ParameterSpace space, Lag lag) {
        List<String> pair = List.of(name(lag), name(new Lag(lag.row(), -lag.col())));
        return lag.row() == 0
                || lag.col() == 0
                || space.coordinates().stream().anyMatch(free -> free.names().containsAll(pair));
    }

    private static String name(Lag lag) {
        return Series.name(Factor.A.series(), lag);
    }

    /** The band of the precision, with the cells numbered along the grid's shorter side. */
    static int bandWidth(List<Lag> lags, int rows, int cols) {
        return lags.stream()
                .mapToInt(lag ->
                        cols <= rows ? lag.row() * cols + Math.abs(lag.col()) : Math.abs(lag.col()) * rows + lag.row())
                .max()
                .orElse(0);
    }

    /** The multiplications that one factorisation of a problem's band takes. */
    static double bandWork(Problem problem) {
        Observations data = problem.data();
        return Math.pow(bandWidth(lags(problem.space()), data.rows, data.cols), 2) * data.count() / 2;
    }

    private int number(int cell) {
        return cols <= rows ? cell : cell % cols * rows + cell / cols;
    }

    private void forEachPair(Lag lag, Pairs pairs) {
        for (int cell = 0; cell < rows * cols; cell++) {
            for (int side = -1; side <= 1; side += 2) {
                int row = inside(cell / cols + side * lag.row(), rows);
                int col = inside(cell % cols + side * lag.col(), cols);
                if (row >= 0 && col >= 0) {
                    pairs.accept(
                            cell, row * cols + col, centred ? Math.sqrt(share(cell) / share(row * cols + col)) : 1);
                }
            }
        }
    }

    private double share(int cell) {
        return share(cell / cols, rows) * share(cell % cols, cols);
    }

    private double share(int index, int length) {
        return centred && length > 1 && (index == 0 || index == length - 1) ? 0.5 : 1;
    }

    /** The row or column that stands for an index; negative if none does. */
    private int inside(int index, int length) {
        if (index >= 0 && index < length) {
            return index;
        }
        int period = centred ? Math.max(1, 2 * length - 2) : 2 * length;
        int folded = Math.floorMod(index, period);
        return reflected ? Math.min(folded, period - (centred ? 0 : 1) - folded) : -1;
    }

    private double[] joined(double[] column, Lag lag) {
        double[] sums = new double[column.length];
        forEachPair(lag, (cell, other, weight) -> {
            sums[cell] += weight * column[other] / 2;
            sums[other] += weight * column[cell] / 2;
        });
        return sums;
    }

    /** {@code (first − Σ alpha[h]·rest(h))/scale}, for inner products that are numbered as {@code I} and the {@code W(h)} are. */
    private double[][] bracket(Model model, IntFunction<double[][]> terms, double scale) {
        double[][] sum = Matrices.copy(terms.apply(0));
        for (int h = 0; h < lags.size(); h++) {
            double[][] term = terms.apply(h + 1);
            for (int b = 0; b < sum.length; b++) {
                Vectors.addScaled(sum[b], -model.parameter(name(lags.get(h))), term[b]);
            }
        }
        Arrays.stream(sum).forEach(row -> Vectors.scale(row, 1 / scale));
        return sum;
    }

    /** The inner products with one of those matrices on the right, and on the left a SAR's other bracket. */
    private double[][] under(Model model, int right) {
        return power == 1 ? products[0][right] : bracket(model, left -> products[left][right], 1);
    }

    private double[][] precisionProducts(Model model) {
        return bracket(model, right -> under(model, right), model.parameter(RationalFamily.SCALE.name()));
    }

    /** The best trend under a model. */
    Profile profile(Model model) {
        return new Profile(precisionProducts(model));
    }

    @Override
    public double evaluate(Model model, List<String> parameters, double[] gradient) {
        Families.check(model);
        double scale = model.parameter(RationalFamily.SCALE.name());
        double[] traces = new double[lags.size()];
        double logDeterminant = diagonal ? byEigenvalues(model, traces) : byBand(model, traces);
        Profile profile = profile(model);
        double form = profile.form(precisionProducts(model));
        List<String> names = lags.stream().map(BorderLikelihood::name).toList();
        for (int p = 0; p < gradient.length; p++) {
            int h = names.indexOf(parameters.get(p));
            gradient[p] = h < 0
                    ? (rows * cols - form) / (2 * scale)
                    : power * (traces[h] - profile.form(under(model, h + 1)) / scale) / 2;
        }
        return (Math.log(2 * Math.PI * scale) * rows * cols - power * logDeterminant - logShares + form) / 2;
    }

    /** The frequencies of the sines or cosines, each twice: with either sign along the columns. */
    Mesh eigenFrequencies() {
        return Mesh.mirrored(eigenFrequencies(rows), eigenFrequencies(cols));
    }

    private double[] eigenFrequencies(int length) {
        int shift = reflected ? 0 : 1;
        return IntStream.range(0, length)
                .mapToDouble(j -> Math.PI * (j + shift) / (centred ? Math.max(1, length - 1) : length + shift))
                .toArray();
    }

    /** {@code log det(I − ΣαW)}, writing minus its derivative by each coefficient. */
    private double byEigenvalues(Model model, double[] traces) {
        Surface inverse = Factor.A.raised(model, -1, eigenFrequencies());
        double[] halves = new double[inverse.log().length];
        Arrays.fill(halves, 0.5);
        double[] slopes =
                inverse.gradient(lags.stream().map(BorderLikelihood::name).toList(), halves);
        System.arraycopy(slopes, 0, traces, 0, traces.length);
        return -Vectors.sum(inverse.log()) / 2;
    }

    /** The same from a factorisation. */
    private double byBand(Model model, double[] traces) {
        BandMatrix band = new BandMatrix(rows * cols, bandWidth(lags, rows, cols));
        for (int cell = 0; cell < rows * cols; cell++) {
            band.add(cell, cell, 1);
        }
        for (Lag lag : lags) {
            double alpha = model.parameter(name(lag));
            forEachPair(
                    lag,
                    (cell, other, weight) ->
                            band.add(number(cell), number(other), cell == other ? -alpha : -weight * alpha / 2));
        }
        double logDeterminant = band.factor();
        if (!Double.isNaN(logDeterminant)) {
            band.invert();
            for (int h = 0; h < traces.length; h++) {
                int index = h;
                forEachPair(
                        lags.get(h),
                        (cell, other, weight) -> traces[index] += weight * band.get(number(cell), number(other)));
            }
        }
        return logDeterminant;
    }
}
