package dev.wold.model.internal.derive;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.rational.CosinePolynomial;
import dev.wold.model.internal.rational.DistanceClasses;
import dev.wold.model.internal.rational.Factor;
import dev.wold.model.internal.rational.RationalFamily;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.space.ValidRegion;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * The CAR that is nearest to a field, with that field's variance and symmetry (Ippoliti, Martin and Bhansali, section 5).
 * With {@code C1} and {@code C2} the Fourier coefficients of {@code 1/A} and {@code 1/A²}, its correlations are
 * {@code C1(u)/C1(0)}, and {@code ∂C1(u)/∂alpha[h] = C2(u+h) + C2(u−h)}.
 */
public final class CarApproximation {
    private static final int MAX_ORDER = 14;
    /** The RD method sums over all lags up to this many rows and columns. */
    private static final int WINDOW = 50;
    /** Puts a criterion on the scale of the log-likelihood of so many cells, which is what the search expects. */
    private static final double CELLS = 1e5;

    private static final double TOLERANCE = 1e-9;
    /** Correlations that differ by less count as equal. */
    private static final double SYMMETRIC = 1e-7;
    /** The ML method has failed if it misses a correlation by more. */
    private static final double MATCHED = 1e-4;

    private static final String SCALE = RationalFamily.SCALE.name();

    private final List<Lag> neighbours;
    private final int reach;
    private final List<Lag> lags;
    private final Covariance target;
    private final ParameterSpace space;
    /** What a unit of each coordinate takes from {@code A}. */
    private final List<CosinePolynomial> waves = new ArrayList<>();

    private CarApproximation(Model field, int order, int window) {
        if (order < 1 || order > MAX_ORDER) {
            throw new InputException("The order of the CAR must be from 1 to " + MAX_ORDER + ", not " + order + ".");
        }
        this.neighbours = DistanceClasses.ofOrder(order);
        this.reach = neighbours.stream().mapToInt(Lag::row).max().orElseThrow();
        this.lags = window == 0 ? neighbours : FamilyDefinition.halfPlane(window, window);
        this.target = Families.spectrum(field).covariance(Math.max(reach, window), Math.max(reach, window));
        this.space = ParameterSpace.of(Family.named("car").withOrder(order).withSymmetry(symmetry()), false)
                .fixing(Map.of(SCALE, 1.0));
        for (ParameterSpace.Coordinate coordinate : space.coordinates()) {
            Map<Lag, Double> tied = new TreeMap<>();
            coordinate
                    .names()
                    .forEach(name ->
                            tied.put(Series.lagOf(Factor.A.series(), name).orElseThrow(), 1.0));
            waves.add(CosinePolynomial.of(tied));
        }
    }

    /** The ML method: the CAR that has the field's correlations throughout its neighbourhood. */
    public static Derived byLikelihood(Model field, int order) {
        CarApproximation problem = new CarApproximation(field, order, 0);
        Model car = problem.model(problem.search(problem.new Divergence(), problem.space.start()).point);
        double miss = problem.largestMiss(car);
        return problem.outcome(
                car,
                miss <= MATCHED,
                String.format(
                        Locale.ROOT,
                        "The correlations within the neighbourhood are missed by up to %.2g: a CAR of this order that"
                                + " has them is too near its boundary to be computed. Try another order, or {@match rd}.",
                        miss));
    }

    /** The RD method: the CAR with the least sum of squared errors in its correlations, each over its lag's length. */
    public static Derived byReciprocalDistance(Model field, int order) {
        CarApproximation problem = new CarApproximation(field, order, WINDOW);
        ValidRegion region = ValidRegion.of(problem.space).orElseThrow();
        double[] matched = problem.search(problem.new Divergence(), problem.space.start()).point;
        Minimiser.Result best = problem.search(problem.new Squares(), region.withMargin(matched, 1e-4));
        return problem.outcome(
                problem.model(best.point),
                best.converged,
                "The search stopped early, so a CAR of this order may come a little nearer.");
    }

    private Derived outcome(Model car, boolean converged, String otherwise) {
        List<Warning> warnings = new ArrayList<>(target.converged() ? List.of() : List.of(Coefficients.UNRESOLVED));
        if (!converged) {
            warnings.add(new Warning("not-converged", otherwise));
        }
        return new Derived(car, List.copyOf(warnings));
    }

    private Symmetry symmetry() {
        if (lags.stream().anyMatch(lag -> differs(lag, new Lag(lag.row(), -lag.col())))) {
            return Symmetry.NONE;
        }
        return lags.stream().anyMatch(lag -> differs(lag, new Lag(lag.col(), lag.row())))
                ? Symmetry.REFLECTION
                : Symmetry.COMPLETE;
    }

