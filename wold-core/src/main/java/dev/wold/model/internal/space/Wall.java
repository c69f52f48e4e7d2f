package dev.wold.model.internal.space;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.ConvexMinimiser;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.rational.CosinePolynomial;
import dev.wold.model.internal.rational.Trough;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * The condition that a polynomial, linear in the coordinates of a search, stays positive at every frequency. A step may
 * shrink it tenfold at most, so that the search nears the edge geometrically, and never takes it far below a floor.
 *
 * @param base the polynomial where all coordinates are 0
 * @param slopes what a unit of each coordinate adds to it
 * @param floor the least value that a search aims at
 */
record Wall(CosinePolynomial base, List<CosinePolynomial> slopes, double floor) implements ConvexMinimiser.Region {
    /** A smaller share nears the edge in fewer steps, but can overshoot a maximum beside it. */
    private static final double KEPT = 0.1;

    /** The polynomial at a point. */
    CosinePolynomial at(double[] point) {
        CosinePolynomial sum = base;
        for (int i = 0; i < point.length; i++) {
            sum = sum.plus(point[i], slopes.get(i));
        }
        return sum;
    }

    /** One of the two factors of a separable polynomial, whose floors multiply to this one's. */
    Wall along(Predicate<Lag> axis) {
        UnaryOperator<CosinePolynomial> part = polynomial -> {
            Map<Lag, Double> kept = new TreeMap<>(polynomial.coefficients());
            kept.keySet().removeIf(axis.negate());
            return CosinePolynomial.of(kept);
        };
        return new Wall(part.apply(base), slopes.stream().map(part).toList(), Math.sqrt(floor));
    }

    /** The derivative by each coordinate of the value at a frequency. */
    double[] normal(Trough where) {
        return slopes.stream()
                .mapToDouble(slope -> slope.at(where.rowFrequency(), where.colFrequency()))
                .toArray();
    }

    /** A step is allowed if it leaves half of what the cut asks for, so that few cuts are needed. */
    @Override
    public Optional<ConvexMinimiser.Cut> cut(double[] point, double[] step) {
        CosinePolynomial before = at(point);
        CosinePolynomial spare = at(Vectors.plus(point, 1, step)).plus(-KEPT / 2, before);
        return shortfall(spare, floor / 2).map(where -> {
            double value = before.at(where.rowFrequency(), where.colFrequency());
            return new ConvexMinimiser.Cut(normal(where), Math.min(0, floor - (1 - KEPT) * value));
        });
    }

    /** The cut that brings a point which may be far outside to a margin within. */
    Optional<ConvexMinimiser.Cut> entry(double[] point, double[] step, double margin) {
        return shortfall(at(Vectors.plus(point, 1, step)), margin / 2)
                .map(where -> new ConvexMinimiser.Cut(
                        normal(where), margin - at(point).at(where.rowFrequency(), where.colFrequency())));
    }

    private static Optional<Trough> shortfall(CosinePolynomial polynomial, double level) {
        return Optional.of(Trough.of(polynomial.plus(-level, CosinePolynomial.ONE), Trough.ROUGH))
                .filter(trough -> trough.value() < 0);
    }
}
