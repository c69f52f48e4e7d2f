package dev.wold.predict.internal.past;

import dev.wold.grid.Lag;
import dev.wold.model.internal.spectrum.Spectrum;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The offsets with {@code a·k + b·l < 0}, and those on the line that come earlier in reading order. In the coordinates
 * {@link #depth} and {@link #along}, which number the lattice one to one, every such past is the usual half plane.
 *
 * @param a the factor of the row, coprime with {@code b}
 * @param b the factor of the column
 */
public record HalfPlane(int a, int b) implements Region {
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
    double steps(Lag offset) {
        Lag step = step();
        return (double) (step.row() * offset.row() + step.col() * offset.col()) / (a * a + b * b);
    }

    @Override
    public boolean contains(Lag offset) {
        int depth = depth(offset);
        return depth < 0 || (depth == 0 && offset.negate().isHalfPlane());
    }

    @Override
    public Lag nearest(Lag offset) {
        double beyond = (double) Math.max(0, depth(offset)) / (a * a + b * b);
        return offset.minus(new Lag((int) Math.round(beyond * a), (int) Math.round(beyond * b)));
    }

    @Override
    public Projector projector(Spectrum spectrum) {
        return new HalfPlaneProjector(spectrum, this);
    }

    @Override
    public Lag retreat(List<Lag> cells) {
        return Collections.min(cells, Comparator.comparingInt(this::depth).thenComparing(Comparator.naturalOrder()));
    }
}
