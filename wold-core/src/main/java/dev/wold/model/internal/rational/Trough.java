package dev.wold.model.internal.rational;

import dev.wold.grid.Lag;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The lowest point of a cosine polynomial on the whole torus.
 *
 * @param rowFrequency its {@code λ1}
 * @param colFrequency its {@code λ2}
 * @param value the polynomial there
 */
public record Trough(double rowFrequency, double colFrequency, double value) {
    /** A relative accuracy that settles the sign and the order of magnitude. */
    public static final double ROUGH = 0.2;

    /**
     * Finds the least value to a relative accuracy by branch and bound. On a box of frequencies the polynomial is no
     * lower than its second-order expansion less a bound on the remainder, so no dip between mesh points is missed.
     */
    public static Trough of(CosinePolynomial polynomial, double accuracy) {
        return new Search(polynomial, accuracy).run();
    }

    /** A box of frequencies, by its centre and half-widths, and a value that the polynomial stays above there. */
    private record Box(double row, double col, double height, double width, double bound) {}

    private static final class Search {
        /** Boxes times terms. Only a valley that touches 0 along a whole curve needs more; its best point is kept. */
        private static final double MAX_WORK = 4e6;

        private final Lag degree;
        private final Lag[] lags;
        private final double[] amplitudes;
        private final double accuracy;
        private final double rounding;
        private final PriorityQueue<Box> open = new PriorityQueue<>(Comparator.comparingDouble(Box::bound));
        private final double[][] down;
        private final double[][] across;
        private Trough best = new Trough(0, 0, Double.POSITIVE_INFINITY);

        Search(CosinePolynomial polynomial, double accuracy) {
            this.degree = polynomial.degree();
            this.lags = polynomial.coefficients().keySet().toArray(Lag[]::new);
            this.amplitudes = polynomial.coefficients().entrySet().stream()
                    .mapToDouble(term -> (term.getKey().isHalfPlane() ? 2 : 1) * term.getValue())
                    .toArray();
            this.accuracy = accuracy;
            this.rounding = CosinePolynomial.ROUNDING * polynomial.norm() / 4;
            this.down = new double[2][degree.row() + 1];
            this.across = new double[2][degree.col() + 1];
        }

        Trough run() {
            int rows = 2 * degree.row();
            int cols = 2 * degree.col();
            double height = rows == 0 ? 0 : Math.PI / rows / 2;
            double width = cols == 0 ? 0 : Math.PI / cols / 2;
            // These boxes are centred on the origin and the other stationary frequencies, among others.
            for (int i = 0; i <= rows; i++) {
                for (int j = 0; j < Math.max(1, 2 * cols); j++) {
                    visit(2 * i * height, 2 * (j <= cols ? j : j - 2 * cols) * width, height, width);
                }
            }
            for (double work = 0; work < MAX_WORK && !open.isEmpty(); work += 4 * lags.length) {
                Box box = open.remove();
                if (!promising(box.bound())) {
                    break;
                }
                split(box);
            }
            return best;
        }

        private boolean promising(double bound) {
            return bound < best.value() - accuracy * Math.abs(best.value()) - rounding;
        }

        private void split(Box box) {
            double height = box.height() / 2;
            double width = box.width() / 2;
            for (int i = height == 0 ? 1 : -1; i <= 1; i += 2) {
                for (int j = width == 0 ? 1 : -1; j <= 1; j += 2) {
                    visit(box.row() + i * height, box.col() + j * width, height, width);
                }
            }
        }

        /** Expands the polynomial about a box's centre, in coordinates that run from −1 to 1 across the box. */
        private void visit(double row, double col, double height, double width) {
            multiples(row, down);
            multiples(col, across);
            double value = 0;
            double remainder = 0;
            double[] slope = new double[2];
            double[] bend = new double[3];
            for (int t = 0; t < lags.length; t++) {
                int k = lags[t].row();
                int l = lags[t].col();
                double colCos = across[0][Math.abs(l)];
                double colSin = l < 0 ? -across[1][-l] : across[1][l];
                double cos = amplitudes[t] * (down[0][k] * colCos - down[1][k] * colSin);
                double sin = amplitudes[t] * (down[1][k] * colCos + down[0][k] * colSin);
                double x = k * height;
                double y = l * width;
                double reach = x + Math.abs(y);
                value += cos;
                slope[0] -= sin * x;
                slope[1] -= sin * y;
                bend[0] -= cos * x * x;
                bend[1] -= cos * y * y;
                bend[2] -= cos * x * y;
                remainder += reach * reach * reach * (Math.abs(sin) / 6 + Math.abs(amplitudes[t]) * reach / 24);
            }
            if (value < best.value()) {
                best = new Trough(row, col, value);
            }
            double bound = value + leastOnSquare(slope, bend) - remainder;
            if (promising(bound)) {
                open.add(new Box(row, col, height, width, bound));
            }
        }

        private static void multiples(double angle, double[][] cosAndSin) {
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            cosAndSin[0][0] = 1;
            for (int k = 1; k < cosAndSin[0].length; k++) {
                cosAndSin[0][k] = cosAndSin[0][k - 1] * cos - cosAndSin[1][k - 1] * sin;
                cosAndSin[1][k] = cosAndSin[1][k - 1] * cos + cosAndSin[0][k - 1] * sin;
            }
        }

        /** The least of {@code g·x + xᵀHx/2} over the square: at the stationary point, or else on an edge. */
        private static double leastOnSquare(double[] slope, double[] bend) {
            double determinant = bend[0] * bend[1] - bend[2] * bend[2];
            double x = (bend[2] * slope[1] - bend[1] * slope[0]) / determinant;
            double y = (bend[2] * slope[0] - bend[0] * slope[1]) / determinant;
            if (bend[0] > 0 && determinant > 0 && Math.abs(x) <= 1 && Math.abs(y) <= 1) {
                return (slope[0] * x + slope[1] * y) / 2;
            }
            double least = 0;
            for (int axis = 0; axis < 2; axis++) {
                for (int side = -1; side <= 1; side += 2) {
                    double along = Math.abs(slope[1 - axis] + side * bend[2]);
                    double curve = bend[1 - axis];
                    double onEdge = along < curve ? -along * along / (2 * curve) : curve / 2 - along;
                    least = Math.min(least, side * slope[axis] + bend[axis] / 2 + onEdge);
                }
            }
            return least;
        }
    }
}
