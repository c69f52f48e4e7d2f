package dev.wold.io.internal.align;

import dev.wold.predict.internal.scene.Window;

/** Where the centre of each cell of one grid lies among the cells of another. */
@FunctionalInterface
interface CellMap {
    /** The side of the squares within which a costly map is interpolated. */
    int SQUARE = 16;
    /** In cells, the error at a square's centre past which each of its cells is mapped alone. */
    double STRAIGHT = 0.002;

    /** The row and column in the other grid. */
    double[] at(int row, int col);

    /** The rows, and then the columns, for a window's cells. Squares lie on a fixed lattice, so windows agree. */
    default double[][] over(Window window, boolean costly) {
        double[][] positions = new double[2][window.size()];
        for (int top = window.top() / SQUARE * SQUARE; top < window.bottom(); top += SQUARE) {
            for (int left = window.left() / SQUARE * SQUARE; left < window.right(); left += SQUARE) {
                CellMap local = costly ? straightened(top, left) : this;
                Window part = new Window(top, left, SQUARE, SQUARE).within(window);
                for (int row = part.top(); row < part.bottom(); row++) {
                    for (int col = part.left(); col < part.right(); col++) {
                        double[] position = local.at(row, col);
                        positions[0][window.index(row, col)] = position[0];
                        positions[1][window.index(row, col)] = position[1];
                    }
                }
            }
        }
        return positions;
    }

    /** The bilinear map through a square's corners if that is as good, and else this one. */
    private CellMap straightened(int top, int left) {
        double[] first = at(top, left);
        double[] across = at(top, left + SQUARE);
        double[] down = at(top + SQUARE, left);
        double[] last = at(top + SQUARE, left + SQUARE);
        CellMap bilinear = (row, col) -> {
            double u = (double) (row - top) / SQUARE;
            double v = (double) (col - left) / SQUARE;
            return new double[] {
                (1 - u) * ((1 - v) * first[0] + v * across[0]) + u * ((1 - v) * down[0] + v * last[0]),
                (1 - u) * ((1 - v) * first[1] + v * across[1]) + u * ((1 - v) * down[1] + v * last[1])
            };
        };
        // A conformal map bends its rows and columns oppositely, which cancels at the centre, so an edge is tried too.
        for (int row : new int[] {top, top + SQUARE / 2}) {
            double[] exact = at(row, left + SQUARE / 2);
            double[] guess = bilinear.at(row, left + SQUARE / 2);
            if (!(Math.abs(exact[0] - guess[0]) + Math.abs(exact[1] - guess[1]) < STRAIGHT)) {
                return this;
            }
        }
        return bilinear;
    }
}
