package dev.wold.analyse.internal.trial;

import dev.wold.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;

/** An orthonormal basis that grows by Gram-Schmidt. */
final class Basis {
    /** A vector with less than this share of its squares outside the basis is a combination of it. */
    private static final double SPANNED = 1e-9;

    final List<double[]> vectors = new ArrayList<>();

    /** What the basis does not span of a vector. */
    double[] remainder(double[] vector) {
        double[] left = vector.clone();
        vectors.forEach(earlier -> Vectors.addScaled(left, -Vectors.dot(left, earlier), earlier));
        return left;
    }

    /** Adds what is new in a vector. */
    void add(double[] vector) {
        if (vectors.size() < vector.length) {
            double[] left = remainder(vector);
            double squares = Vectors.dot(left, left);
            if (squares > SPANNED * Vectors.dot(vector, vector)) {
                vectors.add(Vectors.scaled(left, 1 / Math.sqrt(squares)));
            }
        }
    }

    /** The vectors from one on. */
    double[][] from(int first) {
        return vectors.subList(first, vectors.size()).toArray(double[][]::new);
    }
}
