package dev.wold.model.internal.factor;

import dev.wold.grid.Lag;

/**
 * The offsets with {@code a·k + b·l < 0}, and those on the line that come earlier in reading order. In the coordinates
 * {@link #depth} and {@link #along}, which number the lattice one to one, every such past is the usual half plane.
 *
 * @param a the factor of the row, coprime with {@code b}
 * @param b the factor of the column
 */
public record HalfPlane(int a, int b) {
    /** Row after row. */
    public static final HalfPlane ROWS = new HalfPlane(1, 0);

    /** Column after column. */
    public static final HalfPlane COLUMNS = new HalfPlane(0, 1);

    /** How many lattice lines an offset lies beyond the edge. */
    public int depth(Lag offset) {
        return a * offset.row() + b * offset.col();
    }

    /** The shortest lag along the edge that leads to a later cell. */
    public Lag step() {
        Lag step = new Lag(b, -a);
        return step.isHalfPlane() ? step : step.negate();
    }

    /** The factors of a coordinate that grows by 1 with each {@link #step}. */
    Lag along() {
        Lag step = step();
        if (step.row() == 0) {
            return step;
        }
        int col = 0;
        while ((1 - col * step.col()) % step.row() != 0) {
            col++;
        }
        return new Lag((1 - col * step.col()) / step.row(), col);
    }

    /** The distance of an offset along the edge, in steps. */
    public double steps(Lag offset) {
        Lag step = step();
        return (double) (step.row() * offset.row() + step.col() * offset.col()) / (a * a + b * b);
    }

    /** Whether an offset lies in it. */
    public boolean contains(Lag offset) {
        int depth = depth(offset);
        return depth < 0 || (depth == 0 && offset.negate().isHalfPlane());
    }
}
