package dev.wold.internal.numeric;

import java.util.ArrayList;
import java.util.List;

/**
 * The nearest point to a target within half-spaces that are given one at a time: the dual active-set method of Goldfarb
 * and Idnani. Libraries want all constraints at the start, and here there are infinitely many.
 */
final class NearestPoint {
    private static final double DEPENDENT = 1e-22;

    private final double[] point;
    private final List<double[]> normals = new ArrayList<>();
    private final List<Double> multipliers = new ArrayList<>();

    NearestPoint(double[] target) {
        this.point = target.clone();
    }

    /** The nearest point so far. */
    double[] point() {
        return point;
    }

    /** Moves into {@code normal·point ≥ bound}. It is false if the point is there already, or cannot get there. */
    boolean require(double[] normal, double bound) {
        double multiplier = 0;
        while (Vectors.dot(normal, point) < bound) {
            double[] direction = normal.clone();
            double[] shares = removeActiveNormals(direction);
            double length = Vectors.dot(direction, direction);
            double step = length > DEPENDENT * Vectors.dot(normal, normal)
                    ? (bound - Vectors.dot(normal, point)) / length
                    : Double.POSITIVE_INFINITY;
            int released = -1;
            for (int j = 0; j < shares.length; j++) {
                if (shares[j] > 0 && multipliers.get(j) / shares[j] < step) {
                    step = multipliers.get(j) / shares[j];
                    released = j;
                }
            }
            if (Double.isInfinite(step)) {
                return false;
            }
            Vectors.addScaled(point, step, direction);
            multiplier += step;
            for (int j = 0; j < shares.length; j++) {
                multipliers.set(j, multipliers.get(j) - step * shares[j]);
            }
            if (released < 0) {
                normals.add(normal);
                multipliers.add(multiplier);
                return true;
            }
            normals.remove(released);
            multipliers.remove(released);
        }
        return multiplier > 0;
    }

    /** Leaves the part of a vector that is orthogonal to the active normals, and returns how much of each it held. */
    private double[] removeActiveNormals(double[] vector) {
        int count = normals.size();
        double[][] basis = new double[count][];
        double[][] triangle = new double[count][];
        for (int j = 0; j < count; j++) {
            basis[j] = normals.get(j).clone();
            triangle[j] = orthogonalise(basis[j], basis, j);
        }
        double[] shares = orthogonalise(vector, basis, count);
        for (int j = count - 1; j > 0; j--) {
            Vectors.addScaled(shares, -shares[j], triangle[j], 0, j);
        }
        return shares;
    }

    /** Two passes of Gram-Schmidt, because neighbouring normals are nearly parallel. */
    private static double[] orthogonalise(double[] vector, double[][] basis, int count) {
        double[] overlaps = new double[count];
        for (int pass = 0; pass < 2; pass++) {
            for (int j = 0; j < count; j++) {
                double overlap = Vectors.dot(vector, basis[j]) / Vectors.dot(basis[j], basis[j]);
                Vectors.addScaled(vector, -overlap, basis[j]);
                overlaps[j] += overlap;
            }
        }
        return overlaps;
    }
}