    private boolean differs(Lag lag, Lag image) {
        return Math.abs(correlation(target.table(), lag) - correlation(target.table(), image)) > SYMMETRIC;
    }

    private static double correlation(EvenTable covariance, Lag lag) {
        return covariance.get(lag.row(), lag.col()) / covariance.get(0, 0);
    }

    private double largestMiss(Model car) {
        EvenTable own = Families.spectrum(car).covariance(reach, reach).table();
        return Vectors.maxAbs(neighbours.stream()
                .mapToDouble(lag -> correlation(own, lag) - correlation(target.table(), lag))
                .toArray());
    }

    private Minimiser.Result search(Minimiser.Objective criterion, double[] start) {
        return ValidRegion.of(space).orElseThrow().minimise(criterion, start, TOLERANCE, iteration -> {});
    }

    private Model model(double[] point) {
        Model car = space.model(point);
        return car.with(Map.of(SCALE, target.table().get(0, 0) / car.variance()));
    }

    private boolean isValid(double[] point) {
        return Factor.A.of(space.model(point)).isPositive();
    }

    /** The coefficients of {@code 1/A} or {@code 1/A²}: the covariances of a CAR or a SAR. */
    private EvenTable coefficients(String family, double[] point, int longestLag) {
        return Families.uncheckedSpectrum(Model.of(family, space.model(point).parameters()))
                .covariance(longestLag, longestLag)
                .table();
    }

    /** The mean over the torus of a polynomial times the function that has these coefficients. */
    private static double mean(CosinePolynomial polynomial, EvenTable function) {
        return polynomial.times(function, 0, 0).values[0];
    }

    /** Twice the Kullback-Leibler divergence per cell at the best scale, less a constant: {@code log mean(A·f) − mean log A}. */
    private final class Divergence implements Minimiser.Objective {
        @Override
        public double evaluate(double[] point, double[] gradient) {
            if (!isValid(point)) {
                return Double.POSITIVE_INFINITY;
            }
            Model car = space.model(point);
            double scale = mean(Factor.A.of(car), target.table());
            EvenTable own = coefficients("car", point, reach);
            Arrays.setAll(
                    gradient, i -> CELLS * (mean(waves.get(i), own) - mean(waves.get(i), target.table()) / scale));
            return CELLS
                    * (Math.log(scale / target.table().get(0, 0))
                            + Families.uncheckedSpectrum(car).cepstrum(0, 0).table().values[0]);
        }

        @Override
        public double[][] curvature(double[] point) {
            EvenTable own = coefficients("car", point, reach);
            EvenTable steeper = coefficients("sar", point, 2 * reach);
            return waves.stream()
                    .map(first -> waves.stream()
                            .mapToDouble(second ->
                                    CELLS * (mean(first.times(second), steeper) - mean(first, own) * mean(second, own)))
                            .toArray())
                    .toArray(double[][]::new);
        }
    }

    /** Half the weighted sum of squares, with the curvature of Gauss and Newton. */
    private final class Squares implements Minimiser.Objective {
        private final double[] rootWeights = lags.stream()
                .mapToDouble(lag -> Math.sqrt(CELLS / Math.hypot(lag.row(), lag.col())))
                .toArray();
        private final double[] wanted = weighted(target.table(), target.table().get(0, 0));
        private double[] latest = new double[0];
        private double[][] jacobian = new double[0][];

        private double[] weighted(EvenTable table, double variance) {
            double[] values = new double[rootWeights.length];
            Arrays.setAll(
                    values,
                    u -> rootWeights[u]
                            * table.get(lags.get(u).row(), lags.get(u).col())
                            / variance);
            return values;
        }

        @Override
        public double evaluate(double[] point, double[] gradient) {
            if (!isValid(point)) {
                return Double.POSITIVE_INFINITY;
            }
            EvenTable own = coefficients("car", point, WINDOW);
            EvenTable steeper = coefficients("sar", point, WINDOW + reach);
            double variance = own.get(0, 0);
            double[] found = weighted(own, variance);
            latest = point.clone();
            jacobian = waves.stream()
                    .map(wave -> wave.times(steeper, WINDOW, WINDOW))
                    .map(slope -> Vectors.plus(weighted(slope, variance), -slope.get(0, 0) / variance, found))
                    .toArray(double[][]::new);
            double[] errors = Vectors.plus(found, -1, wanted);
            Arrays.setAll(gradient, i -> Vectors.dot(jacobian[i], errors));
            return Vectors.dot(errors, errors) / 2;
        }

        @Override
        public double[][] curvature(double[] point) {
            if (!Arrays.equals(point, latest)) {
                evaluate(point, new double[point.length]);
            }
            return Matrices.gram(jacobian);
        }
    }
}
