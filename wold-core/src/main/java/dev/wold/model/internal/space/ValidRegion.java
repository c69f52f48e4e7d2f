package dev.wold.model.internal.space;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.ConvexMinimiser;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.FamilyDefinition;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.rational.CosinePolynomial;
import dev.wold.model.internal.rational.Factor;
import dev.wold.model.internal.rational.RationalFamily;
import dev.wold.model.internal.rational.Trough;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * The coordinates of a fit at which every {@code A} and {@code B} of the model is positive on the whole torus. It is
 * convex, and fits to real data end on or next to its edge.
 */
public final class ValidRegion {
    /** The least {@code A} of a fit: rounding still leaves five digits of it. */
    static final double FLOOR_OF_A = 1e-10;
    /** The least {@code B} of a fit: a deeper trough changes no covariance that data could tell. */
    private static final double FLOOR_OF_B = 1e-7;
    /**
     * The least {@code A} beside a pole. The short memory's covariances must die away to be convolved with the pole's, which
     * here takes about 150 lags; and a sharper peak is itself as good as a pole on a grid of that size.
     */
    private static final double FLOOR_BESIDE_POLE = 4e-3;

    /** A polynomial within this factor of its floor is on the edge, unless it is more than the widest edge above it. */
    static final double EDGE = 10;

    private static final double WIDEST_EDGE = 1e-3;

    /**
     * On the plane a likelihood goes on changing with the logarithm of a trough's depth, long after the trough is too narrow
     * for the information on any mesh to show it. This is about its curvature in that logarithm.
     */
    private static final double WALL_WEIGHT = 0.02;

    /** A start is moved well inside if it can be, since covariances are dearest at the edge. */
    private static final double[] ENTRY_MARGINS = {1e-2, 1e-4, 1e-6};
    /** The step of a numerical derivative, in standard errors. */
    private static final double DIFFERENCE_STEP = 0.01;

    private final List<Wall> walls = new ArrayList<>();

    private ValidRegion(ParameterSpace space) {
        collect(space, "", space.template());
    }

    /** The region of a space, if that has free coefficients of a rational family. */
    public static Optional<ValidRegion> of(ParameterSpace space) {
        return Optional.of(new ValidRegion(space)).filter(region -> !region.walls.isEmpty());
    }

    private void collect(ParameterSpace space, String prefix, Model model) {
        for (Factor factor : Families.as(RationalFamily.class, model)
                .map(RationalFamily::factors)
                .orElse(List.of())) {
            List<CosinePolynomial> slopes = new ArrayList<>();
            for (ParameterSpace.Coordinate coordinate : space.coordinates()) {
                Map<Lag, Double> slope = new TreeMap<>();
                coordinate.names().forEach(name -> Series.lagOf(prefix + factor.series(), name)
                        .ifPresent(lag -> slope.put(lag, (double) factor.sign())));
                slopes.add(CosinePolynomial.of(slope));
            }
            if (slopes.stream().anyMatch(slope -> slope.norm() > 0)) {
                double floor =
                        factor == Factor.B ? FLOOR_OF_B : Memory.in(model).isPresent() ? FLOOR_BESIDE_POLE : FLOOR_OF_A;
                Wall whole = new Wall(
                        new Wall(factor.of(model), slopes, floor).at(Vectors.scaled(space.start(), -1)), slopes, floor);
                // A separable polynomial is not linear in its coordinates, but each of its two factors is.
                walls.addAll(
                        space.products().isEmpty()
                                ? List.of(whole)
                                : List.of(whole.along(lag -> lag.col() == 0), whole.along(lag -> lag.row() == 0)));
            }
        }
        for (int p = 0; p < model.parts().size(); p++) {
            collect(
                    space,
                    prefix + FamilyDefinition.partPrefix(p),
                    model.parts().get(p));
        }
    }

    /** As {@link Minimiser#minimise}. A start outside, as fixed parameters can cause, is first moved inside. */
    public Minimiser.Result minimise(
            Minimiser.Objective objective, double[] start, double tolerance, IntConsumer listener) {
        Minimiser.Objective steered = new Minimiser.Objective() {
            @Override
            public double evaluate(double[] point, double[] gradient) {
                return objective.evaluate(point, gradient);
            }

            @Override
            public double[][] curvature(double[] point) {
                return withWalls(objective.curvature(point), point, WALL_WEIGHT);
            }
        };
        return ConvexMinimiser.minimise(
                steered, (point, step) -> first(wall -> wall.cut(point, step)), inside(start), tolerance, listener);
    }

    private Optional<ConvexMinimiser.Cut> first(Function<Wall, Optional<ConvexMinimiser.Cut>> cutter) {
        return walls.stream().map(cutter).flatMap(Optional::stream).findFirst();
    }

    private boolean holds(double[] point) {
        return walls.stream().allMatch(wall -> wall.at(point).isPositive());
    }

    private double[] inside(double[] start) {
        if (holds(start)) {
            return start;
        }
        for (double margin : ENTRY_MARGINS) {
            double[] moved = withMargin(start, margin);
            if (holds(moved)) {
                return moved;
            }
        }
        return start;
    }

    /** The nearest point at which every polynomial is about so far above 0, if there is one. */
    public double[] withMargin(double[] start, double margin) {
        return ConvexMinimiser.nearest((point, step) -> first(wall -> wall.entry(point, step, margin)), start);
    }

    private boolean isOnEdge(double[] point) {
        return walls.stream()
                .anyMatch(wall -> Trough.of(wall.at(point), Trough.ROUGH).value()
                        < Math.min(EDGE * wall.floor(), wall.floor() + WIDEST_EDGE));
    }

    /** The warning for an estimate that the edge of the region stopped. */
    public static Optional<Warning> warning(ParameterSpace space, Model estimate) {
        return of(space)
                .filter(region -> region.isOnEdge(space.point(estimate)))
                .map(region -> new Warning(
                        "on-boundary",
                        "The best valid model lies on the edge of the family, where A or B touches 0. It predicts and"
                                + " simulates, but another order, a {@trend} or the family tempered may suit better."));
    }

    /**
     * The inverse of the observed information; empty on the edge, where it says nothing of the error. Next to the edge
     * it spans many orders of magnitude, so the gradient is differenced along directions that even it out.
     */
    public Optional<double[][]> covariance(Minimiser.Objective objective, double[] point) {
        if (isOnEdge(point)) {
            return Optional.empty();
        }
        Cholesky whitener = ConvexMinimiser.damped(withWalls(objective.curvature(point), point, 1), 1);
        double[] centre = new double[point.length];
        objective.evaluate(point, centre);
        double[][] directions = new double[point.length][];
        double[][] hessian = new double[point.length][];
        for (int i = 0; i < point.length; i++) {
            double[] unit = new double[point.length];
            unit[i] = 1;
            directions[i] = whitener.backSolve(unit);
            double[] gradient = new double[point.length];
            if (!Double.isFinite(objective.evaluate(Vectors.plus(point, DIFFERENCE_STEP, directions[i]), gradient))) {
                return Optional.empty();
            }
            hessian[i] = Vectors.scaled(whitener.whiten(Vectors.plus(gradient, -1, centre)), 1 / DIFFERENCE_STEP);
            for (int j = 0; j < i; j++) {
                hessian[j][i] = (hessian[j][i] + hessian[i][j]) / 2;
            }
        }
        return Cholesky.inPlace(hessian).map(factor -> {
            factor.whitenColumns(directions);
            return Matrices.gram(Matrices.transpose(directions));
        });
    }

    /** Adds the curvature of a logarithmic barrier at each trough, so that no small step reaches the edge. */
    private double[][] withWalls(double[][] curvature, double[] point, double weight) {
        for (Wall wall : walls) {
            Trough trough = Trough.of(wall.at(point), Trough.ROUGH);
            double[] normal = Vectors.scaled(wall.normal(trough), 1 / trough.value());
            for (int i = 0; i < normal.length; i++) {
                Vectors.addScaled(curvature[i], weight * normal[i], normal);
            }
        }
        return curvature;
    }
}
